/**
 * Keeps a copy of the site, so that it works offline after the first visit. A release, or a
 * textbook collector, is a part that joins the copy when it is first used. The build puts in the
 * lists of files, and a version that changes when any of them does.
 */
declare const SITE_FILES: string[];
/** By the release's or collector's name. The first of a release's is its compiler. */
declare const PART_FILES: Record<string, string[]>;
declare const SITE_VERSION: string;

/** The little of a service worker's world that this needs. Its full types clash with the page's. */
interface Scope {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
}

interface WorkerEvent {
  request: Request;
  /** A message is the name of a part that has been used. */
  data: string;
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

const requestsFor = (files: string[]): Request[] =>
  files.map((file) => new Request(file, { cache: 'no-cache' }));

/** An empty entry, which says that the part's files are all there. */
const markOf = (part: string): string => `${scope}kept-collectors/${part}`;

async function keepPart(name: string): Promise<void> {
  const cache = await caches.open(CACHE);
  if (!Object.hasOwn(PART_FILES, name) || (await cache.match(markOf(name)))) return;
  await cache.addAll(requestsFor(PART_FILES[name]));
  await cache.put(markOf(name), new Response());
}

/** The parts that the page has asked for, one after another. The site is not ready without them. */
let asked = Promise.resolve();

/** An older version has a mark for the part, or has its compiler as one of the site's own files. */
const wasUsed = async (name: string): Promise<boolean> =>
  ((await caches.match(markOf(name))) ?? (await caches.match(scope + PART_FILES[name][0]))) !==
  undefined;

/** Parts that were used with an older version stay usable offline. */
async function keepSite(): Promise<void> {
  await (await caches.open(CACHE)).addAll(requestsFor(SITE_FILES));
  for (const name of Object.keys(PART_FILES)) {
    if (await wasUsed(name)) await keepPart(name);
  }
  await asked;
}

async function respond(request: Request): Promise<Response> {
  const url = request.url.replace(/[?#].*/, '').replace(/\/$/, '/index.html');
  const kept = await caches.match(url, { cacheName: CACHE, ignoreVary: true });
  // An asset's name changes with its content. Anything else may be newer on the server.
  if (kept && url.startsWith(`${scope}assets/`)) return kept;
  return fetch(request).catch(() => kept ?? Response.error());
}

worker.addEventListener('install', (event) => event.waitUntil(keepSite()));

// It is asked again at the next run, so a failure can be let go.
worker.addEventListener('message', (event) => {
  asked = asked.then(() => keepPart(event.data)).catch(() => {});
  event.waitUntil(asked);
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
