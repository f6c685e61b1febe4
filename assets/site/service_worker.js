// Keeps one whole edition of the site in the browser, so that it works offline.
//
// Every file but the pages has its content's fingerprint in its name, and a page names only its own
// edition's files. So whichever page a visitor gets, old or new, all the rest belongs to it.

/**
 * `fvs publish` writes the edition's constant above this line.
 * @type {{name: string, pages: string[], files: string[]}}
 */
// @ts-expect-error
const edition = EDITION;
const worker = /** @type {any} */ (self);

const ROOT = new URL("./", location.href).href;
// Other sites may share this host, and so its caches.
const OURS = `fvslib ${ROOT} `;
const CACHE = OURS + edition.name;
/** The folders of the files that an open tab of any edition may ask for. */
const FINGERPRINTED = /^(files|engine|figures)\//;
const SIGNING_IN = "sign-in";
const PATIENCE_MILLISECONDS = 3000;

const pages = new Set(edition.pages.map((page) => ROOT + page));
const files = new Set(edition.files.map((file) => ROOT + file));

// It takes over as soon as it holds its whole edition, so that no reload goes back to an older one.
worker.addEventListener("install", (/** @type {any} */ event) =>
  event.waitUntil(keepEdition().then(() => worker.skipWaiting())),
);
worker.addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("fetch", (/** @type {any} */ event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  const address = request.url.replace(/[?#].*/, "");
  const page = address.replace(/\/index\.html$|\/?$/, "/");
  if (request.mode === "navigate" && pages.has(page)) {
    if (new URL(request.url).searchParams.has(SIGNING_IN)) return;
    event.respondWith(newestPage(request, address, page));
    event.waitUntil(dropOlderEditions());
  } else if (files.has(address) || FINGERPRINTED.test(address.replace(ROOT, ""))) {
    event.respondWith(caches.match(address).then((kept) => kept ?? fetch(request)));
  }
});

async function keepEdition() {
  const cache = await caches.open(CACHE);
  const keeping = [...files].map(async (file) => {
    await cache.put(file, (await caches.match(file)) ?? (await fetched(file, "force-cache")));
  });
  const keepingPages = [...pages].map(async (page) => {
    const response = await fetched(page, "no-cache");
    if (!(await response.clone().text()).includes(edition.name)) {
      throw new Error(`${page} is of another edition`);
    }
    await cache.put(page, response);
  });
  await Promise.all([...keeping, ...keepingPages]);
}

/**
 * @param {string} address
 * @param {RequestCache} cache
 */
async function fetched(address, cache) {
  let response = await fetch(address, { cache });
  // The browser may remember a failure from the time when the site was being uploaded.
  if (!response.ok) response = await fetch(address, { cache: "reload" });
  if (!response.ok) throw new Error(`${address} gave ${response.status}`);
  return response;
}

/** An open tab may still need an older edition. The caches are listed oldest first. */
async function dropOlderEditions() {
  if ((await worker.clients.matchAll()).length) return;
  const names = (await caches.keys()).filter((name) => name.startsWith(OURS));
  for (const name of names.slice(0, Math.max(names.indexOf(CACHE), 0))) await caches.delete(name);
}

/**
 * The server's page if it answers soon, and else ours.
 * @param {Request} request
 * @param {string} address
 * @param {string} page
 */
async function newestPage(request, address, page) {
  // A page's links are relative to its folder, so its address must end in the slash.
  if (`${address}/` === page) return Response.redirect(request.url.replace(address, page));
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  const late = new Promise((done) => setTimeout(done, PATIENCE_MILLISECONDS));
  const response = await Promise.race([fresh.catch(() => null), late]);
  if (response instanceof Response && response.status === 401) {
    // Firefox asks for a password only when it has made the request itself.
    const url = new URL(request.url);
    url.search += `${url.search ? "&" : ""}${SIGNING_IN}`;
    return Response.redirect(url);
  }
  if (response instanceof Response && response.status < 500) return response;
  return (await caches.match(page, { cacheName: CACHE })) ?? fresh;
}
