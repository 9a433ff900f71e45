/** `float_of_string`: what C's `strtod` takes, with underscores anywhere. */
import { FRACTION_BITS, SIGN_BIT, bitLength, fromDyadic, ldexp, type Dyadic } from './bits';
import { POSITIVE_NAN } from './boxes';

/** The two halves of a NaN. */
export interface NanBits {
  low: number;
  high: number;
}

const SIGNED = /^([ \t-\r]*)([-+]?)(.*)$/s;
const PLAIN = /^-?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?$/;
const DECIMAL = /^(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/;
const HEXADECIMAL = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([ \t-\r]*)([-+]?\d+))?$/;
const NAN = /^nan(?:\(([\da-z]*)\))?$/;
const C_INTEGER = /^(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/;

/** Null if the text is not a float. */
export function parseFloatText(text: string): number | NanBits | null {
  if (PLAIN.test(text)) return Number(text);
  const [, space, sign, body] = SIGNED.exec(text.replaceAll('_', '').toLowerCase())!;
  const nan = NAN.exec(body);
  if (nan !== null) return nanWithPayload(nan[1] ?? '', sign === '-');
  const magnitude = parseMagnitude(body, space !== '');
  return magnitude !== null && sign === '-' ? -magnitude : magnitude;
}

function parseMagnitude(body: string, afterSpace: boolean): number | null {
  if (DECIMAL.test(body)) return Number(body);
  if (body === 'inf' || body === 'infinity') return Infinity;
  const match = HEXADECIMAL.exec(body);
  if (match === null) return null;
  const [, whole, fraction = '', spaceInExponent, power = '0'] = match;
  const exact = {
    mantissa: BigInt(`0x${whole}${fraction}`),
    exponent: Number(power) - 4 * fraction.length,
  };
  // OCaml reads hexadecimal itself, unless leading space hides it and leaves it to `strtod`.
  if (!afterSpace) return roundThenScale(exact);
  return spaceInExponent ? null : fromDyadic(exact);
}

/** Rounds to 53 bits first, so a subnormal result is rounded twice. */
function roundThenScale({ mantissa, exponent }: Dyadic): number {
  const length = bitLength(mantissa);
  return ldexp(fromDyadic({ mantissa, exponent: -length }), exponent + length);
}

function nanWithPayload(text: string, negative: boolean): NanBits {
  const number = C_INTEGER.test(text) ? BigInt(text.replace(/^0(?=\d)/, '0o')) : 0n;
  const payload = number >> 64n === 0n ? number : -1n;
  const fractionHigh = Number(BigInt.asIntN(32, payload >> 32n)) & FRACTION_BITS;
  return {
    low: Number(BigInt.asIntN(32, payload)),
    high: (negative ? SIGN_BIT : 0) | POSITIVE_NAN | fractionHigh,
  };
}
