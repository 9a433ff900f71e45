import { ocaml4Of } from '../../collectors/ocaml-4/of';
import { instructionsIn } from '../../explain/code/instructions';
import type { CodeRange } from '../../explain/heap/callers';
import { globalNames } from '../../machine/debug-info';
import { Fixed } from '../../memory/layout';
import { blockAt, isBlock, isScannable, type Block } from '../../memory/value';
import type { Runtime } from '../../runtime/runtime';
import type { Recorder } from './recorder';
import { heapRanges } from './regions';

/** The blocks of the strings, floats and other constants that the user's code names. */
function constantsOf(rt: Runtime, { start, end }: CodeRange, blocks: Set<Block>): Set<Block> {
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

/**
 * Gives ids to the blocks that are there before the first line: the library's, and then the
 * program's constants.
 */
export function adoptInitialBlocks({ rt, table, tally, origins }: Recorder): void {
  const free = new Set(ocaml4Of(rt).major.freeList.blocks());
  const blocks = new Set<Block>();
  for (const { start, end } of heapRanges(rt)) {
    for (let block = blockAt(start); block < end; block = rt.memory.nextInMemory(block)) {
      if (!free.has(block) && rt.memory.sizeOf(block) > 0) blocks.add(block);
    }
  }
  const constants = constantsOf(rt, origins.userCode, blocks);
  const adopt = (block: Block): void => table.add(block, tally.nextId++, origins.unknown, 0);
  for (const block of blocks) if (!constants.has(block)) adopt(block);
  tally.firstProgramId = tally.nextId;
  constants.forEach(adopt);
}
