// The runtime's files. Each is named after its content, so a page never mixes two releases.
//
// A sandboxed frame, or a page opened from a disk, may fetch nothing, not even from beside itself.
// It may still run a plain script, so there the files come gzipped inside one.
import { unpacked } from "./options.js";

export const release = JSON.parse(document.getElementById("release").textContent);
export const canFetch = !release.oneFile && self.origin !== "null" && location.protocol !== "file:";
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
  if (!canFetch) {
    const headers = { "Content-Type": name.endsWith(".wasm") ? "application/wasm" : "" };
    return new Response(unpacked((await packed())[name], "gzip"), { headers });
  }
  const response = await plainFetch(release.files[name]).catch(() => null);
  if (!response?.ok) throw failure(name, response ? `the server answered ${response.status}` : "no connection");
  count(response.clone().body.getReader(), heard).catch(() => {});
  return response;
}

async function count(reader, heard) {
  for (let part; !(part = await reader.read()).done; ) heard(part.value.length);
}

export async function runModule(name) {
  const script = Object.assign(document.createElement("script"), { type: "module" });
  if (canFetch) script.src = release.files[name];
  else script.textContent = await (await asset(name)).text();
  return new Promise((resolve, reject) => {
    script.onerror = () => reject(failure(name, "it is missing, or there is no connection"));
    window.trussflowHost.loaded = resolve;
    document.head.append(script);
  });
}

export async function addFonts() {
  for (const [family, name, details] of FONTS) {
    const source = canFetch ? `url(${release.files[name]})` : await (await asset(name)).arrayBuffer();
    document.fonts.add(new FontFace(family, source, { display: "swap", ...details }));
  }
}
