/**
 * Keeps one whole version of the site. A new version is fetched beside it, and takes over only when no
 * other tab uses the old one, so a page never mixes the files of two builds.
 */

/** Set by the build: every file with its hash, and a hash of them all. */
declare const WTHETA_FILES: { path: string; integrity?: string }[];
declare const WTHETA_BUILD: string;

interface Lasting extends Event {
  waitUntil(work: Promise<unknown>): void;
}

/** What is used of a service worker's scope, whose types cannot be loaded beside the DOM's. */
const scope = globalThis as unknown as {
  registration: { scope: string };
  clients: {
    claim(): Promise<void>;
    matchAll(options: { includeUncontrolled: boolean }): Promise<{ url: string }[]>;
  };
  skipWaiting(): Promise<void>;
  oninstall(event: Lasting): void;
  onactivate(event: Lasting): void;
  onmessage(event: Lasting & MessageEvent): void;
  onfetch(event: { request: Request; respondWith(response: Promise<Response>): void }): void;
};

const home = scope.registration.scope;
/** One origin may hold several copies of the site. */
const family = `wtheta ${home} `;
const cacheName = family + WTHETA_BUILD;
const addresses = new Set(WTHETA_FILES.map(({ path }) => home + path));

// The hashes fail an installation that meets a half-finished upload. The browser tries again later.
scope.oninstall = (event) => {
  const requests = WTHETA_FILES.map(
    ({ path, integrity }) => new Request(home + path, { integrity, cache: "no-cache" }),
  );
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(requests)));
};

scope.onactivate = (event) => {
  const forgetOthers = async () => {
    for (const name of await caches.keys())
      if (name.startsWith(family) && name !== cacheName) await caches.delete(name);
  };
  event.waitUntil(forgetOthers().then(() => scope.clients.claim()));
};

scope.onmessage = (event) => {
  const takeOver = async () => {
    const tabs = await scope.clients.matchAll({ includeUncontrolled: true });
    const alone = tabs.filter(({ url }) => url.startsWith(home)).length <= 1;
    event.ports[0]?.postMessage(alone);
    if (alone) await scope.skipWaiting();
  };
  if (event.data === "take-over") event.waitUntil(takeOver());
};

scope.onfetch = (event) => {
  const address = event.request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  if (event.request.method !== "GET" || !addresses.has(address)) return;
  const kept = caches.match(address, { cacheName, ignoreVary: true });
  event.respondWith(kept.then((response) => response ?? fetch(event.request)));
};

export {};
