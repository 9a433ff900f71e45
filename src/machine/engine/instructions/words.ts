/** What the definitions share: how values are encoded, and ways to define several at once. */
import { Fixed } from '../../../memory/layout';
import { WORD_BYTES } from '../../../memory/value';
import type { Op } from '../../opcodes';
import { register, type Emitter, type Instruction, type Instructions } from '../emitter';
import { load32, load64, load8 } from '../wasm/builder';
import { i32, i64, type I32, type I64 } from '../wasm/expressions';
import { Register } from '../workspace';

export const UNIT = i64(1);

export const tagged = (n: I64): I64 =>
  n.known === undefined ? n.shl(1).or(1) : i64(n.known * 2 + 1);
export const untagged = (word: I64): I64 => word.shr(1);
/** For a count, a byte or a comparison. */
export const taggedSmall = (n: I32): I64 => n.shl(1).or(1).unsigned();

export const codePointer = (pc: I32): I64 => pc.add(Fixed.Code).unsigned();
/** The low bits of a return address may be set. */
export const pcOf = (pointer: I32): I32 => pointer.sub(Fixed.Code).and(~3);

export const tagOf = (m: Emitter, block: I32): I32 => load8(m.at(block, -WORD_BYTES));
/** As `Memory.sizeOf`: a collector may keep something of its own in a header's top bits. */
export const sizeOf = (m: Emitter, block: I32): I64 =>
  load64(m.field(block, -1))
    .shrU(10)
    .and(2 ** 28 - 1);
export const pointerAt = (m: Emitter, index: I32 | number): I32 => load32(m.slot(index));

export const isInUserCode = (pc: I32): I32 =>
  pc.sub(register(Register.UserCodeStart)).ltU(register(Register.UserCodeBytes));

/** The address, once it is known to be that of a word. Otherwise `giveUp` has left the instruction. */
export function checked(m: Emitter, address: I32, giveUp = (): void => m.rare()): I32 {
  const kept = m.keep(address);
  m.when(m.isWild(kept), giveUp);
  return kept;
}

export type Numbered = (m: Emitter, n: I32) => void;

/** Instructions that follow each other, with the numbers from `from` to `to` in their names. */
export function numbered(first: Op, from: number, to: number, define: Numbered): Instructions {
  const instructions: Instructions = {};
  for (let n = from; n <= to; n++) instructions[first + n - from] = (m) => define(m, i32(n));
  return instructions;
}

/** The one of such a family that takes its number as an operand. */
export const general =
  (define: Numbered): Instruction =>
  (m) =>
    define(m, m.operand(0));
