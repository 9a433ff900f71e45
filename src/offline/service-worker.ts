/**
 * Keeps a copy of the whole site, so that it works offline after the first visit. The build puts
 * in the list of files, and a version that changes when any of them does.
 */
declare const SITE_FILES: string[];
declare const SITE_VERSION: string;

/** The little of a service worker's world that this needs. Its full types clash with the page's. */
interface Scope {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
}

interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as Scope;
const { scope } = worker.registration;
/** Several copies of the site may share an origin, under different paths. */
const PREFIX = `camlscope ${scope} `;
const CACHE = PREFIX + SITE_VERSION;

async function dropOlderVersions(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
}

async function respond(request: Request): Promise<Response> {
  const url = request.url.replace(/[?#].*/, '').replace(/\/$/, '/index.html');
  const kept = await caches.match(url, { cacheName: CACHE, ignoreVary: true });
  // An asset's name changes with its content. Anything else may be newer on the server.
  if (kept && url.startsWith(`${scope}assets/`)) return kept;
  return fetch(request).catch(() => kept ?? Response.error());
}

worker.addEventListener('install', (event) => {
  const requests = SITE_FILES.map((file) => new Request(file, { cache: 'no-cache' }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});

worker.addEventListener('activate', (event) => {
  event.waitUntil(dropOlderVersions().then(() => worker.clients.claim()));
});

worker.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method === 'GET' && request.url.startsWith(scope))
    event.respondWith(respond(request));
});

export {};
