// Keeping the site for use without a network.
import { canFetch, fetched, release } from "./assets.js";
import { framed } from "./options.js";

export async function keepForOffline(announceUpdate) {
  if (framed || !canFetch || !navigator.serviceWorker) return;
  navigator.serviceWorker.addEventListener("message", ({ data }) => {
    if (data.release !== release.name) announceUpdate();
  });
  // What was fetched before the worker took charge goes through it once more, so that it is kept.
  navigator.serviceWorker.addEventListener("controllerchange", () => {
    for (const file of fetched) fetch(file).then((response) => response.body.cancel(), () => {});
  });
  await navigator.serviceWorker.register("sw.js");
}
