/** The site's own script: it installs the service worker, and offers a new version when one has come. */

/** The milliseconds after the first result that the whole site is fetched, so that nothing waits for it. */
const delay = 500;

if ("serviceWorker" in navigator) {
  const ended = new Promise((resolve) => {
    for (const type of ["wtheta-result", "wtheta-error"]) document.addEventListener(type, resolve);
    setTimeout(resolve, 10_000);
  });
  // Without a service worker the site is the same, but needs the network.
  keepOffline(ended).catch(() => {});
}

async function keepOffline(ended: Promise<unknown>): Promise<void> {
  const { serviceWorker } = navigator;
  // A page that has only just opened has no work to lose.
  const waiting = (await serviceWorker.getRegistration())?.waiting;
  if (waiting) void switchTo(waiting);

  await ended;
  await new Promise((resolve) => setTimeout(resolve, delay));
  const registration = await serviceWorker.register(new URL("service-worker.js", import.meta.url));
  const watch = () => {
    if (registration.waiting && serviceWorker.controller) offer(registration);
    registration.installing?.addEventListener("statechange", watch, { once: true });
  };
  registration.addEventListener("updatefound", watch);
  watch();
}

/** Reloads under the new version. Returns false if other tabs still need the old one's files. */
async function switchTo(version: ServiceWorker): Promise<boolean> {
  navigator.serviceWorker.addEventListener("controllerchange", reload);
  const { port1, port2 } = new MessageChannel();
  version.postMessage("take-over", [port2]);
  const { data: accepted } = await new Promise<MessageEvent<boolean>>((resolve) => {
    port1.onmessage = resolve;
  });
  if (!accepted) navigator.serviceWorker.removeEventListener("controllerchange", reload);
  return accepted;
}

const reload = () => location.reload();

function offer(registration: ServiceWorkerRegistration): void {
  const notice = document.querySelector<HTMLElement>("#update");
  const [words, button] = [notice?.querySelector("span"), notice?.querySelector("button")];
  if (!notice || !words || !button) return;
  notice.hidden = false;
  button.onclick = async () => {
    if (!registration.waiting) reload();
    else if (!(await switchTo(registration.waiting)))
      words.textContent = "Other tabs still use this version. Close them, then";
  };
}

export {};
