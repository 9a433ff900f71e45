/** Integers of 32, 63 and 64 bits, to and from text. */
import type { Core } from '../../machine/core';
import { raisingFailure } from '../../machine/exceptions';
import { invalidArgument } from '../../machine/fail';
import type { Primitive } from '../../machine/primitive';
import type { Memory } from '../../memory/memory';
import type { Block, Slot, Value } from '../../memory/value';
import { layOut, parseConversionSpec, signText } from '../conversion-spec';

export type Width = 32 | 63 | 64;

function digitsOf(magnitude: number | bigint, letter: string): string {
  if (letter === 'x') return magnitude.toString(16);
  if (letter === 'X') return magnitude.toString(16).toUpperCase();
  return letter === 'o' ? magnitude.toString(8) : `${magnitude}`;
}

/** As C's `printf`. The conversions other than `d` and `i` read the bits as unsigned. */
export function formatInteger(format: string, n: number | bigint, width: Width): string {
  const spec = parseConversionSpec(format, 'diuxXo');
  const { letter, precision } = spec;
  const signed = letter === 'd' || letter === 'i';
  let magnitude = n;
  const isNegative = n < 0;
  const isZero = n === 0 || n === 0n;
  if (isNegative) magnitude = signed ? -n : BigInt.asUintN(width, BigInt(n));

  let digits = isZero && precision === 0 ? '' : digitsOf(magnitude, letter);
  if (precision !== undefined) digits = digits.padStart(precision, '0');

  let prefix = signed ? signText(spec, isNegative) : '';
  if (spec.isAlternate) {
    if (letter === 'o' && !digits.startsWith('0')) digits = `0${digits}`;
    if ((letter === 'x' || letter === 'X') && !isZero) prefix = `0${letter}`;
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

export function formatArgument(rt: Core, format: Slot, n: number | bigint, width: Width): Block {
  const text = rt.memory.textOf(rt.memory.load(format));
  const modifierLength = width === 32 ? 0 : 1;
  if (text.length + modifierLength + 1 >= FORMAT_BUFFER_BYTES) {
    invalidArgument(rt, 'format_int: format too long');
  }
  return rt.alloc.string(formatInteger(text, n, width));
}

const MINUS = 0x2d;
const ZERO = 0x30;
const UNDERSCORE = 0x5f;

/** By character: its value as a digit, or more than any. */
const DIGITS = Uint8Array.from({ length: 256 }, (_, code) => {
  const digit = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(digit) ? 16 : digit;
});

/** Of the letters `x`, `o` and `b`, after a 0. */
function radixOf(letter: number): number {
  if (letter === 0x78) return 16;
  if (letter === 0x6f) return 8;
  return letter === 0x62 ? 2 : 10;
}

/** The usual cases, read where they lie, if a JavaScript number holds them exactly. Else NaN. */
function shortIntegerIn(memory: Memory, string: Block): number {
  const { bytes } = memory;
  const end = string + memory.stringLength(string);
  const isNegative = bytes[string] === MINUS;
  let at = isNegative ? string + 1 : string;
  const radix = bytes[at] === ZERO ? radixOf(bytes[at + 1]) : 10;
  if (radix !== 10) at += 2;
  if (at >= end || bytes[at] === UNDERSCORE) return NaN;
  let n = 0;
  for (; at < end; at++) {
    if (bytes[at] === UNDERSCORE) continue;
    const digit = DIGITS[bytes[at]];
    if (!(digit < radix)) return NaN;
    n = n * radix + digit;
  }
  if (n > Number.MAX_SAFE_INTEGER) return NaN;
  return isNegative ? 0 - n : n;
}

/** An `of_string`. `result` is given the integer as the two halves of 64 bits. */
export const parserOf =
  (
    width: Width,
    caller: string,
    result: (rt: Core, low: number, high: number) => Value,
  ): Primitive =>
  (rt, slot) => {
    const { memory } = rt;
    const short = shortIntegerIn(memory, memory.load(slot));
    if ((short | 0) === short) return result(rt, short | 0, short >> 31);
    if (width > 32 && !Number.isNaN(short))
      return result(rt, short | 0, Math.floor(short / 2 ** 32) | 0);
    const n = parseInteger(memory.textOf(memory.load(slot)), width);
    if (n === null) return raisingFailure(rt, caller);
    return result(rt, Number(BigInt.asIntN(32, n)), Number(n >> 32n));
  };
