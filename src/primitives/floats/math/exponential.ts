/** Exponentials, logarithms and powers. Each takes a value from a table and corrects it by a series. */
import { exponentOf, isNegative, ldexp } from '../bits';
import {
  ONE,
  add,
  divide,
  extend,
  lazyTable,
  multiply,
  product,
  productError,
  roundScaled,
  squareRoot,
  sum,
  sumError,
  sumSeries,
  type Extended,
} from './extended';

export const LN2: Extended = { head: Math.LN2, tail: 2.3190468138462996e-17 };

const STEPS_PER_DOUBLING = 64;
const STEP = multiply(LN2, extend(1 / STEPS_PER_DOUBLING));
/** Beyond this, eˣ is 0 or infinite. */
const EXP_LIMIT = 800;

const expOfSteps = lazyTable(STEPS_PER_DOUBLING, (steps) => {
  const x = multiply(STEP, extend(steps));
  return sumSeries(ONE, (term, n) => divide(multiply(term, x), extend(n)));
});

const stepsIn = (x: number): number => Math.floor(x / STEP.head + 0.5) | 0;
const doublingsIn = (steps: number): number => Math.floor(steps / STEPS_PER_DOUBLING);

/** `factor` × eˣ. The factor must be far from overflow and underflow. */
export function scaledExp(x: Extended, factor?: Extended): number {
  if (!(Math.abs(x.head) < EXP_LIMIT)) return x.head < 0 ? 0 : x.head * Infinity;
  const steps = stepsIn(x.head);
  return roundScaled(expLessDoublings(x, steps, factor), doublingsIn(steps));
}

/** Below this, the table's error would show in the difference of eˣ from 1. */
const SERIES_LIMIT = 1 / 16;

/** eˣ, far from overflow and underflow. Near 0, its difference from 1 is precise too. */
export function extendedExp(x: number): Extended {
  if (Math.abs(x) < SERIES_LIMIT) {
    let fromCube = 0;
    for (let n = 12; n >= 3; n--) fromCube = ((1 + fromCube) * x) / n;
    const halfSquare = product(x, x / 2);
    return add(sum(1, x), add(halfSquare, extend(halfSquare.head * fromCube)));
  }
  const steps = stepsIn(x);
  return multiply(expLessDoublings(extend(x), steps), extend(ldexp(1, doublingsIn(steps))));
}

/** `factor` × eˣ, but for the whole doublings in `steps`, which is the nearest number of them. */
function expLessDoublings({ head, tail }: Extended, steps: number, factor?: Extended): Extended {
  const whole = steps * STEP.head;
  const correction = tail - productError(steps, STEP.head, whole) - steps * STEP.tail;
  const r = head - whole + correction;
  const series =
    r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720 + r / 5040)))));
  const small = sumError(head - whole, correction, r) + series;

  const index = steps & (STEPS_PER_DOUBLING - 1);
  const base = factor === undefined ? expOfSteps(index) : multiply(expOfSteps(index), factor);
  const linear = base.head * r;
  const leading = base.head + linear;
  const lost = sumError(base.head, linear, leading) + productError(base.head, r, linear);
  return sum(leading, lost + base.tail * (1 + r) + base.head * small);
}

export const exp = (x: number): number => scaledExp(extend(x));

export const exp2 = (x: number): number => expOfProduct(x, LN2);

function expOfProduct(x: number, logarithm: Extended): number {
  const rough = x * logarithm.head;
  return scaledExp(Math.abs(rough) < EXP_LIMIT ? multiply(extend(x), logarithm) : extend(rough));
}

/** The table holds the logarithms of multiples of one part in this many. */
const LOG_GRID = 128;

/** log (a / b) is 2 (s + s³/3 + s⁵/5 + …), where s is (a − b) / (a + b). */
const logOnGrid = lazyTable(2 * LOG_GRID, (point) => {
  const s = divide(extend(point - LOG_GRID), extend(point + LOG_GRID));
  const square = multiply(s, s);
  return sumSeries(add(s, s), (term, n) =>
    multiply(multiply(term, square), divide(extend(2 * n - 1), extend(2 * n + 1))),
  );
});

/** For a finite x above 0. */
export function extendedLog(x: number): Extended {
  let doublings = exponentOf(x);
  let nearOne = ldexp(x, -doublings);
  if (nearOne > Math.SQRT2) {
    nearOne /= 2;
    doublings++;
  }
  const point = (nearOne * LOG_GRID + 0.5) | 0;
  const onGrid = point / LOG_GRID;
  const total = nearOne + onGrid;
  const s = (nearOne - onGrid) / total;
  const remainder = nearOne - onGrid - s * total - productError(s, total, s * total);
  const sTail = (remainder - s * sumError(nearOne, onGrid, total)) / total;
  const square = s * s;
  const series = s * square * (1 / 3 + square * (1 / 5 + square * (1 / 7 + square / 9)));

  const grid = logOnGrid(point);
  const whole = doublings * LN2.head;
  const wholeTail = productError(doublings, LN2.head, whole) + doublings * LN2.tail;
  const coarse = whole + grid.head;
  const leading = coarse + 2 * s;
  const lost = sumError(whole, grid.head, coarse) + sumError(coarse, 2 * s, leading);
  return sum(leading, lost + wholeTail + grid.tail + 2 * (sTail + series));
}

export const hasFiniteLog = (x: number): boolean => x > 0 && x < Infinity;

export const log = (x: number): number => (hasFiniteLog(x) ? extendedLog(x).head : Math.log(x));

export const log2 = (x: number): number =>
  hasFiniteLog(x) ? divide(extendedLog(x), LN2).head : Math.log(x);

/** As in C, which unlike JavaScript makes every power of 1 be 1. */
export function pow(x: number, y: number): number {
  if (x === 1 || y === 0 || (x === -1 && Math.abs(y) === Infinity)) return 1;
  if (y === 2) return x * x;
  const magnitude = Math.abs(x);
  if (!hasFiniteLog(magnitude) || !Number.isFinite(y)) return x ** y;
  if (x < 0 && !Number.isInteger(y)) return NaN;
  const result = magnitude === 1 ? 1 : expOfProduct(y, extendedLog(magnitude));
  return isNegative(x) && y % 2 !== 0 ? -result : result;
}

export function hypot(x: number, y: number): number {
  const larger = Math.max(Math.abs(x), Math.abs(y));
  if (!hasFiniteLog(larger)) return Math.hypot(x, y);
  const scale = exponentOf(larger);
  const a = ldexp(x, -scale);
  const b = ldexp(y, -scale);
  return roundScaled(squareRoot(add(product(a, a), product(b, b))), scale);
}
