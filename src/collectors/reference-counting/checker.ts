/** A second opinion on the counts, just after a collection. It works each one out from nothing. */
import { RootKind } from '../../machine/events';
import { DATA_FIELD, FIRST_KEY_FIELD, listedEphemerons } from '../../memory/ephemeron';
import { Colour, NULL, isBlock, type Block, type Value } from '../../memory/value';
import { expectInHeap, garbageIn } from '../common/checker';
import type { CollectorHost } from '../common/host';
import { checkSpace } from '../textbook/census';
import type { Space } from '../textbook/space';
import type { FreeLists } from './free-lists';
import { Flag, type Headers } from './header';
import { waitsForCollection } from './root-counts';

interface Checked {
  readonly host: CollectorHost;
  readonly space: Space;
  readonly headers: Headers;
  readonly freeLists: FreeLists;
  readonly collectsCycles: boolean;
}

/** Throws `Crash` at the first thing that is wrong. */
export function checkCounts(checked: Checked, hasRungAlarms: boolean): void {
  const { host, space, headers, freeLists } = checked;
  const { finalisers, memory } = host;
  const blocks = checkSpace(host, space, freeLists.freeWords, { allowsGarbage: true });
  checkFreeLists(checked);

  const targetOf = (value: Value): Block =>
    isBlock(value) && space.contains(value) ? memory.enclosing(value) : NULL;
  const targetsOf = (block: Block, first: number, end = memory.sizeOf(block)): Block[] =>
    Array.from({ length: end - first }, (_, i) => targetOf(memory.field(block, first + i)));
  const pointersOf = (block: Block): Block[] => {
    const targets: Block[] = [];
    host.fibers.visitContents(block, (slot) => targets.push(targetOf(memory.load(slot))));
    return targets;
  };
  const ephemerons = [...listedEphemerons(memory)];
  const dataOf = (ephemeron: Block): Block => targetOf(memory.field(ephemeron, DATA_FIELD));
  const waiting = [...finalisers.first.entries, ...finalisers.last.entries]
    .filter((entry) => !hasRungAlarms && waitsForCollection(entry) && blocks.has(entry.value))
    .map(({ value }) => value);

  const expected = new Map<Block, number>();
  const count = (block: Block): void => void expected.set(block, (expected.get(block) ?? 0) + 1);
  const rooted = new Set(waiting);
  host.roots.visitAll((slot, kind) => {
    if (kind === RootKind.Static) count(targetOf(memory.load(slot)));
    else rooted.add(targetOf(memory.load(slot)));
  });
  rooted.forEach(count);
  for (const block of blocks) pointersOf(block).forEach(count);
  ephemerons.map(dataOf).forEach(count);
  for (const block of expected.keys()) {
    expectInHeap(block === NULL || blocks.has(block), 'a freed block is pointed to', block);
  }
  for (const block of blocks) {
    const [found, wanted] = [headers.countOf(block), expected.get(block) ?? 0];
    if (found !== wanted) expectInHeap(false, `a count is ${found} and not ${wanted}`, block);
    expectInHeap(headers.has(block, Flag.Rooted) === rooted.has(block), 'a root is amiss', block);
    expectInHeap(memory.colourOf(block) === Colour.Black, 'a trial has left its colour', block);
  }

  // If every piece of garbage is held by another, then going backwards always leads into a cycle.
  const heap = { blocks, contains: (address: number): boolean => space.contains(address) };
  const garbage = new Set(garbageIn(host, heap, waiting));
  const heldByGarbage = new Set([...garbage].flatMap(pointersOf));
  for (const ephemeron of ephemerons) {
    const needed = [ephemeron, ...targetsOf(ephemeron, FIRST_KEY_FIELD)];
    if (needed.some((block) => garbage.has(block))) heldByGarbage.add(dataOf(ephemeron));
  }
  for (const block of garbage) {
    expectInHeap(!checked.collectsCycles, 'garbage has outlived trial deletion', block);
    expectInHeap(heldByGarbage.has(block), 'garbage is left that no cycle holds', block);
  }
}

function checkFreeLists({ host: { memory }, space, freeLists }: Checked): void {
  const listed = new Set<Block>();
  for (const block of freeLists.blocks()) {
    expectInHeap(!listed.has(block), 'a free list loops', block);
    listed.add(block);
  }
  let freeBefore: Block = NULL;
  space.forEachBlock((block, { start }) => {
    if (freeBefore < start || freeBefore > block) freeBefore = NULL;
    const isFree = memory.colourOf(block) === Colour.Blue;
    expectInHeap(!isFree || freeBefore === NULL, 'two free blocks touch', block);
    expectInHeap(freeLists.freeBlockBefore(block) === freeBefore, 'a gap is misrecorded', block);
    const belongs = isFree && memory.sizeOf(block) > 0;
    expectInHeap(listed.delete(block) === belongs, 'the free lists are wrong about a block', block);
    freeBefore = isFree ? block : NULL;
  });
  for (const block of listed) expectInHeap(false, 'a free list leads astray', block);
}
