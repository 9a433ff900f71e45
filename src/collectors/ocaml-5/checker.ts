/**
 * What the heap checker asks of this collector, beyond sound pools (`heap/checker.ts`):
 *
 * - Nothing that the roots reach is free or garbage.
 * - An old field or weak cell that points to a young block is in some domain's table, and an old
 *   continuation's stacks point to no young block at all.
 * - The marker can still find each unmarked block that the roots reach: some mark stack leads to it
 *   through unmarked blocks alone. So when the stacks are empty, there is no such block.
 */
import { DATA_FIELD, listedEphemerons } from '../../memory/ephemeron';
import {
  Tag,
  WORD_BYTES,
  blockAt,
  fieldSlot,
  isBlock,
  type Address,
  type Block,
  type Slot,
} from '../../memory/value';
import { checkPointers, expectInHeap } from '../common/checker';
import type { MarkStack, YoungTable } from './domain-state';
import { checkAreas } from './heap/checker';
import { markStackEntries } from './mark-stack';
import type { Ocaml5Parts } from './parts';

type Parts = Pick<
  Ocaml5Parts,
  | 'colours'
  | 'domains'
  | 'fibers'
  | 'heap'
  | 'memory'
  | 'minor'
  | 'outside'
  | 'roots'
  | 'staticArea'
>;

/** Throws `Crash` at the first thing that is wrong. Not for the middle of a collection or a slice. */
export function checkHeap(gc: Parts): void {
  const { domains, heap, memory, minor } = gc;
  const blocks = checkAreas(memory, heap);
  for (const { pointer, end } of domains.all.map((domain) => domains.minorHeapOf(domain))) {
    for (let block = blockAt(pointer); block < end; block = memory.nextInMemory(block)) {
      blocks.add(block);
    }
  }
  const remembered = slotsIn(domains.all.map(({ rememberedSet }) => rememberedSet));
  const contains = (address: Address): boolean => heap.contains(address) || minor.contains(address);
  const reached = checkPointers(gc, { blocks, contains }, (slot, block) => {
    if (!minor.contains(block)) return;
    const isOldField = heap.contains(slot) || gc.staticArea.contains(slot);
    expectInHeap(!isOldField || remembered.has(slot), 'an old field is not remembered', slot);
  });
  checkHiddenPointers(gc, reached);

  const findable = stillFindable(gc);
  for (const block of reached) {
    const isLost = isUnmarked(gc, block) && !findable.has(block);
    expectInHeap(!isLost, 'a reachable block is unmarked, and the marker cannot find it', block);
  }
}

const slotsIn = (tables: YoungTable[]): Set<Slot> =>
  new Set(tables.flatMap(({ entries, count }) => entries.slice(0, count)));

const isUnmarked = ({ colours, heap, memory }: Parts, block: Block): boolean =>
  heap.contains(block) && memory.colourOf(block) === colours.unmarked;

/** The pointers to young blocks that no write barrier sees. */
function checkHiddenPointers({ domains, fibers, memory, minor }: Parts, reached: Set<Block>): void {
  const isYoung = (slot: Slot): boolean => minor.holds(memory.load(slot));
  for (const continuation of fibers.captured.values()) {
    const isThere = memory.tagOf(continuation) === Tag.Continuation;
    expectInHeap(isThere, 'a continuation has gone, and has not been dropped', continuation);
    if (minor.contains(continuation) || !reached.has(continuation)) continue;
    fibers.visitCaptured(continuation, (slot) => {
      expectInHeap(!isYoung(slot), 'an old continuation holds a young block', continuation);
    });
  }
  const recorded = slotsIn(domains.all.map(({ weakCells }) => weakCells));
  for (const ephemeron of listedEphemerons(memory)) {
    for (let index = DATA_FIELD; index < memory.sizeOf(ephemeron); index++) {
      const cell = fieldSlot(ephemeron, index);
      expectInHeap(!isYoung(cell) || recorded.has(cell), 'a weak cell is not remembered', cell);
    }
  }
}

/** The unmarked blocks that the marker would come to, if the program did nothing more. */
function stillFindable(gc: Parts): Set<Block> {
  const { heap, memory } = gc;
  const findable = new Set<Block>();
  const follow = (slot: Slot): void => {
    const value = memory.load(slot);
    if (!isBlock(value) || !heap.contains(value)) return;
    if (isUnmarked(gc, memory.enclosing(value))) findable.add(memory.enclosing(value));
  };
  for (const { markStack } of gc.domains.all) visitUnscanned(markStack, follow);
  // Iterating over a Set also visits what is added on the way.
  for (const block of findable) gc.fibers.visitContents(block, follow);
  return findable;
}

function visitUnscanned(stack: MarkStack, visit: (slot: Slot) => void): void {
  for (const { next, end } of markStackEntries(stack)) {
    for (let slot = next; slot < end; slot += WORD_BYTES) visit(slot);
  }
  for (const [place, run] of stack.runs.entries()) {
    const bits = stack.runBits[place];
    for (let index = 0; index < 32; index++) if ((bits >>> index) & 1) visit(fieldSlot(run, index));
  }
}
