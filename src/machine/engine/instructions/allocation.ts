/**
 * Making a block that is young and fits, which is a pointer bump. Any other is left to
 * `allocating-instructions.ts`, where the collector may run first.
 */
import { Tag, WORD_BYTES } from '../../../memory/value';
import { Op } from '../../opcodes';
import { register, type Emitter, type Instructions } from '../emitter';

import { load64 } from '../wasm/builder';
import { i32, type I32 } from '../wasm/expressions';
import { Register } from '../workspace';
import { deliver } from './births';
import { checked, codePointer, numbered, pointerAt, taggedSmall } from './words';

/** A closure starts with its code pointer, and a word that says where its environment starts. */
export const CLOSURE_PREFIX_WORDS = 2;
/** Each further function in a closure has an infix header as well. */
export const INFIX_WORDS = 3;
/** No scale sends a block as small as this past the nursery. */
const ALWAYS_YOUNG_WORDS = 3;

/** Gives the block, with its header written. If there is no room, `giveUp` has left the instruction. */
export function allocate(
  m: Emitter,
  sizeWords: I32 | number,
  tag: I32 | number,
  giveUp = (): void => m.rare(),
): I32 {
  const size = m.keep(i32(sizeWords));
  if (!(size.known! >= 1 && size.known! <= ALWAYS_YOUNG_WORDS)) {
    m.when(size.sub(1).geU(register(Register.LargestYoungWords)), giveUp);
  }
  const block = m.variable(register(Register.YoungPointer).sub(size.add(1).mul(WORD_BYTES)));
  m.when(block.lt(register(Register.YoungLimit)), giveUp);
  m.setRegister(Register.YoungPointer, block);
  m.store64(m.at(block), size.shl(10).or(tag).unsigned());
  block.set(block.add(WORD_BYTES));
  return block;
}

/** Fills `count` fields from `start` on: the first from the accumulator, the rest off the stack. */
function takeFields(m: Emitter, block: I32, start: I32, count: I32): void {
  m.store64(m.field(block, start), m.acc);
  m.repeat(count.sub(1), (i) => m.store64(m.field(block, start.add(i).add(1)), m.peek(i)));
  m.drop(count.sub(1));
}

function makeBlock(m: Emitter, size: I32, tag: I32): void {
  const block = allocate(m, size, tag);
  takeFields(m, block, i32(0), size);
  deliver(m, block);
}

/** The operands from `offsets` on say where the functions' code is. */
function makeClosure(m: Emitter, functions: I32, variables: I32, offsets: number): I32 {
  const environment = m.keep(functions.mul(INFIX_WORDS).sub(1));
  const block = allocate(m, environment.add(variables), Tag.Closure);
  m.repeat(functions, (i) => {
    const entry = i.mul(INFIX_WORDS);
    const infixHeader = entry.shl(10).or(Tag.Infix).unsigned();
    m.when(i.gt(0), () => m.store64(m.field(block, entry.sub(1)), infixHeader));
    m.store64(m.field(block, entry), codePointer(m.target(i.add(offsets), offsets)));
    m.store64(m.field(block, entry.add(1)), taggedSmall(environment.sub(entry)));
  });
  m.when(variables.gt(0), () => takeFields(m, block, environment, variables));
  return block;
}

export const allocationInstructions: Instructions = {
  [Op.MAKEBLOCK]: (m) => makeBlock(m, m.operand(0), m.operand(1)),
  ...numbered(Op.MAKEBLOCK1, 1, 3, (m, size) => makeBlock(m, size, m.operand(0))),

  [Op.CLOSURE]: (m) => deliver(m, makeClosure(m, i32(1), m.operand(0), 1)),
  [Op.CLOSUREREC](m) {
    const functions = m.operand(0);
    const block = makeClosure(m, functions, m.operand(1), 2);
    m.drop(i32(0).sub(functions));
    m.repeat(functions, (i) => {
      const closure = block.add(i.mul(INFIX_WORDS * WORD_BYTES));
      m.store64(m.slot(functions.sub(i).sub(1)), closure.unsigned());
    });
    deliver(m, block);
  },

  [Op.MAKEFLOATBLOCK](m) {
    const size = m.operand(0);
    const first = checked(m, m.acc.low());
    m.repeat(size.sub(1), (i) => m.when(m.isWild(pointerAt(m, i)), () => m.rare()));
    const block = allocate(m, size, Tag.FloatArray);
    m.store64(m.at(block), load64(m.at(first)));
    m.repeat(size.sub(1), (i) =>
      m.store64(m.field(block, i.add(1)), load64(m.at(pointerAt(m, i)))),
    );
    m.drop(size.sub(1));
    deliver(m, block);
  },
  [Op.GETFLOATFIELD](m) {
    const record = checked(m, m.acc.low());
    const block = allocate(m, 1, Tag.Float);
    m.store64(m.at(block), load64(m.field(record, m.operand(0))));
    deliver(m, block);
  },
};
