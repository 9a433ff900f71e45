/** The error function and its complement. */
import { ldexp, withSignOf } from '../bits';
import { scaledExp } from './exponential';
import {
  ONE,
  add,
  divide,
  extend,
  lazyTable,
  multiply,
  product,
  roundScaled,
  squareRoot,
  subtract,
  sumSeries,
  type Extended,
} from './extended';
import { PI } from './trigonometric';

const ROOT_PI = squareRoot(PI);
/** Below this the power series is used, and above it the continued fraction. */
const CROSSOVER = 3;
const FRACTION_DEPTH = 64;
/** From here up, erfc rounds to 0. */
const UNDERFLOW = 28;
/** Keeps the series clear of subnormal numbers. */
const SCALE_BITS = 128;

/** No series below the crossover has more terms. */
const MAX_TERMS = 128;

const ratioOfTerms = lazyTable(MAX_TERMS, (n) =>
  divide(extend(1 - 2 * n), extend(n * (2 * n + 1))),
);

/** erf x, times 2^`scaleBits`. */
function powerSeries(x: number, scaleBits: number): Extended {
  const square = product(x, x);
  const series = sumSeries(extend(ldexp(x, scaleBits + 1)), (term, n) =>
    multiply(multiply(term, square), ratioOfTerms(n)),
  );
  return divide(series, ROOT_PI);
}

/** erfc x = exp (−x²) / √π / (x + ½ / (x + 1 / (x + 1½ / …))) */
function continuedFraction(x: number): number {
  if (x >= UNDERFLOW) return 0;
  let denominator = extend(x);
  for (let n = FRACTION_DEPTH; n > 0; n--) {
    denominator = add(extend(x), divide(extend(n / 2), denominator));
  }
  return scaledExp(product(x, -x), divide(ONE, multiply(denominator, ROOT_PI)));
}

export function erf(x: number): number {
  if (Number.isNaN(x) || x === 0) return x;
  if (Math.abs(x) < CROSSOVER) return roundScaled(powerSeries(x, SCALE_BITS), -SCALE_BITS);
  return withSignOf(1 - continuedFraction(Math.abs(x)), x);
}

export function erfc(x: number): number {
  if (Number.isNaN(x)) return x;
  if (Math.abs(x) < CROSSOVER) return subtract(ONE, powerSeries(x, 0)).head;
  return x > 0 ? continuedFraction(x) : 2 - continuedFraction(-x);
}
