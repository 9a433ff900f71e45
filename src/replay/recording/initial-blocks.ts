import type { CollectorView } from '../../explain/collector-view';
import { instructionsIn } from '../../explain/code/instructions';
import type { CodeRange } from '../../explain/heap/callers';
import { globalNames } from '../../machine/debug-info';

import { Fixed } from '../../memory/layout';
import { blockAt, isBlock, isScannable, type Block } from '../../memory/value';
import type { RecordedRuntime } from './recorded-runtime';
import type { Recorder } from './recorder';
import { forEachBlockIn, stateReaderOf } from './regions';

/** The blocks of the strings, floats and other constants that the user's code names. */
function constantsOf(
  rt: RecordedRuntime,
  { start, end }: CodeRange,
  blocks: Set<Block>,
): Set<Block> {
  const { memory } = rt;
  const { executable } = rt.options;
  const named = globalNames(executable);
  const globals = memory.load(Fixed.GlobalData);
  const constants = new Set<Block>();
  const add = (holder: Block, index: number): void => {
    const value = memory.field(holder, index);
    if (isBlock(value) && blocks.has(value)) constants.add(value);
  };
  if (!blocks.has(globals)) return constants;
  for (const { name, operands } of instructionsIn(executable.code, start, end)) {
    if (name === 'GETGLOBAL' && !named.has(operands[0])) add(globals, operands[0]);
  }
  for (const block of constants) {
    const fields = isScannable(memory.tagOf(block)) ? memory.sizeOf(block) : 0;
    for (let index = 0; index < fields; index++) add(block, index);
  }
  return constants;
}

/** In map order, and then the static area's. */
function initialBlocks(
  { memory, staticArea }: RecordedRuntime,
  collector: CollectorView,
): Set<Block> {
  const blocks = new Set<Block>();
  const free = collector.initialFreeBlocks && new Set(collector.initialFreeBlocks());
  for (const space of collector.spaces) {
    const stateOf = stateReaderOf(space, memory);
    const isFree = (block: Block): boolean => free?.has(block) ?? stateOf(block) === 'free';
    forEachBlockIn(space, memory, (block) => {
      if (memory.sizeOf(block) > 0 && !isFree(block)) blocks.add(block);
    });
  }
  for (
    let block = blockAt(staticArea.start);
    block < staticArea.end;
    block = memory.nextInMemory(block)
  ) {
    if (memory.sizeOf(block) > 0) blocks.add(block);
  }
  return blocks;
}

/**
 * Gives ids to the blocks that are there before the first line: the library's, and then the
 * program's constants.
 */
export function adoptInitialBlocks({ rt, collector, table, tally, origins }: Recorder): void {
  const blocks = initialBlocks(rt, collector);
  const constants = constantsOf(rt, origins.userCode, blocks);
  const adopt = (block: Block): void => table.add(block, tally.nextId++, origins.unknown, 0);
  for (const block of blocks) if (!constants.has(block)) adopt(block);
  tally.firstProgramId = tally.nextId;
  constants.forEach(adopt);
}
