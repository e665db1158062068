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
const isGzipped = (name) => release.files[name].endsWith(".bin");
const addScript = (details) => document.head.appendChild(Object.assign(document.createElement("script"), details));
let packing;

function runScript(name) {
  return new Promise((resolve, reject) => {
    const onload = ({ target }) => resolve(target.finished);
    const onerror = () => reject(failure(name, "no connection"));
    addScript({ src: release.files[name], onload, onerror });
  });
}

async function packed(name) {
  if (release.isPackage) throw new Error("This is a SCORM package. Upload its zip file to a course site, and open it there.");
  if (!window.trussflowPacked) await (packing ??= runScript("packed.js"));
  return window.trussflowPacked[name];
}

async function download(name) {
  fetched.add(release.files[name]);
  const response = await plainFetch(release.files[name]).catch(() => null);
  if (!response?.ok) throw failure(name, response ? `the server answered ${response.status}` : "no connection");
  return response;
}

// A file, unpacked. `heard` is told the size of each part that comes over the network.
export async function asset(name, heard = () => {}) {
  const type = name.endsWith(".wasm") ? "application/wasm" : "";
  if (!canFetch) return new Response(unpacked(await packed(name), "gzip"), { headers: { "Content-Type": type } });
  const response = await download(name);
  if (!isGzipped(name) || response.headers.has("Trussflow-Unpacked")) return response; // by sw.js
  const counter = new TransformStream({
    transform(part, onwards) {
      heard(part.length);
      onwards.enqueue(part);
    },
  });
  const headers = new Headers(response.headers);
  headers.set("Content-Type", type);
  return new Response(response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip")), { headers });
}

export async function bytesOf(name, heard) {
  const response = await asset(name, heard);
  return response.arrayBuffer().catch(() => Promise.reject(failure(name, "it came damaged")));
}

// The runtime is a third of the size when gzipped, but must then be run inline. A host that has a
// Content-Security-Policy may forbid that, so there is a plain copy too.
export async function loadRuntime(heard) {
  const response = release.files["runtime.js"] && (await asset("runtime.js", heard));
  if (response && !response.headers.has("Content-Security-Policy")) {
    const textContent = await response.text().catch(() => Promise.reject(failure("runtime.js", "it came damaged")));
    await addScript({ textContent }).finished;
  }
  if (!window.trussflowHost.runtime) {
    fetched.add(release.files["plain-runtime.js"]);
    await runScript("plain-runtime.js");
  }
  return window.trussflowHost.runtime ?? Promise.reject(failure("runtime.js", "it came damaged"));
}

// The files that a SCORM package needs, by path, each as the site holds it.
export async function packageFiles(hasSymbols) {
  const names = release.inPackage.filter((name) => hasSymbols || name !== "sympy.bundle");
  const stored = async (name) => {
    const bytes = await bytesOf(name.replace("plain-", ""));
    const stream = new Blob([bytes]).stream();
    return new Response(isGzipped(name) ? stream.pipeThrough(new CompressionStream("gzip")) : stream).arrayBuffer();
  };
  return Promise.all(names.map(async (name) => [release.files[name], await stored(name)]));
}

export async function addFonts() {
  for (const [family, name, details] of FONTS) {
    const source = canFetch ? `url(${release.files[name]})` : await (await asset(name)).arrayBuffer();
    document.fonts.add(new FontFace(family, source, { display: "swap", ...details }));
  }
}
