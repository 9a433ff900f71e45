/** Arithmetic on tagged integers, in which n is 2n + 1. The second operand is on the stack. */
import { Op } from '../../opcodes';
import type { Instruction, Instructions } from '../emitter';
import { i64, type I32, type I64 } from '../wasm/expressions';
import { tagged, taggedSmall, untagged } from './words';

const binary =
  (compute: (left: I64, right: I64) => I64): Instruction =>
  (m) =>
    m.acc.set(compute(m.acc, m.pop()));

const comparison = (test: (left: I64, right: I64) => I32): Instruction =>
  binary((left, right) => taggedSmall(test(left, right)));

const division =
  (compute: (dividend: I64, divisor: I64) => I64): Instruction =>
  (m) => {
    const divisor = m.keep(untagged(m.peek(0)));
    m.when(divisor.eq(0), () => m.rare());
    m.drop(1);
    m.acc.set(tagged(compute(untagged(m.acc), divisor)));
  };

/** 2n, from 2n + 1. */
const doubled = (word: I64): I64 => word.and(~1);

export const integerInstructions: Instructions = {
  [Op.OFFSETINT]: (m) => m.acc.set(m.acc.add(m.operand(0).shl(1).signed())),
  [Op.NEGINT]: (m) => m.acc.set(i64(2).sub(m.acc)),
  [Op.ADDINT]: binary((a, b) => a.add(doubled(b))),
  [Op.SUBINT]: binary((a, b) => a.sub(doubled(b))),
  [Op.MULINT]: binary((a, b) => doubled(a).mul(untagged(b)).or(1)),
  [Op.DIVINT]: division((a, b) => a.div(b)),
  [Op.MODINT]: division((a, b) => a.rem(b)),

  [Op.ANDINT]: binary((a, b) => a.and(b)),
  [Op.ORINT]: binary((a, b) => a.or(b)),
  [Op.XORINT]: binary((a, b) => a.xor(b).or(1)),
  [Op.LSLINT]: binary((a, b) => doubled(a).shl(untagged(b)).or(1)),
  [Op.LSRINT]: binary((a, b) => a.shrU(untagged(b)).or(1)),
  [Op.ASRINT]: binary((a, b) => a.shr(untagged(b)).or(1)),

  [Op.EQ]: comparison((a, b) => a.eq(b)),
  [Op.NEQ]: comparison((a, b) => a.ne(b)),
  [Op.LTINT]: comparison((a, b) => a.lt(b)),
  [Op.LEINT]: comparison((a, b) => a.le(b)),
  [Op.GTINT]: comparison((a, b) => a.gt(b)),
  [Op.GEINT]: comparison((a, b) => a.ge(b)),
  [Op.ULTINT]: comparison((a, b) => a.ltU(b)),
  [Op.UGEINT]: comparison((a, b) => a.geU(b)),

  [Op.BOOLNOT]: (m) => m.acc.set(i64(4).sub(m.acc)),
  [Op.ISINT]: (m) => m.acc.set(tagged(m.acc.and(1))),
};
