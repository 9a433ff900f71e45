/**
 * A domain's mark stack: marked blocks, each with the range of its fields that is left to scan.
 *
 * It may double while it is smaller than a fraction of the domain's heap. After that it is
 * compressed: the short ranges are dropped, and a bit is set for each of their fields instead.
 * Those fields are scanned when the stack is next empty.
 */
import { WORD_BYTES, type Block, type Slot } from '../../memory/value';
import type { DomainState, MarkStack } from './domain-state';
import { Ocaml5Event } from './events';
import { heapWordsOf } from './heap/usage';
import type { Ocaml5Parts } from './parts';

type Parts = Pick<Ocaml5Parts, 'report'>;

/** The size of an entry in the real runtime, which decides when the stack may grow. */
const ENTRY_WORDS = 2;
const MAX_HEAP_FRACTION = 32;
/** A longer range would take more room as bits. */
const LONGEST_COMPRESSED_WORDS = 64;
const RUN_BYTES = 32 * WORD_BYTES;

/** A marked block, whose fields from `next` up to `end` are still to be scanned. */
export interface MarkStackEntry {
  block: Block;
  next: Slot;
  end: Slot;
}

/** Depth 0 is the top, which is scanned next. */
export function entryAt({ count, entries }: MarkStack, depth: number): MarkStackEntry {
  const at = (count - 1 - depth) * 3;
  return { block: entries[at], next: entries[at + 1], end: entries[at + 2] };
}

/** From the top down. */
export function markStackEntries(stack: MarkStack): MarkStackEntry[] {
  return Array.from({ length: stack.count }, (_, depth) => entryAt(stack, depth));
}

export function pushRange(
  gc: Parts,
  domain: DomainState,
  block: Block,
  next: Slot,
  end: Slot,
): void {
  const stack = domain.markStack;
  const dropped = stack.count === stack.capacity ? makeRoom(domain) : 0;
  append(stack, block, next, end);
  if (dropped > 0) gc.report(Ocaml5Event.MarkCompress, dropped, stack.count);
}

export function popRange(stack: MarkStack): MarkStackEntry {
  const top = entryAt(stack, 0);
  stack.count--;
  return top;
}

/** Takes one field out of the compressed part, which must not be empty. */
export function takeCompressed({ runs, runBits, runIndex }: MarkStack): Slot {
  const last = runs.length - 1;
  const run = runs[last];
  const index = 31 - Math.clz32(runBits[last]);
  runBits[last] ^= 1 << index;
  if (runBits[last] === 0) {
    runIndex.delete(runs.pop()!);
    runBits.pop();
  }
  return run + index * WORD_BYTES;
}

function append(stack: MarkStack, block: Block, next: Slot, end: Slot): void {
  const at = stack.count++ * 3;
  if (at === stack.entries.length) {
    const larger = new Int32Array(Math.max(at * 2, 48));
    larger.set(stack.entries);
    stack.entries = larger;
  }
  const { entries } = stack;
  entries[at] = block;
  entries[at + 1] = next;
  entries[at + 2] = end;
}

function isLong(next: Slot, end: Slot): boolean {
  return end - next > LONGEST_COMPRESSED_WORDS * WORD_BYTES;
}

/** Returns how many entries it has compressed. */
function makeRoom({ heap, markStack: stack }: DomainState): number {
  const { capacity, entries } = stack;
  const allowedCount = heapWordsOf(heap.usage) / MAX_HEAP_FRACTION / ENTRY_WORDS;
  let shortCount = capacity;
  // Compressing does nothing for the long ones, so they are not held against the stack.
  for (let at = 0; capacity >= allowedCount && at < capacity * 3; at += 3) {
    if (isLong(entries[at + 1], entries[at + 2])) shortCount--;
  }
  if (shortCount < allowedCount) {
    stack.capacity += shortCount || capacity;
    return 0;
  }
  stack.count = 0;
  for (let at = 0; at < capacity * 3; at += 3) {
    const next = entries[at + 1];
    const end = entries[at + 2];
    if (isLong(next, end)) append(stack, entries[at], next, end);
    else compress(stack, next, end);
  }
  if (stack.count === capacity) stack.capacity *= 2;
  return shortCount;
}

function compress({ runs, runBits, runIndex }: MarkStack, next: Slot, end: Slot): void {
  for (let slot = next; slot < end;) {
    const run = slot & -RUN_BYTES;
    let place = runIndex.get(run);
    if (place === undefined) {
      runIndex.set(run, (place = runs.push(run) - 1));
      runBits.push(0);
    }
    for (; slot < end && slot < run + RUN_BYTES; slot += WORD_BYTES) {
      runBits[place] |= 1 << ((slot - run) >> 3);
    }
  }
}
