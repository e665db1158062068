// Keeping the site for use without a network.
import { canFetch, release } from "./assets.js";
import { framed } from "./options.js";

export async function keepForOffline(announceUpdate) {
  if (framed || !canFetch || !navigator.serviceWorker) return;
  navigator.serviceWorker.addEventListener("message", ({ data }) => {
    if (data.release !== release.name) announceUpdate();
  });
  await navigator.serviceWorker.register("sw.js");
}
