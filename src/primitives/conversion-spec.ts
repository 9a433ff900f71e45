/** A format for C's `printf` that has one conversion, which is what `Printf` hands down. */
import { Crash } from '../machine/fail';

export interface ConversionSpec {
  before: string;
  flags: string;
  width: number;
  precision: number | undefined;
  letter: string;
  after: string;
}

const SPEC = /^((?:[^%]|%%)*)%([-+ #0']*)(\d*)(?:\.(\d*))?[lLn]?([a-zA-Z])((?:[^%]|%%)*)$/;

/** Engines cannot make much longer strings. */
const MAX_FIELD_LENGTH = 2 ** 28;

/** Returns the length of a field, or ends the run if it is too long to print. */
export function requirePrintable(length: number): number {
  if (length <= MAX_FIELD_LENGTH) return length;
  throw new Crash(`A format asks for ${length} characters; the limit is ${MAX_FIELD_LENGTH}.`);
}

/** `letters` are the conversions that suit the argument. */
export function parseConversionSpec(format: string, letters: string): ConversionSpec {
  const match = SPEC.exec(format);
  if (match === null || !letters.includes(match[5])) {
    throw new Crash(`The C format ${JSON.stringify(format)} does not suit its argument.`);
  }
  const [, before, flags, width, precision, letter, after] = match;
  return {
    before: before.replaceAll('%%', '%'),
    flags,
    width: requirePrintable(Number(width)),
    precision: precision === undefined ? undefined : requirePrintable(Number(precision)),
    letter,
    after: after.replaceAll('%%', '%'),
  };
}

export function signText({ flags }: ConversionSpec, negative: boolean): string {
  if (negative) return '-';
  if (flags.includes('+')) return '+';
  return flags.includes(' ') ? ' ' : '';
}

/** Pads to the width. Zeros, where they are allowed, go between the prefix and the digits. */
export function layOut(
  { before, flags, width, after }: ConversionSpec,
  prefix: string,
  digits: string,
  zerosAllowed: boolean,
): string {
  if (flags.includes('-')) return before + (prefix + digits).padEnd(width) + after;
  const filled =
    zerosAllowed && flags.includes('0') ? digits.padStart(width - prefix.length, '0') : digits;
  return before + (prefix + filled).padStart(width) + after;
}
