/** Which parts belong in the copy. */
import { COMMON } from '../protocol';
import { CACHE, keysInAnyCopy } from './copies';
import { pathOf, ROOT, site } from './scope';

export const ALL_PARTS = Object.keys(site.parts);

/** An empty entry, which says that the user has asked for everything. Each version hands it on. */
const EVERYTHING = `${ROOT}everything-is-wanted`;

export async function wantEverything(): Promise<void> {
  await (await caches.open(CACHE)).put(EVERYTHING, new Response());
}

/** What stays the same of a file's path from one build to the next. */
const stemOf = (path: string): string => path.replace(/^(assets\/.+)-[\w-]{8}\.(\w+)$/, '$1.$2');

/** Null for a stem that several parts have. */
const owners = new Map<string, string | null>();
for (const [name, paths] of Object.entries(site.parts)) {
  for (const stem of new Set(paths.map(stemOf))) owners.set(stem, owners.has(stem) ? null : name);
}

/** Those that any version has kept a file of, or that have a file among `urls`. */
export async function wantedParts(urls: string[] = []): Promise<string[]> {
  const keys = await keysInAnyCopy();
  if (keys.includes(EVERYTHING)) {
    await wantEverything();
    return ALL_PARTS;
  }
  const used = [...keys, ...urls].flatMap((url) => owners.get(stemOf(pathOf(url))) ?? []);
  return [...new Set([COMMON, ...used])];
}
