/**
 * A second opinion on any heap. It shares no traversal with a collector: it traces from the roots
 * with a plain set, and compares what it finds with the blocks that the collector says it has.
 */
import { Crash } from '../../machine/fail';
import { NO_FIBER } from '../../machine/fibers';
import { DATA_FIELD, FIRST_KEY_FIELD, listedEphemerons } from '../../memory/ephemeron';
import {
  NULL,
  Tag,
  fieldSlot,
  isBlock,
  type Address,
  type Block,
  type Slot,
} from '../../memory/value';
import type { CollectorHost } from './host';

type Parts = Pick<CollectorHost, 'fibers' | 'memory' | 'outside' | 'roots'>;

export interface CheckedHeap {
  /** Those that are not free, found by walking memory. */
  blocks: ReadonlySet<Block>;
  contains(address: Address): boolean;
}

export function expectInHeap(condition: boolean, problem: string, address: Address): void {
  if (!condition) throw new Crash(`Heap check failed: ${problem}, at 0x${address.toString(16)}.`);
}

/** Throws `Crash` if a pointer or a weak cell dangles. Returns all that the roots reach. */
export function checkPointers(
  host: Parts,
  heap: CheckedHeap,
  checkMore?: (slot: Slot, target: Block) => void,
): Set<Block> {
  const { memory } = host;
  const reached = new Set<Block>();
  spread(host, heap, reached, (follow) => host.roots.visitAll(follow), checkMore);
  for (const ephemeron of listedEphemerons(memory)) {
    expectInHeap(heap.blocks.has(ephemeron), 'a freed ephemeron is still listed', ephemeron);
    if (!reached.has(ephemeron)) continue;
    for (let index = DATA_FIELD; index < memory.sizeOf(ephemeron); index++) {
      const target = targetOf(host, heap, fieldSlot(ephemeron, index));
      expectInHeap(
        target === NULL || heap.blocks.has(target),
        'a weak cell dangles',
        fieldSlot(ephemeron, index),
      );
    }
  }
  return reached;
}

/** The blocks that neither the roots, nor `alsoAlive`, nor a live ephemeron's data lead to. */
export function garbageIn(host: Parts, heap: CheckedHeap, alsoAlive: Block[] = []): Block[] {
  const { memory } = host;
  const reached = new Set(alsoAlive);
  const isAlive = (slot: Slot): boolean => {
    const target = targetOf(host, heap, slot);
    return target === NULL || reached.has(target);
  };
  const keepsData = (ephemeron: Block): boolean => {
    let index = FIRST_KEY_FIELD;
    while (index < memory.sizeOf(ephemeron) && isAlive(fieldSlot(ephemeron, index))) index++;
    return reached.has(ephemeron) && index >= memory.sizeOf(ephemeron);
  };
  spread(host, heap, reached, (follow) => host.roots.visitAll(follow));
  for (;;) {
    const slots = [...listedEphemerons(memory)]
      .filter(keepsData)
      .map((it) => fieldSlot(it, DATA_FIELD))
      .filter((slot) => !isAlive(slot));
    if (slots.length === 0) return [...heap.blocks].filter((block) => !reached.has(block));
    spread(host, heap, reached, (follow) => slots.forEach((slot) => follow(slot)));
  }
}

function targetOf({ memory, outside }: Parts, heap: CheckedHeap, slot: Slot): Block {
  const pointer = memory.load(slot);
  const isOurs = isBlock(pointer) && heap.contains(pointer) && !outside.recycled.has(pointer);
  return isOurs ? memory.enclosing(pointer) : NULL;
}

function checkContinuation({ fibers }: Parts, continuation: Block): void {
  const innermost = fibers.innermostOf(continuation);
  if (innermost === NO_FIBER) return;
  const isKnown = fibers.captured.get(innermost) === continuation;
  expectInHeap(isKnown, 'a live continuation has been lost track of', continuation);
}

function spread(
  host: Parts,
  heap: CheckedHeap,
  reached: Set<Block>,
  start: (follow: (slot: Slot) => void) => void,
  checkMore?: (slot: Slot, target: Block) => void,
): void {
  const { memory } = host;
  const follow = (slot: Slot): void => {
    const block = targetOf(host, heap, slot);
    if (block === NULL) return;
    expectInHeap(heap.blocks.has(block), 'a pointer leads to no live block', slot);
    checkMore?.(slot, block);
    reached.add(block);
  };
  start(follow);
  // Iterating over a Set also visits what is added on the way.
  for (const block of reached) {
    const tag = memory.tagOf(block);
    expectInHeap(tag !== Tag.Infix, 'an infix header outside a closure', block);
    if (tag === Tag.Continuation) checkContinuation(host, block);
    host.fibers.visitContents(block, follow);
  }
}
