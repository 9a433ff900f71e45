/** An angle is cut into a number of steps, whose sine comes from a table, and a small remainder. */
import { exponentOf, ldexp } from '../bits';
import {
  ONE,
  divide,
  extend,
  fromFixedPoint,
  lazyTable,
  multiply,
  negate,
  product,
  productError,
  squareRoot,
  subtract,
  sum,
  sumError,
  sumSeries,
  toFixedPoint,
  type Extended,
} from './extended';

const QUARTER_TURN = 64;
const HALF_TURN = 2 * QUARTER_TURN;
const FULL_TURN = 4 * QUARTER_TURN;

/** Enough for the largest double to leave a remainder with over 100 good bits. */
const FRACTION_BITS = 1280;

/** The arc tangent of 1/n, in fixed point. */
function arcCotangent(n: bigint): bigint {
  let total = 0n;
  for (let power = (1n << BigInt(FRACTION_BITS)) / n, k = 1n; power !== 0n; k += 2n) {
    total += power / k;
    power /= -n * n;
  }
  return total;
}

/** By Machin's formula. */
const FIXED_PI = 16n * arcCotangent(5n) - 4n * arcCotangent(239n);
const FIXED_STEP = FIXED_PI / BigInt(HALF_TURN);
export const PI = fromFixedPoint(FIXED_PI, FRACTION_BITS);
const STEP = fromFixedPoint(FIXED_STEP, FRACTION_BITS);
/** The bits of a step that come after those of `STEP`. */
const STEP_REST = fromFixedPoint(
  FIXED_STEP - toFixedPoint(STEP.head, FRACTION_BITS) - toFixedPoint(STEP.tail, FRACTION_BITS),
  FRACTION_BITS,
).head;

/** Below this, an angle's sine, tangent and their inverses all round to the angle itself. */
const TINY = 2 ** -27;
/** From here up, three doubles do not hold enough of π. */
const HUGE = 2 ** 36;

const sineOfSteps = lazyTable(FULL_TURN, (steps): Extended => {
  if (steps >= HALF_TURN) return negate(sineOfSteps(steps - HALF_TURN));
  if (steps > QUARTER_TURN) return sineOfSteps(HALF_TURN - steps);
  const angle = multiply(STEP, extend(steps));
  const square = multiply(angle, angle);
  return sumSeries(angle, (term, n) =>
    divide(multiply(term, square), extend(-2 * n * (2 * n + 1))),
  );
});

interface Angle {
  steps: number;
  remainder: Extended;
}

function reduce(x: number): Angle {
  if (Math.abs(x) >= HUGE) {
    const fixed = toFixedPoint(x, FRACTION_BITS);
    const steps = (fixed + BigInt(Math.sign(x)) * (FIXED_STEP / 2n)) / FIXED_STEP;
    const remainder = fromFixedPoint(fixed - steps * FIXED_STEP, FRACTION_BITS);
    return { steps: Number(steps % BigInt(FULL_TURN)), remainder };
  }
  const steps = Math.floor(x / STEP.head + 0.5);
  const whole = steps * STEP.head;
  const first = sum(x - whole, -productError(steps, STEP.head, whole));
  const second = product(steps, STEP.tail);
  const head = first.head - second.head;
  const tail = sumError(first.head, -second.head, head) + first.tail - second.tail;
  return { steps: steps | 0, remainder: sum(head, tail - steps * STEP_REST) };
}

/** sin (a + r) = sin a cos r + cos a sin r, for an angle turned on by `extraSteps`. */
function sineOf({ steps, remainder }: Angle, extraSteps = 0): Extended {
  const sine = sineOfSteps((steps + extraSteps) & (FULL_TURN - 1));
  const cosine = sineOfSteps((steps + extraSteps + QUARTER_TURN) & (FULL_TURN - 1));
  const r = remainder.head;
  const square = r * r;
  const sineSeries = r * square * (-1 / 6 + square * (1 / 120 - square / 5040));
  const cosineSeries = square * (-1 / 2 + square * (1 / 24 + square * (-1 / 720 + square / 40320)));

  const linear = cosine.head * r;
  const leading = sine.head + linear;
  const lost = sumError(sine.head, linear, leading) + productError(cosine.head, r, linear);
  const tails = sine.tail + cosine.tail * r + cosine.head * remainder.tail;
  return sum(leading, lost + tails + cosine.head * sineSeries + sine.head * cosineSeries);
}

const cosineOf = (angle: Angle): Extended => sineOf(angle, QUARTER_TURN);

export function sin(x: number): number {
  if (!Number.isFinite(x)) return NaN;
  return Math.abs(x) < TINY ? x : sineOf(reduce(x)).head;
}

export const cos = (x: number): number => (Number.isFinite(x) ? cosineOf(reduce(x)).head : NaN);

export function tan(x: number): number {
  if (!Number.isFinite(x)) return NaN;
  if (Math.abs(x) < TINY) return x;
  const angle = reduce(x);
  return divide(sineOf(angle), cosineOf(angle)).head;
}

/** Takes the engine's answer, turns the point back by it, and adds the angle that is left. */
function angleOfPoint(y: Extended, x: Extended): number {
  const guess = Math.atan2(y.head, x.head);
  const angle = reduce(guess);
  const sine = sineOf(angle);
  const cosine = cosineOf(angle);
  const across = subtract(multiply(y, cosine), multiply(x, sine)).head;
  return guess + across / (x.head * cosine.head + y.head * sine.head);
}

export function atan2(y: number, x: number): number {
  const slope = Math.abs(y / x);
  if (x > 0 && slope < 2 ** -60) return y / x;
  // On or next to an axis, the answer is a multiple of π/4 that every engine gets right.
  if (!(slope >= 2 ** -60 && slope < 2 ** 60)) return Math.atan2(y, x);
  const scale = -exponentOf(x);
  return angleOfPoint(extend(ldexp(y, scale)), extend(ldexp(x, scale)));
}

export const atan = (x: number): number => atan2(x, 1);

/** The other side of a right triangle whose hypotenuse is 1. */
const otherSide = (x: number): Extended => squareRoot(subtract(ONE, product(x, x)));

export function asin(x: number): number {
  if (!(Math.abs(x) <= 1)) return NaN;
  return Math.abs(x) < TINY ? x : angleOfPoint(extend(x), otherSide(x));
}

export const acos = (x: number): number =>
  Math.abs(x) <= 1 ? angleOfPoint(otherSide(x), extend(x)) : NaN;
