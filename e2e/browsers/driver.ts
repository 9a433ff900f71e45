/**
 * The little that the journeys need of a browser. Playwright drives only its own builds of Firefox
 * and WebKit, and Debian's two speak different protocols: WebDriver BiDi, and classic WebDriver.
 */
import { findCommand } from '../../tools/commands';

export const WINDOW = { width: 1366, height: 768 };

export type Key = 'Home' | 'End' | 'PageDown' | 'Escape' | 'SelectAll';

export interface Driver {
  /** As a first visit: nothing is stored. */
  visit(url: string): Promise<void>;
  reload(): Promise<void>;
  evaluate<A, R>(script: (argument: A) => R, argument: A): Promise<Awaited<R>>;
  click(x: number, y: number): Promise<void>;
  type(text: string): Promise<void>;
  press(key: Key): Promise<void>;
  screenshot(): Promise<Uint8Array>;
  /** What pages have thrown, or logged as errors, since the last call. */
  takeFaults(): Promise<string[]>;
  close(): Promise<void>;
}

/** The path of a program that these tests cannot do without. */
export function required(names: string[], debianPackage: string): string {
  const path = findCommand(names);
  if (path) return path;
  throw new Error(`${names[0]} is not on PATH. On Debian, install ${debianPackage}.`);
}
