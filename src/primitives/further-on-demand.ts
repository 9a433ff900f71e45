/** `further.ts` as the worker has it: empty until it is asked for. */
import type { Primitive } from '../machine/primitive';
import type { LibraryContext } from './context';

export const FURTHER_PRIMITIVES = new Map<string, Primitive<LibraryContext>>();

export async function loadFurtherPrimitives(): Promise<void> {
  for (const [name, primitive] of (await import('./further')).FURTHER_PRIMITIVES) {
    FURTHER_PRIMITIVES.set(name, primitive);
  }
}
