/**
 * The functions that are defined by eˣ and ln x. Each is its definition, worked out in extended
 * precision and rounded once, so the result is the same in every engine and is nearly always the
 * double closest to the true value.
 *
 * A definition fails in two places. Near 0 it subtracts numbers that are almost equal, and there
 * the start of the Taylor series is as good as all of it. Far from 0 a step would overflow before
 * the result does, and there the smaller term is too small to count.
 */
import { withSignOf } from '../bits';
import { LN2, extendedExp, extendedLog, hasFiniteLog, log, scaledExp } from './exponential';
import {
  ONE,
  add,
  divide,
  extend,
  product,
  squareRoot,
  subtract,
  sum,
  type Extended,
} from './extended';

/** Below this, x³ does not reach the last bit of x. */
const NEAR_ZERO = 2 ** -27;
/** Above this, 1 is nothing beside eˣ. */
const FAR_EXPONENT = 50;
/** Above this, 1 is nothing beside x. */
const FAR = 2 ** 80;

const HALF = extend(0.5);
const THREE = extend(3);
const LN10 = extendedLog(10);

/** ln (head + tail) is ln head + tail / head, to within the square of that tiny ratio. */
const logOf = ({ head, tail }: Extended): Extended => add(extendedLog(head), extend(tail / head));

/** An odd function with slope 1 at 0, from its values for x above 0. */
const odd =
  (ofMagnitude: (x: number) => number) =>
  (x: number): number =>
    Math.abs(x) >= NEAR_ZERO ? withSignOf(ofMagnitude(Math.abs(x)), x) : x;

/** (eˣ ± e⁻ˣ) / 2, for x from 0 up. */
function halfOfExponentials(x: number, combine: typeof add): number {
  if (!(x < FAR_EXPONENT)) return scaledExp(extend(x), HALF);
  const rising = extendedExp(x);
  return combine(rising, divide(ONE, rising)).head / 2;
}

export const sinh = odd((x) => halfOfExponentials(x, subtract));

export const cosh = (x: number): number => halfOfExponentials(Math.abs(x), add);

/** (e²ˣ − 1) / (e²ˣ + 1) */
export const tanh = odd((x) => {
  const power = extendedExp(Math.min(2 * x, FAR_EXPONENT));
  return divide(subtract(power, ONE), add(power, ONE)).head;
});

/** ln (x + √(x² ± 1)), for x where that is defined and not below 0. */
function logWithRoot(x: number, combine: typeof add): number {
  if (x > FAR) return x === Infinity ? x : add(extendedLog(x), LN2).head;
  return logOf(add(extend(x), squareRoot(combine(product(x, x), ONE)))).head;
}

export const asinh = odd((x) => logWithRoot(x, add));

export const acosh = (x: number): number => (x >= 1 ? logWithRoot(x, subtract) : NaN);

/** ½ ln ((1 + x) / (1 − x)) */
export const atanh = odd((x) => {
  if (x >= 1) return x === 1 ? Infinity : NaN;
  return logOf(divide(sum(1, x), sum(1, -x))).head / 2;
});

export const log10 = (x: number): number =>
  hasFiniteLog(x) ? divide(extendedLog(x), LN10).head : log(x);

/** e to a third of ln |x|, with the sign of x. */
export function cbrt(x: number): number {
  if (!hasFiniteLog(Math.abs(x))) return x;
  return withSignOf(scaledExp(divide(extendedLog(Math.abs(x)), THREE)), x);
}
