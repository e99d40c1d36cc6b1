// Keeps the whole site for use offline. The page itself comes from the network whenever that answers, so no visitor
// stays on an old release.

/** Written in by the build. */
declare const RELEASE: { id: string; files: string[] };

const worker = self as unknown as ServiceWorkerGlobalScope;
/** Several copies of the site may share an origin. */
const PREFIX = `waterhole ${worker.registration.scope} `;
const PATIENCE = 4000;

async function keepRelease(): Promise<void> {
  const cache = await caches.open(PREFIX + RELEASE.id);
  await cache.addAll(RELEASE.files.map((file) => new Request(file, { cache: "no-cache" })));
  await worker.skipWaiting();
}

/** The release before this one stays, since an open tab may still ask for its files. */
async function dropOlderReleases(): Promise<void> {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + RELEASE.id);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function page(request: Request): Promise<Response> {
  const fresh = fetch(request, { cache: "no-cache" });
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE));
  const answer = await Promise.race([fresh, late]).catch(() => undefined);
  if (answer && answer.status < 500) return answer;
  return (await caches.match("./", { cacheName: PREFIX + RELEASE.id })) ?? fresh;
}

/** Its name holds a digest of its contents, so a kept copy is never stale. */
async function asset(request: Request): Promise<Response> {
  return (await caches.match(request, { ignoreVary: true }).catch(() => undefined)) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlderReleases()));
worker.addEventListener("fetch", (event) => {
  const path = event.request.url.replace(worker.registration.scope, "").replace(/[?#].*/s, "");
  if (path === "" || path === "index.html") event.respondWith(page(event.request));
  else if (path.startsWith("assets/")) event.respondWith(asset(event.request));
});
