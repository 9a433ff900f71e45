/** Walks over a space, to count what is in it and to check it. */
import { emptyCensus, type Census } from '../../machine/statistics';
import type { Memory } from '../../memory/memory';
import { Colour, NULL, WORD_BYTES, headerSlot, type Address, type Block } from '../../memory/value';
import { checkPointers, expectInHeap, garbageIn } from '../common/checker';
import type { CollectorHost } from '../common/host';
import { mutedAlarms } from './after-trace';
import type { Space } from './space';

/** A blue block is free, and so is the end of a chunk. A single word is a fragment. */
export function takeCensus(
  memory: Memory,
  space: Space,
  standIn?: (block: Block) => Block,
): Census {
  const census = emptyCensus();
  const addFree = (words: number): void => {
    if (words === 1) census.fragments++;
    if (words <= 1) return;
    census.freeBlocks++;
    census.freeWords += words;
    census.largestFree = Math.max(census.largestFree, words);
  };
  space.forEachBlock((block) => {
    const words = memory.sizeOf(block) + 1;
    if (words === 1 || memory.colourOf(block) === Colour.Blue) return addFree(words);
    census.liveBlocks++;
    census.liveWords += words;
  }, standIn);
  for (const { fill, end } of space.chunks) addFree((end - fill) / WORD_BYTES);
  return census;
}

/** Throws `Crash` at the first thing that is wrong. Returns the blocks that are not free. */
export function checkSpace(
  host: CollectorHost,
  space: Space,
  roomWords: number,
  { allowsGarbage }: { allowsGarbage: boolean },
): Set<Block> {
  const { memory } = host;
  const blocks = new Set<Block>();
  let usedWords = 0;
  space.forEachBlock((block, { fill }) => {
    expectInHeap(
      headerSlot(memory.nextInMemory(block)) <= fill,
      'a block overruns its chunk',
      block,
    );
    if (memory.colourOf(block) === Colour.Blue) return;
    usedWords += memory.sizeOf(block) + 1;
    if (memory.sizeOf(block) > 0) blocks.add(block);
  });
  expectInHeap(
    usedWords + roomWords === space.sizeWords,
    'the free words have been miscounted',
    NULL,
  );
  const heap = { blocks, contains: (address: Address): boolean => space.contains(address) };
  checkPointers(host, heap);
  if (allowsGarbage) return blocks;
  const alarms = mutedAlarms(host)
    .map(({ value }) => value)
    .filter((value) => blocks.has(value));
  for (const block of garbageIn(host, heap, alarms))
    expectInHeap(false, 'garbage has outlived a collection', block);
  return blocks;
}
