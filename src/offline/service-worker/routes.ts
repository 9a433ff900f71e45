/** How requests are answered. */
import { registerRoute, setCatchHandler } from 'workbox-routing';
import { CacheFirst, NetworkOnly } from 'workbox-strategies';
import { REVISION_HEADER } from '../protocol';
import { faultOf, PAGE, withoutRedirect } from './answers';
import { CACHE, findInAnyCopy, keyOf } from './copies';
import { pathOf, ROOT, site } from './scope';

/** How long a host may be silent before the kept page is shown. */
const PATIENCE_SECONDS = 3;
/** The user has to see these, to sign in. */
const SIGN_IN = [401, 403, 407];

const revisions = new Map(site.files.map(({ path, revision }) => [path, revision]));

const keptPage = (): Promise<Response | undefined> =>
  findInAnyCopy(keyOf({ path: PAGE, revision: revisions.get(PAGE) }));

/**
 * The host's page comes first, so a new version shows at once. It is never kept here: the kept
 * page is always the one whose files are all kept too.
 */
const page = new NetworkOnly({
  networkTimeoutSeconds: PATIENCE_SECONDS,
  plugins: [
    {
      // The browser's own cache may hold the page of a version that we have no files of.
      requestWillFetch: async ({ request }) => new Request(request, { cache: 'no-cache' }),
      fetchDidSucceed: async ({ response }) =>
        response.status < 400 || SIGN_IN.includes(response.status)
          ? response
          : ((await keptPage()) ?? response),
      handlerDidError: async ({ request }) => (await keptPage()) ?? fetch(request),
    },
  ],
});

async function keyFor(request: Request): Promise<string> {
  const path = pathOf(request.url);
  const asked = request.headers.get(REVISION_HEADER);
  // A tab from before revisions names none, and its cache has the archive under the bare address.
  if (!asked && path.endsWith('.zip') && (await findInAnyCopy(ROOT + path))) return ROOT + path;
  return keyOf({ path, revision: asked ?? revisions.get(path) });
}

const file = new CacheFirst({
  cacheName: CACHE,
  matchOptions: { ignoreVary: true },
  plugins: [
    {
      cacheKeyWillBeUsed: ({ request }) => keyFor(request),
      cachedResponseWillBeUsed: async ({ request, cachedResponse }) =>
        cachedResponse ?? findInAnyCopy(request),
      cacheWillUpdate: async ({ request, response }) =>
        (await faultOf(await keyFor(request), response)) ? null : withoutRedirect(response),
    },
  ],
});

/** An asset may be an older or a newer version's, so it need not be in our list. */
const isSiteFile = (path: string): boolean => path.startsWith('assets/') || revisions.has(path);

export function answerRequests(): void {
  registerRoute(
    ({ url }) => url.href.startsWith(ROOT) && ['', PAGE].includes(pathOf(url.href)),
    page,
  );
  registerRoute(({ url }) => isSiteFile(pathOf(url.href)), file);
  setCatchHandler(async () => Response.error());
}
