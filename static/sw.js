// Serves the site from a cache that holds one whole release. The build fills in RELEASE.
const RELEASE = {};
const FAMILY = `trussflow ${registration.scope} `;
const CACHE = FAMILY + RELEASE.name;
const PAGE = new URL("./", location).href;
const KEPT_ON_USE = /\/(trussflow\.html|wheels\/[^/]+|assets\/\w+-sympy\.zip)$/;

// Nothing is stored until every file has come and been checked. If one fails, the old release stays.
async function install() {
  const page = await fetch(PAGE, { cache: "reload" });
  if (!(await page.clone().text()).includes(RELEASE.name)) throw new Error("The page is of another release.");
  const files = await Promise.all(
    Object.entries(RELEASE.files).map(async ([file, integrity]) => {
      const kept = file.startsWith("assets/") && (await caches.match(file));
      const response = kept || (await fetch(file, { integrity, cache: file.startsWith("assets/") ? "default" : "reload" }));
      return [file, response];
    }),
  );
  const cache = await caches.open(CACHE);
  await Promise.all([[PAGE, page], ...files].map(([file, response]) => cache.put(file, response)));
  await skipWaiting();
}

// The release before this one is kept, since a tab that is still open may want its files.
async function activate() {
  const others = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await clients.claim();
  for (const client of await clients.matchAll()) client.postMessage({ release: RELEASE.name });
}

async function respond(request) {
  const address = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  const cache = await caches.open(CACHE);
  const kept = (await cache.match(address)) ?? (address.startsWith(`${PAGE}assets/`) && (await caches.match(address)));
  if (kept) return kept;
  const response = await fetch(request);
  if (response.ok && KEPT_ON_USE.test(address)) cache.put(address, response.clone()).catch(() => {});
  return response;
}

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(activate()));
addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && request.url.startsWith(PAGE)) event.respondWith(respond(request));
});
