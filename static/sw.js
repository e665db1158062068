// Serves the site from a cache that holds one whole release. The build fills in RELEASE.
//
// A release is the page and its `files`, each of which has a checksum. Its `extras`, such as the
// sample course page, are the lecturer's to change or remove: they come from the network if they can.
const RELEASE = {};
const FAMILY = `trussflow ${registration.scope} `;
const CACHE = FAMILY + RELEASE.name;
const FOLDER = new URL("./", location).href;
const PAGE = "index.html";
const UNPACKED = "Trussflow-Unpacked";
const KEPT_ON_USE = /^(trussflow\.html|wheels\/[^/]+|assets\/[^/]+(\.bin|runtime\.js))$/;

// The file at an address. Hosts differ over "x" for "x.html", and over a folder for its index.
function fileAt(address) {
  const path = address.slice(FOLDER.length).replace(/[?#].*/, "") || PAGE;
  return /^[\w-]+$/.test(path) ? `${path}.html` : path;
}

// A gzipped file is kept unpacked, which spares each later start that work. A damaged one is not kept.
// Each is kept as a new response, since a browser will not open a page that says it was redirected.
function keep(cache, file, response) {
  let body = response.body;
  const headers = new Headers(response.headers);
  if (file.endsWith(".bin") && !headers.has(UNPACKED)) {
    body = body.pipeThrough(new DecompressionStream("gzip"));
    headers.set(UNPACKED, "yes");
    headers.set("Content-Type", file.endsWith(".wasm.bin") ? "application/wasm" : "");
    headers.delete("Content-Length");
  }
  return cache.put(file, new Response(body, { headers }));
}

async function download(file, options) {
  const response = await fetch(file, options).catch(() => null);
  if (!response?.ok) throw new Error(`The file ${file} is missing from the site, or has been changed.`);
  return response;
}

// Fetches the page, and whatever else the cache lacks. Nothing is stored until all of the release has
// come and been checked, so if one file fails, the old release stays.
async function fill() {
  const page = await download(PAGE, { cache: "no-cache" });
  if (!(await page.clone().text()).includes(RELEASE.name)) throw new Error(`${PAGE} is of another release.`);
  const held = async (file) => (await caches.has(CACHE)) && caches.match(file, { cacheName: CACHE });
  const files = await Promise.all(
    Object.entries(RELEASE.files).map(async ([file, integrity]) =>
      (await held(file)) ? [] : [[file, (await caches.match(file)) || (await download(file, { integrity }))]],
    ),
  );
  const cache = await caches.open(CACHE);
  await Promise.all(files.flat().map(([file, response]) => keep(cache, file, response)));
  await keep(cache, PAGE, page);
  await Promise.allSettled(RELEASE.extras.map(async (file) => (await held(file)) || keep(cache, file, await download(file))));
}

async function tellPages(news) {
  for (const client of await clients.matchAll({ includeUncontrolled: true })) {
    if (client.url.startsWith(FOLDER)) client.postMessage({ release: RELEASE.name, ...news });
  }
}

async function install() {
  await fill().catch(async (error) => {
    await tellPages({ refusal: error.message });
    throw error;
  });
  await skipWaiting();
}

// The release before this one is kept, since a tab that is still open may want its files.
async function activate() {
  const others = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await clients.claim();
  await tellPages();
}

async function respond(request, file) {
  const cache = await caches.open(CACHE);
  const kept = await cache.match(file);
  const isExtra = RELEASE.extras.includes(file);
  if (kept && !isExtra) return kept;
  const inherited = file.startsWith("assets/") && (await caches.match(file));
  const response = inherited || (await fetch(request).catch((error) => kept ?? Promise.reject(error)));
  if (response.ok && (isExtra || KEPT_ON_USE.test(file))) keep(cache, file, response.clone()).catch(() => {});
  return response;
}

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(activate()));
addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(FOLDER)) return;
  const file = fileAt(request.url);
  event.respondWith(respond(request, file));
  // Each visit mends a cache that the browser has emptied, and takes up any edit of the page.
  if (file === PAGE && request.mode === "navigate") event.waitUntil(fill().catch(() => {}));
});
