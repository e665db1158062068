// What an embed shows until it is needed.
import { isOn, options, unpacked } from "./options.js";

const COLOURS = ["paper", "ink", "faint", "tension", "compression", "reaction", "motion"];
const MOST_BYTES = 1e6;

// The drawing comes in the link, so it is shown as an image, in which nothing can run or load.
export async function showPoster(place) {
  const reader = unpacked(options.get("poster"), "deflate").getReader();
  const parts = [];
  for (let part, size = 0; !(part = await reader.read()).done; parts.push(part.value)) {
    if ((size += part.value.length) > MOST_BYTES) return;
  }
  const style = getComputedStyle(document.documentElement);
  const colours = COLOURS.map((name) => `--${name}:${style.getPropertyValue(`--${name}`)}`);
  const theme = `<style>:root{color-scheme:${style.colorScheme};${colours.join(";")}}</style></svg>`;
  const drawing = (await new Blob(parts).text()).replace(/<\/svg>\s*$/, theme);
  const src = `data:image/svg+xml,${encodeURIComponent(drawing)}`;
  const onerror = () => place.replaceChildren("The drawing cannot be shown until Trussflow is started.");
  place.replaceChildren(Object.assign(new Image(), { src, alt: "A drawing of the model", onerror }));
}

export function waitUntilNeeded(stage, start) {
  stage.addEventListener("click", start, { once: true });
  if (isOn("autoplay")) {
    const seen = (entries) => entries.some((entry) => entry.intersectionRatio >= 0.5) && start();
    new IntersectionObserver(seen, { threshold: 0.5 }).observe(stage);
  }
}
