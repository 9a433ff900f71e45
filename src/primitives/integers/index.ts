/** `int`, apart from what instructions do, and the three boxed integer types. */
import type { Primitives } from '../../machine/primitive';
import type { Memory } from '../../memory/memory';
import { smallInt, type Block } from '../../memory/value';
import { compareWords } from '../word-order';
import { swapBytes } from './halves';
import { int32Primitives } from './int32';
import { int64Primitives } from './int64';
import { formatArgument, parserOf } from './text';

/** The first half word of the string "%d", which is the format of `string_of_int`. */
const PLAIN_DECIMAL = 0x6425;

const isPlainDecimal = (memory: Memory, format: Block): boolean =>
  memory.load(format) === PLAIN_DECIMAL;

export const integerPrimitives: Primitives = {
  ...int32Primitives,
  ...int64Primitives,

  caml_int_compare: ({ memory }, a, b) => smallInt(compareWords(memory, a, b)),
  caml_bswap16: ({ memory }, n) => smallInt(swapBytes(memory.int32At(n)) >>> 16),

  caml_int_of_string: parserOf(63, 'int_of_string', ({ memory }, low, high) =>
    memory.returnHalves((low << 1) | 1, (high << 1) | (low >>> 31)),
  ),
  caml_format_int(rt, format, slot) {
    const { memory } = rt;
    const n = memory.intAt(slot);
    if (!Number.isSafeInteger(n)) return formatArgument(rt, format, memory.bigIntAt(slot), 63);
    return isPlainDecimal(memory, memory.load(format))
      ? rt.alloc.string(`${n}`)
      : formatArgument(rt, format, n, 63);
  },
};
