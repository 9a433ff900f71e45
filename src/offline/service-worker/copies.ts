/**
 * Each version of the site has a cache of its own. A key names a file's content, so any version's
 * entry will do for any tab, and an update downloads only what has changed.
 */
import type { SiteFile } from '../protocol';
import { ROOT, site, worker } from './scope';

/** Several sites may share an origin, under different paths. */
const PREFIX = `camlscope ${ROOT} `;
export const CACHE = PREFIX + site.version;

export const keyOf = ({ path, revision }: Pick<SiteFile, 'path' | 'revision'>): string =>
  ROOT + path + (revision ? `?revision=${revision}` : '');

export const findInAnyCopy = (key: Request | string): Promise<Response | undefined> =>
  caches.match(key, { ignoreVary: true });

/** Oldest first. */
const copies = async (): Promise<string[]> =>
  (await caches.keys()).filter((name) => name.startsWith(PREFIX));

export async function keysIn(name: string): Promise<string[]> {
  return (await (await caches.open(name)).keys()).map(({ url }) => url);
}

/** Opening a cache that has just been dropped would make it again, so these two take turns. */
const inTurn = <T>(work: () => Promise<T>): Promise<T> => navigator.locks.request(PREFIX, work);

export const keysInAnyCopy = (): Promise<string[]> =>
  inTurn(async () => (await Promise.all((await copies()).map(keysIn))).flat());

/** For a tab of this version to call. While there is any other tab, it may need the older ones. */
export async function dropOlderCopiesIfAlone(): Promise<void> {
  const { installing, waiting } = worker.registration;
  const tabs = await worker.clients.matchAll({ type: 'window', includeUncontrolled: true });
  if (installing || waiting || tabs.filter(({ url }) => url.startsWith(ROOT)).length > 1) return;
  const names = await copies();
  const older = names.filter((_, index) => index < names.indexOf(CACHE));
  await inTurn(() => Promise.all(older.map((name) => caches.delete(name))));
}
