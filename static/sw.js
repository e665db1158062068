// Serves the site from a cache that holds one whole release. The build fills in RELEASE.
const RELEASE = {};
const FAMILY = `trussflow ${registration.scope} `;
const CACHE = FAMILY + RELEASE.name;
const PAGE = new URL("./", location).href;
const UNPACKED = "Trussflow-Unpacked";
const KEPT_ON_USE = /\/(trussflow\.html|wheels\/[^/]+|assets\/[^/]+\.bin)$/;

// A gzipped file is kept unpacked, which spares each later start that work. A damaged one is not kept.
function keep(cache, file, response) {
  if (!file.endsWith(".bin") || response.headers.has(UNPACKED)) return cache.put(file, response);
  const headers = { [UNPACKED]: "yes", "Content-Type": file.endsWith(".wasm.bin") ? "application/wasm" : "" };
  return cache.put(file, new Response(response.body.pipeThrough(new DecompressionStream("gzip")), { headers }));
}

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
  await Promise.all([[PAGE, page], ...files].map(([file, response]) => keep(cache, file, response)));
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
  const kept = await cache.match(address);
  if (kept) return kept;
  const inherited = address.startsWith(`${PAGE}assets/`) && (await caches.match(address));
  const response = inherited || (await fetch(request));
  if (response.ok && KEPT_ON_USE.test(address)) keep(cache, address, response.clone()).catch(() => {});
  return response;
}

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(activate()));
addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && request.url.startsWith(PAGE)) event.respondWith(respond(request));
});
