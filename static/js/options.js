// What the address asks for. Python reads the same text, and understands all of it.
const built = document.querySelector("meta[name=trussflow-options]").content;
const given = [location.search.slice(1), location.hash.slice(1)].filter(Boolean).join("&");

export const handout = /(model|homework)=/.test(given) ? "" : built;
export const options = new URLSearchParams(`${given}&${handout}`);
export const isOn = (name) => options.has(name) && !/^(0|false|no)$/.test(options.get(name));
export const framed = window.parent !== window;

export function unpacked(base64, format) {
  const standard = base64.replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Uint8Array.fromBase64?.(standard) ?? bytesOf(atob(standard));
  return new Blob([bytes]).stream().pipeThrough(new DecompressionStream(format));
}

function bytesOf(text) {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
