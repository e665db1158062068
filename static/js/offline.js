// Keeping the site for use without a network, and handing it out as one file.
import { canFetch, release } from "./assets.js";
import { framed } from "./options.js";

export async function keepForOffline(announceUpdate) {
  if (framed || !canFetch || !navigator.serviceWorker) return;
  navigator.serviceWorker.addEventListener("message", ({ data }) => {
    if (data.release !== release.name) announceUpdate();
  });
  await navigator.serviceWorker.register("sw.js");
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

export function save(name, blob) {
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name }).click();
}
