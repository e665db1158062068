// What must happen before Python runs, or outside it. The app itself is in py/trussflow_app.
import { addFonts, asset, bytesOf, canFetch, packageFiles, release } from "./assets.js";
import { answerParent, tell } from "./bridge.js";
import { keepForOffline } from "./offline.js";
import { framed, handout, isOn, options } from "./options.js";
import { patchHtml, patchSvg } from "./patching.js";
import { watchPolicy } from "./policy.js";
import { showPoster, waitUntilNeeded } from "./poster.js";
import { openManual, picture, pristinePage, save, saveOneFile } from "./saving.js";
import { openCourseSite } from "./scorm.js";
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
  const answer = await (await python)(name, text);
  return typeof answer === "string" ? JSON.parse(answer) : answer;
}

function unlessRefused(answer) {
  if (answer?.outcome) throw Object.assign(new Error(answer.message), answer);
  return answer ?? undefined;
}

window.trussflow = Object.freeze({
  get ready() {
    start();
    return ready;
  },
  getModel: () => call("getModel"),
  solve: (wanted) => call("solve", { ...wanted }),
  load: (model) => call("load", model).then(unlessRefused),
  package: (homework) => call("package", homework).then(unlessRefused),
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
  packageFiles,
  isPackage: Boolean(release.isPackage),
  courseSite: release.isPackage ? openCourseSite() : undefined,
  hasNumpy: canFetch && !release.isPackage,
  hasScipy: "scipy" in release.lock.packages,
  picture,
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
  keepForOffline((refusal) => call("updated", refusal)).catch(() => {});
}

function hasWork() {
  try {
    const keys = [...Object.keys(localStorage), ...Object.keys(sessionStorage)];
    return keys.some((key) => /^trussflow\.(draft\.|practice$|sitting$)/.test(key));
  } catch {
    return false;
  }
}

const dark = matchMedia("(prefers-color-scheme: dark)").matches;
flags.theme = /^(light|dark)$/.test(options.get("theme")) ? options.get("theme") : dark ? "dark" : "light";
flags.embed = isOn("embed");
flags.stage = "waiting";
const isAsked = ["model", "homework", "practice"].some((name) => options.has(name)) || isOn("hide");
flags.example = !(isAsked || (!framed && hasWork()));
const waits = isOn("embed") && !release.isPackage;

parsed.then(() => {
  if (release.oneFile) pristine = pristinePage();
  element("blocked").remove();
  for (const part of document.querySelectorAll("header, main")) part.hidden = false;
  if (canFetch && !framed && !release.isPackage) {
    document.head.append(Object.assign(document.createElement("link"), { rel: "manifest", href: "manifest.webmanifest" }));
  }
  if (options.has("poster")) showPoster(element("poster")).catch(() => {});
  if (options.has("practice")) element("start").textContent = "Start the exercise";
  if (options.has("homework")) element("start").textContent = "Start the homework";
  if (waits) waitUntilNeeded(element("stage"), start);
  tell("waiting");
});
watchPolicy((error) => {
  if (flags.stage === "failed") showFailure(error); // a blocked download is heard of before its cause
  failed(error);
});
if (release.oneFile) addEventListener("click", openManual);
if (waits) addEventListener("hashchange", () => location.reload());
else start();
answerParent(window.trussflow);
ready.then(showApp, (error) => parsed.then(() => showFailure(error)));
