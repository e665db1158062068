// Downloads.
import { bytesOf } from "./assets.js";
import { blocked } from "./policy.js";

// The page as it was before anything was done to it. Take it once it is parsed.
export function pristinePage() {
  return `<!doctype html>\n<html lang="en" data-panel-height="half">${document.documentElement.innerHTML}</html>`;
}

export async function saveOneFile(name, options, pristine) {
  let page = pristine;
  if (!page) {
    const response = await fetch("trussflow.html");
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    page = await response.text();
  }
  const filled = page.replace(/(<meta name="trussflow-options" content=")[^"]*/, (_, start) => start + options.replaceAll("&", "&amp;"));
  save(name, new Blob([filled], { type: "text/html" }));
}

// The one file has no pages beside it, so it opens the manual from within itself.
export async function openManual(event) {
  const link = event.target.closest('a[href^="manual.html"]');
  if (!link) return;
  event.preventDefault();
  const page = new Blob([await bytesOf("manual.html")], { type: "text/html" });
  open(URL.createObjectURL(page) + link.hash);
}

export function save(name, blob) {
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name }).click();
}

// A drawing as a PNG, at some multiple of its size. Only a browser can turn one into pixels.
export async function picture(drawing, times) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(drawing)}` });
  await image.decode().catch(() => Promise.reject(blocked("pictures that are made in the page", "data: in img-src")));
  const canvas = Object.assign(document.createElement("canvas"), { width: times * image.width, height: times * image.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((done) => canvas.toBlob(done));
}
