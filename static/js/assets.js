// The runtime's files. Each is named after its content, so a page never mixes two releases.
// Most are gzipped, and are unpacked here, because many hosts compress nothing.
//
// A sandboxed frame, or a page opened from a disk, may fetch nothing, not even from beside itself.
// It may still run a plain script, so there the files come inside one.
import { unpacked } from "./options.js";

export const release = JSON.parse(document.getElementById("release").textContent);
export const canFetch = !release.oneFile && self.origin !== "null" && location.protocol !== "file:";
export const fetched = new Set();
const plainFetch = window.fetch.bind(window);
const FONTS = [
  ["Inter", "inter-latin.woff2", { weight: "100 900" }],
  ["Inter", "inter-greek.woff2", { weight: "100 900", unicodeRange: "U+0370-03FF" }],
  ["STIX Two Math", "maths.woff2", {}],
];

const failure = (name, why) => new Error(`The file ${name} could not be downloaded (${why}).`);
let packing;

function packed() {
  return (packing ??= new Promise((resolve, reject) => {
    if (window.trussflowPacked) return resolve(window.trussflowPacked);
    const script = Object.assign(document.createElement("script"), { src: release.files["packed.js"] });
    script.onload = () => resolve(window.trussflowPacked);
    script.onerror = () => reject(failure("packed.js", "no connection"));
    document.head.append(script);
  }));
}

export async function asset(name, heard = () => {}) {
  const headers = { "Content-Type": name.endsWith(".wasm") ? "application/wasm" : "" };
  if (!canFetch) return new Response(unpacked((await packed())[name], "gzip"), { headers });
  fetched.add(release.files[name]);
  const response = await plainFetch(release.files[name]).catch(() => null);
  if (!response?.ok) throw failure(name, response ? `the server answered ${response.status}` : "no connection");
  if (response.headers.has("Trussflow-Unpacked")) return response; // by sw.js
  const counter = new TransformStream({
    transform(part, onwards) {
      heard(part.length);
      onwards.enqueue(part);
    },
  });
  return new Response(response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip")), { headers });
}

export async function bytesOf(name, heard) {
  const response = await asset(name, heard);
  return response.arrayBuffer().catch(() => Promise.reject(failure(name, "it came damaged")));
}

export async function runModule(name, heard) {
  const textContent = new TextDecoder().decode(await bytesOf(name, heard));
  return new Promise((resolve) => {
    window.trussflowHost.loaded = resolve;
    document.head.append(Object.assign(document.createElement("script"), { type: "module", textContent }));
  });
}

export async function addFonts() {
  for (const [family, name, details] of FONTS) {
    const source = canFetch ? `url(${release.files[name]})` : await (await asset(name)).arrayBuffer();
    document.fonts.add(new FontFace(family, source, { display: "swap", ...details }));
  }
}
