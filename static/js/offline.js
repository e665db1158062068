// Keeping the site for use without a network.
import { canFetch, fetched, release } from "./assets.js";
import { framed } from "./options.js";

// `announce` is called when there is a new release, with the reason if it could not be taken.
export async function keepForOffline(announce) {
  if (framed || !canFetch || release.isPackage || !navigator.serviceWorker) return;
  navigator.serviceWorker.addEventListener("message", ({ data }) => {
    if (data.refusal) console.warn(`Trussflow could not be kept for use offline. ${data.refusal}`);
    if (data.release !== release.name) announce(data.refusal ?? "");
  });
  // What was fetched before the worker took charge goes through it once more, so that it is kept.
  navigator.serviceWorker.addEventListener("controllerchange", () => {
    for (const file of fetched) fetch(file).then((response) => response.body.cancel(), () => {});
  });
  await navigator.serviceWorker.register("sw.js");
}
