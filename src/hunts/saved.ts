/** What the browser keeps of each hunt, under a key of its own. `fixtures/` has the format. */
import * as z from 'zod/mini';
import { readStored, writeStored } from '../app/storage';
import type { HuntName } from './list';

const VERSION = 1;

const schema = z.object({
  /** The user's text. Null while it is the original. */
  source: z.nullable(z.string()),
  /** The draft that holds the same text. */
  draftId: z.nullable(z.string()),
  /** It stays so, whatever is typed afterwards. */
  isSolved: z.boolean(),
});

export type SavedHunt = z.infer<typeof schema>;

const UNTOUCHED: SavedHunt = { source: null, draftId: null, isSolved: false };

/** The version is in the key, so a later format and this one never overwrite each other. */
const keyOf = (name: HuntName): string => `hunt.v${VERSION}.${name}`;

/** What storage refused lasts until the page is left. */
const unstored = new Map<HuntName, SavedHunt>();

export const readHunt = (name: HuntName): SavedHunt =>
  unstored.get(name) ?? schema.safeParse(readStored(keyOf(name))).data ?? UNTOUCHED;

export function saveHunt(name: HuntName, changes: Partial<SavedHunt>): void {
  const saved = { ...readHunt(name), ...changes };
  if (writeStored(keyOf(name), saved, 'Your leak hunt')) unstored.delete(name);
  else unstored.set(name, saved);
}
