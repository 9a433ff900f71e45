/** The browser's local storage, which may be full or blocked. Values are JSON. */
import { notify } from './page';
import type { Shaped, ShapeName, SHAPES } from './stored-shapes';

const PREFIX = 'camlscope.';
const failing = new Set<string>();
let shapes: typeof SHAPES | undefined;

/** Undefined if there is nothing there, or nothing that can be read. */
export function readStored(key: string): unknown {
  try {
    const text = localStorage.getItem(PREFIX + key);
    return text === null ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The page waits for this at its start if anything is stored, and otherwise asks for it later. */
export async function loadShapes(): Promise<void> {
  try {
    shapes = (await import('./stored-shapes')).SHAPES;
  } catch {
    if (storedKeys().length === 0) return;
    const text = 'Your drafts and your place in the lessons are safe, but cannot be read.';
    notify(`${text} Check your connection, and reload the page.`, { tone: 'warning' });
  }
}

/** Undefined unless what is there has this shape. */
export const readShaped = <Name extends ShapeName>(
  key: string,
  name: Name,
): Shaped<Name> | undefined =>
  shapes?.[name].safeParse(readStored(key)).data as Shaped<Name> | undefined;

export function storedKeys(): string[] {
  try {
    const ours = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return ours.map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}

/** If it fails, tells the user once that `what` ("Your program") is not being saved. */
export function writeStored(key: string, value: unknown, what?: string): boolean {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
    if (what) failing.delete(what);
    return true;
  } catch (error) {
    if (!what || failing.has(what)) return false;
    failing.add(what);
    const full = error instanceof DOMException && error.name === 'QuotaExceededError';
    const text = `${what} cannot be saved, because this browser's storage is ${full ? 'full' : 'blocked'}. It lasts until you leave the page.`;
    notify(text, { tone: 'warning' });
    return false;
  }
}

export function removeStored(key: string): void {
  try {
    localStorage.removeItem(PREFIX + key);
  } catch {
    // Blocked storage holds nothing to remove.
  }
}
