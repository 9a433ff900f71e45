/**
 * Floats as text, digit for digit as glibc prints them: the exact value, rounded to nearest with
 * ties to even. JavaScript's own conversions are exact too, but they round ties up and stop at 100
 * digits, so those cases are worked out from the full decimal expansion.
 */
import { layOut, parseConversionSpec, signText } from '../conversion-spec';
import { isNegative, ldexp, shiftRounding, toDyadic } from './bits';

const DEFAULT_PRECISION = 6;
const MAX_NATIVE_PRECISION = 100;
/** From here up, `toFixed` gives an exponent. */
const NATIVE_FIXED_LIMIT = 1e21;
/** No double has a digit other than 0 further than this after the point. */
const MAX_DECIMALS = 1074;
const FRACTION_HEX_DIGITS = 13;

/** As C's `printf`. `negative` is there for NaN, whose sign a number cannot carry. */
export function formatFloat(format: string, x: number, negative = isNegative(x)): string {
  const spec = parseConversionSpec(format, 'feEgGFaA');
  const isUpper = spec.letter < 'a';
  const letter = isUpper ? spec.letter.toLowerCase() : spec.letter;
  const inCase = (text: string): string => (isUpper ? text.toUpperCase() : text);
  const sign = signText(spec, negative);
  if (!Number.isFinite(x)) {
    return layOut(spec, sign, inCase(Number.isNaN(x) ? 'nan' : 'inf'), false);
  }

  const magnitude = Math.abs(x);
  const precision = spec.precision ?? DEFAULT_PRECISION;
  const alternate = spec.isAlternate;
  let text: string;
  if (letter === 'f') text = fixed(magnitude, precision);
  else if (letter === 'e') text = scientific(significantDigits(magnitude, precision + 1));
  else if (letter === 'g') text = general(magnitude, precision || 1, alternate);
  else text = hexadecimal(magnitude, spec.precision ?? -1);
  if (alternate && !text.includes('.')) text = text.replace(/[ep]|$/, '.$&');
  return layOut(spec, letter === 'a' ? sign + inCase('0x') : sign, inCase(text), true);
}

/** OCaml's `%h`. A negative precision asks for as many digits as it takes. */
export function formatHexFloat(x: number, precision: number, sign: string): string {
  if (Number.isFinite(x)) return `${sign}0x${hexadecimal(Math.abs(x), precision)}`;
  return sign + (Number.isNaN(x) ? 'nan' : 'infinity');
}

function hexadecimal(x: number, precision: number): string {
  const { mantissa, exponent } = toDyadic(x);
  const count = precision < 0 ? FRACTION_HEX_DIGITS : Math.min(precision, FRACTION_HEX_DIGITS);
  const rounded = shiftRounding(mantissa, 4 * (FRACTION_HEX_DIGITS - count));
  const digits = rounded.toString(16).padStart(count + 1, '0');
  const shown = precision < 0 ? trimZeros(digits) : digits.padEnd(precision + 1, '0');
  const power = x === 0 ? 0 : exponent + 4 * FRACTION_HEX_DIGITS;
  return `${withPoint(shown, 1)}p${power < 0 ? '' : '+'}${power}`;
}

function fixed(x: number, decimals: number): string {
  if (x < NATIVE_FIXED_LIMIT && decimals <= MAX_NATIVE_PRECISION && !mayBeTie(x, decimals)) {
    return x.toFixed(decimals);
  }
  const digits = scaledDigits(x, decimals).padStart(decimals + 1, '0');
  return withPoint(digits, digits.length - decimals);
}

/** The number d.ddd × 10^`exponent`. */
interface Decimal {
  digits: string;
  exponent: number;
}

function scientific({ digits, exponent }: Decimal): string {
  const power = String(Math.abs(exponent)).padStart(2, '0');
  return `${withPoint(digits, 1)}e${exponent < 0 ? '-' : '+'}${power}`;
}

function general(x: number, count: number, keepZeros: boolean): string {
  const { digits: all, exponent } = significantDigits(x, count);
  const digits = keepZeros ? all : trimZeros(all);
  if (exponent < -4 || exponent >= count) return scientific({ digits, exponent });
  if (exponent < 0) return withPoint('0'.repeat(-exponent) + digits, 1);
  return withPoint(digits.padEnd(exponent + 1, '0'), exponent + 1);
}

function significantDigits(x: number, count: number): Decimal {
  const nativeCount = Math.min(count, MAX_NATIVE_PRECISION);
  const text = x.toExponential(nativeCount - 1);
  // Its digits, with a point after the first if there are more, then `e` and the exponent.
  const end = nativeCount === 1 ? 1 : nativeCount + 1;
  const exponent = Number(text.slice(end + 1));
  const decimals = count - 1 - exponent;
  // No double is near enough to a power of ten for rounding at 100 digits to change the exponent.
  const native = count === nativeCount && !mayBeTie(x, decimals);
  const digits = native
    ? text[0] + text.slice(2, end)
    : scaledDigits(x, decimals).padStart(count, '0');
  return { digits, exponent };
}

/** Halfway cases are odd multiples of 10^-`decimals` / 2, and so of 2^-(`decimals` + 1). */
function mayBeTie(x: number, decimals: number): boolean {
  const scaled = ldexp(x, decimals + 1);
  return Number.isInteger(scaled) && !Number.isInteger(scaled / 2);
}

/** The digits of the integer nearest to x × 10^`decimals`. */
function scaledDigits(x: number, decimals: number): string {
  if (decimals > MAX_DECIMALS) {
    return scaledDigits(x, MAX_DECIMALS) + '0'.repeat(decimals - MAX_DECIMALS);
  }
  const { mantissa, exponent } = toDyadic(x);
  const scale = (twos: number, tens: number): bigint =>
    (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  const numerator = mantissa * scale(exponent, decimals);
  const denominator = scale(-exponent, -decimals);
  const quotient = numerator / denominator;
  const roundsUp = 2n * (numerator % denominator) + (quotient & 1n) > denominator;
  return String(roundsUp ? quotient + 1n : quotient);
}

function trimZeros(digits: string): string {
  let length = digits.length;
  while (length > 1 && digits[length - 1] === '0') length--;
  return digits.slice(0, length);
}

const withPoint = (digits: string, position: number): string =>
  digits.length > position ? `${digits.slice(0, position)}.${digits.slice(position)}` : digits;
