// What must happen before Python runs, or outside it. The app itself is in py/trussflow_app.
import { addFonts, asset, bytesOf, canFetch, release } from "./assets.js";
import { answerParent, tell } from "./bridge.js";
import { keepForOffline } from "./offline.js";
import { framed, handout, isOn, options } from "./options.js";
import { patchHtml, patchSvg } from "./patching.js";
import { showPoster, waitUntilNeeded } from "./poster.js";
import { save, saveOneFile, savePicture } from "./saving.js";
import { startPython } from "./python.js";

const flags = document.documentElement.dataset;
const element = (name) => document.getElementById(name);
const parsed = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
let started, failed, morphdom, pristine, starting;
const python = new Promise((resolve, reject) => ([started, failed] = [resolve, reject]));
const ready = python.then(() => {});

function start() {
  starting ??= parsed.then(async () => {
    flags.stage = "loading";
    addFonts().catch(() => {});
    morphdom = await startPython(showProgress, failed);
  }).catch(failed);
}

async function call(name, argument) {
  start();
  const text = typeof argument === "string" ? argument : JSON.stringify(argument ?? {});
  return JSON.parse(await (await python)(name, text));
}

window.trussflow = Object.freeze({
  get ready() {
    start();
    return ready;
  },
  getModel: () => call("getModel"),
  solve: (wanted) => call("solve", { ...wanted }),
  async load(model) {
    const refusal = await call("load", model);
    if (refusal) throw Object.assign(new Error(refusal.message), refusal);
  },
});

// Private: what the Python side needs from this one.
window.trussflowHost = {
  started,
  framed,
  handout,
  save,
  tell: (event, json) => tell(event, JSON.parse(json)),
  saveOneFile: (name, contents) => saveOneFile(name, contents, pristine),
  saveLicences: async () => save("licences.txt", await (await asset("licences.txt")).blob()),
  bytesOf,
  hasNumpy: canFetch,
  hasScipy: "scipy" in release.lock.packages,
  savePicture,
  patchHtml: (target, markup) => patchHtml(morphdom, target, markup),
  patchSvg,
};

function showProgress(received, size) {
  if (flags.stage !== "loading") return;
  const [status, bar] = element("loading").children;
  const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
  bar.value = received / size;
  status.textContent = received < size ? `Loading Python: ${megabytes(received)} of ${megabytes(size)} MB` : "Starting Python…";
}

function showFailure(error) {
  const [status, bar] = element("loading").children;
  flags.stage = "failed";
  element("loading").setAttribute("role", "alert");
  status.textContent = `Trussflow could not start. ${error.message}`;
  const retry = Object.assign(document.createElement("button"), { textContent: "Try again" });
  retry.addEventListener("click", () => location.reload());
  bar.replaceWith(retry);
  tell("error", { message: error.message });
}

function showApp() {
  const hadFocus = document.hasFocus() && isOn("embed");
  flags.stage = "running";
  for (const name of ["loading", "poster", "start"]) element(name).remove();
  for (const waiting of document.querySelectorAll("[inert]")) waiting.inert = false;
  if (hadFocus) element("canvas").focus({ preventScroll: true });
  tell("ready");
  keepForOffline(() => call("updated")).catch(() => {});
}

function hasWork() {
  try {
    const keys = [...Object.keys(localStorage), ...Object.keys(sessionStorage)];
    return keys.some((key) => /^trussflow\.(draft\.|practice)/.test(key));
  } catch {
    return false;
  }
}

const dark = matchMedia("(prefers-color-scheme: dark)").matches;
flags.theme = /^(light|dark)$/.test(options.get("theme")) ? options.get("theme") : dark ? "dark" : "light";
flags.embed = isOn("embed");
flags.stage = "waiting";
flags.example = !(options.has("model") || options.has("practice") || isOn("hide") || (!framed && hasWork()));

parsed.then(() => {
  if (release.oneFile) pristine = `<!doctype html>\n${document.documentElement.outerHTML}`;
  if (canFetch && !framed) {
    document.head.append(Object.assign(document.createElement("link"), { rel: "manifest", href: "manifest.webmanifest" }));
  }
  if (options.has("poster")) showPoster(element("poster")).catch(() => {});
  if (options.has("practice")) element("start").textContent = "Start the exercise";
  if (isOn("embed")) waitUntilNeeded(element("stage"), start);
  tell("waiting");
});
if (isOn("embed")) addEventListener("hashchange", () => location.reload());
else start();
answerParent(window.trussflow);
ready.then(showApp, showFailure);
