/** The browser's local storage, which may be full or blocked. Values are JSON. */
import { notify } from './page';

const PREFIX = 'camlscope.';
const failing = new Set<string>();

/** Undefined if there is nothing there, or nothing that can be read. */
export function readStored(key: string): unknown {
  try {
    const text = localStorage.getItem(PREFIX + key);
    return text === null ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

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
