/** A format for C's `printf` that has one conversion, which is what `Printf` hands down. */
import { Crash } from '../machine/fail';

export interface ConversionSpec {
  readonly before: string;
  /** What a number that is not negative starts with. */
  readonly positiveSign: string;
  /** The flags `-`, `0` and `#`. */
  readonly isLeftAligned: boolean;
  readonly padsWithZeros: boolean;
  readonly isAlternate: boolean;
  readonly width: number;
  readonly precision: number | undefined;
  readonly letter: string;
  readonly after: string;
}

const SPEC = /^((?:[^%]|%%)*)%([-+ #0']*)(\d*)(?:\.(\d*))?[lLn]?([a-zA-Z])((?:[^%]|%%)*)$/;

/** Engines cannot make much longer strings. */
const MAX_FIELD_LENGTH = 2 ** 28;

/** Returns the length of a field, or ends the run if it is too long to print. */
export function requirePrintable(length: number): number {
  if (length <= MAX_FIELD_LENGTH) return length;
  throw new Crash(`A format asks for ${length} characters; the limit is ${MAX_FIELD_LENGTH}.`);
}

/** A program uses the same few formats again and again. */
const knownSpecs = new Map<string, ConversionSpec>();
const MAX_KNOWN_SPECS = 256;
const MAX_KNOWN_LENGTH = 32;

/** `letters` are the conversions that suit the argument. */
export function parseConversionSpec(format: string, letters: string): ConversionSpec {
  const known = knownSpecs.get(format);
  if (known !== undefined && letters.includes(known.letter)) return known;
  const spec = parseAnew(format, letters);
  if (knownSpecs.size === MAX_KNOWN_SPECS) knownSpecs.clear();
  if (format.length <= MAX_KNOWN_LENGTH) knownSpecs.set(format, spec);
  return spec;
}

function parseAnew(format: string, letters: string): ConversionSpec {
  const match = SPEC.exec(format);
  if (match === null || !letters.includes(match[5])) {
    throw new Crash(`The C format ${JSON.stringify(format)} does not suit its argument.`);
  }
  const [, before, flags, width, precision, letter, after] = match;
  return {
    before: before.replaceAll('%%', '%'),
    positiveSign: ['+', ' '].find((sign) => flags.includes(sign)) ?? '',
    isLeftAligned: flags.includes('-'),
    padsWithZeros: flags.includes('0'),
    isAlternate: flags.includes('#'),
    width: requirePrintable(Number(width)),
    precision: precision === undefined ? undefined : requirePrintable(Number(precision)),
    letter,
    after: after.replaceAll('%%', '%'),
  };
}

export const signText = (spec: ConversionSpec, negative: boolean): string =>
  negative ? '-' : spec.positiveSign;

/** Pads to the width. Zeros, where they are allowed, go between the prefix and the digits. */
export function layOut(
  { before, isLeftAligned, padsWithZeros, width, after }: ConversionSpec,
  prefix: string,
  digits: string,
  zerosAllowed: boolean,
): string {
  if (prefix.length + digits.length >= width) return before + prefix + digits + after;
  if (isLeftAligned) return before + (prefix + digits).padEnd(width) + after;
  const filled =
    zerosAllowed && padsWithZeros ? digits.padStart(width - prefix.length, '0') : digits;
  return before + (prefix + filled).padStart(width) + after;
}
