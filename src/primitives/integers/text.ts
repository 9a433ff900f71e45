/** Integers of 32, 63 and 64 bits, to and from text. */
import type { Core } from '../../machine/core';
import { failwith, invalidArgument } from '../../machine/fail';
import type { Block, Slot } from '../../memory/value';
import { layOut, parseConversionSpec, signText } from '../conversion-spec';

export type Width = 32 | 63 | 64;

const RADIX_OF_LETTER: Record<string, number> = { d: 10, i: 10, u: 10, x: 16, X: 16, o: 8 };

/** As C's `printf`. The conversions other than `d` and `i` read the bits as unsigned. */
export function formatInteger(format: string, n: bigint, width: Width): string {
  const spec = parseConversionSpec(format, 'diuxXo');
  const { letter, precision } = spec;
  const signed = letter === 'd' || letter === 'i';
  let magnitude = n;
  if (n < 0n) magnitude = signed ? -n : BigInt.asUintN(width, n);

  let digits = n === 0n && precision === 0 ? '' : magnitude.toString(RADIX_OF_LETTER[letter]);
  digits = digits.padStart(precision ?? 0, '0');
  if (letter === 'X') digits = digits.toUpperCase();

  let prefix = signed ? signText(spec, n < 0n) : '';
  if (spec.flags.includes('#')) {
    if (letter === 'o' && !digits.startsWith('0')) digits = `0${digits}`;
    if (RADIX_OF_LETTER[letter] === 16 && n !== 0n) prefix = `0${letter}`;
  }
  return layOut(spec, prefix, digits, precision === undefined);
}

const LITERAL = /^([-+]?)(0x[\da-f][\da-f_]*|0o[0-7][0-7_]*|0b[01][01_]*|(?:0u)?\d[\d_]*)$/i;

/**
 * Null if the text is no integer of that width. Plain decimal must fit the signed range; with a
 * prefix such as `0x` it may use every bit, and wraps round.
 */
export function parseInteger(text: string, width: Width): bigint | null {
  const match = LITERAL.exec(text);
  if (match === null) return null;
  const [, sign, digits] = match;
  const magnitude = BigInt(digits.replace(/^0u|_/gi, ''));
  const n = sign === '-' ? -magnitude : magnitude;
  const wrapped = BigInt.asIntN(width, n);
  const fits = /^0[xobu]/i.test(digits)
    ? BigInt.asUintN(width, magnitude) === magnitude
    : wrapped === n;
  return fits ? wrapped : null;
}

/** The real runtime copies the format, with a length modifier, into a buffer of this size. */
const FORMAT_BUFFER_BYTES = 32;

export function formatArgument(rt: Core, format: Slot, n: bigint, width: Width): Block {
  const text = rt.memory.textOf(rt.memory.load(format));
  const modifierLength = width === 32 ? 0 : 1;
  if (text.length + modifierLength + 1 >= FORMAT_BUFFER_BYTES) {
    invalidArgument(rt, 'format_int: format too long');
  }
  return rt.alloc.string(formatInteger(text, n, width));
}

export function parseArgument(rt: Core, string: Slot, width: Width, caller: string): bigint {
  return parseInteger(rt.memory.textOf(rt.memory.load(string)), width) ?? failwith(rt, caller);
}
