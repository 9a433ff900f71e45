/** Fetching files ahead of need. */
import { CacheFirst } from 'workbox-strategies';
import type { SiteFile } from '../protocol';
import { faultOf, withoutRedirect } from './answers';
import { CACHE, findInAnyCopy, keyOf, keysIn } from './copies';
import { ROOT, site, type LastingEvent } from './scope';

const AT_ONCE = 6;
/** For the largest file, of 1 MB, on a slow line that the others share. */
const FILE_TIMEOUT_MS = 180_000;

/** The message is for the user. */
class BadAnswer extends Error {}

const strategy = new CacheFirst({
  cacheName: CACHE,
  matchOptions: { ignoreVary: true },
  plugins: [
    {
      cacheKeyWillBeUsed: async ({ params, state }) => (state!.key = params.key),
      async cachedResponseWillBeUsed({ request, cachedResponse }) {
        if (cachedResponse) return cachedResponse;
        const unchanged = await findInAnyCopy(request);
        if (unchanged) await (await caches.open(CACHE)).put(request, unchanged.clone());
        return unchanged;
      },
      async fetchDidSucceed({ response, state }) {
        const fault = await faultOf(state!.key, response);
        if (!fault) return withoutRedirect(response);
        // While installing, Chromium allows three requests at a time, and counts one that is unread.
        await response.arrayBuffer();
        throw new BadAnswer(fault);
      },
    },
  ],
});

async function keepFile(file: SiteFile, cache: RequestCache, event: LastingEvent): Promise<void> {
  const signal = AbortSignal.timeout(FILE_TIMEOUT_MS);
  const request = new Request(ROOT + file.path, { cache, signal });
  await Promise.all(strategy.handleAll({ request, event, params: { key: keyOf(file) } }));
}

/** Null once it is kept. Otherwise why it is not, for the user. */
async function tryToKeep(file: SiteFile, event: LastingEvent): Promise<string | null> {
  try {
    // What the page has just used is in the browser's own cache, even if the network has gone.
    await keepFile(file, 'force-cache', event).catch(() => keepFile(file, 'reload', event));
    return null;
  } catch (error) {
    // Workbox wraps what a request fails with.
    const cause = (error as { details?: { error?: Error } }).details?.error ?? (error as Error);
    if (cause instanceof BadAnswer) return cause.message;
    return cause.name === 'QuotaExceededError'
      ? 'The browser has no room left for this site.'
      : `The request for ${file.path} got no answer.`;
  }
}

const underWay = new Map<SiteFile, Promise<string | null>>();

function keepOnce(file: SiteFile, event: LastingEvent): Promise<string | null> {
  if (!underWay.has(file)) {
    underWay.set(
      file,
      tryToKeep(file, event).finally(() => underWay.delete(file)),
    );
  }
  return underWay.get(file)!;
}

/** By path: null for a file that is kept, or why it is not. */
export type Outcomes = Map<string, string | null>;

/** Fills in `outcomes` as it goes, and carries on past a failure. True if all is kept. */
export async function keepParts(
  names: string[],
  event: LastingEvent,
  outcomes: Outcomes = new Map(),
): Promise<boolean> {
  const paths = new Set(names.flatMap((name) => site.parts[name]));
  const kept = new Set(await keysIn(CACHE));
  const missing: SiteFile[] = [];
  for (const file of site.files.filter(({ path }) => paths.has(path))) {
    if (kept.has(keyOf(file))) outcomes.set(file.path, null);
    else missing.push(file);
  }
  const queue = missing.values();
  const takeFromQueue = async (): Promise<void> => {
    for (const file of queue) outcomes.set(file.path, await keepOnce(file, event));
  };
  await Promise.all(Array.from({ length: AT_ONCE }, takeFromQueue));
  return missing.every(({ path }) => outcomes.get(path) === null);
}
