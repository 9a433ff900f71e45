/**
 * The functions that glibc does not round correctly. To give the same last bit, these use the same
 * identities and coefficients over the same ranges, with the operations in the same order.
 */
import { frexp, ldexp, withSignOf } from '../bits';
import { exp, log } from './exponential';

/** From here up, e⁻ˣ is lost beside eˣ. */
const ONE_SIDED = 22;
/** Beyond these, x² is lost beside 1, or 1 beside x². */
const SMALL = 2 ** -28;
const LARGE = 2 ** 28;

/** Finite even a little beyond where eˣ overflows. */
function halfExp(x: number): number {
  const whole = exp(x);
  return whole < Infinity ? whole / 2 : (exp(x / 2) / 2) * exp(x / 2);
}

const odd =
  (ofMagnitude: (x: number) => number) =>
  (x: number): number =>
    Math.abs(x) < SMALL ? x : withSignOf(ofMagnitude(Math.abs(x)), x);

export const sinh = odd((x) => {
  if (x >= ONE_SIDED) return halfExp(x);
  const t = Math.expm1(x);
  return (x < 1 ? 2 * t - (t * t) / (t + 1) : t + t / (t + 1)) / 2;
});

export function cosh(signed: number): number {
  const x = Math.abs(signed);
  if (x >= ONE_SIDED) return halfExp(x);
  if (x >= Math.LN2 / 2) return exp(x) / 2 + 0.5 / exp(x);
  const t = Math.expm1(x);
  return 1 + (t * t) / (2 * (1 + t));
}

export function tanh(signed: number): number {
  const x = Math.abs(signed);
  if (x >= 1) return withSignOf(1 - 2 / (Math.expm1(2 * x) + 2), signed);
  const t = Math.expm1(-2 * x);
  return withSignOf(-t / (t + 2), signed);
}

export const asinh = odd((x) => {
  if (x > LARGE) return log(x) + Math.LN2;
  if (x > 2) return log(2 * x + 1 / (Math.sqrt(x * x + 1) + x));
  return Math.log1p(x + (x * x) / (1 + Math.sqrt(1 + x * x)));
});

export function acosh(x: number): number {
  if (x < 1) return NaN;
  if (x >= LARGE) return log(x) + Math.LN2;
  if (x > 2) return log(2 * x - 1 / (x + Math.sqrt(x * x - 1)));
  const t = x - 1;
  return Math.log1p(t + Math.sqrt(2 * t + t * t));
}

export const atanh = odd(
  (x) => Math.log1p(x < 0.5 ? 2 * x + (2 * x * x) / (1 - x) : (2 * x) / (1 - x)) / 2,
);

/** log₁₀ 2 in two parts, the first short enough for its multiples to be exact. */
const LOG10_2_HEAD = 0.30102999566361177;
const LOG10_2_TAIL = 3.694239077158931e-13;

export function log10(x: number): number {
  if (!(x > 0 && x < Infinity)) return Math.log(x);
  const doublings = frexp(x)[1] - (x < 1 ? 0 : 1);
  const rest = doublings * LOG10_2_TAIL + Math.LOG10E * log(ldexp(x, -doublings));
  return rest + doublings * LOG10_2_HEAD;
}

/** A polynomial that is near the cube root between ½ and 1, highest power first. */
const CUBE_ROOT_GUESS = [
  -0.14526389938548637, 0.7849323449766392, -1.8346927748361308, 2.4469312256353444,
  -2.114994941673713, 1.508191937815849, 0.35489576504391984,
];
/** The cube roots of ¼, ½, 1, 2 and 4. */
const CUBE_ROOTS = [
  1 / 1.5874010519681996,
  1 / 1.2599210498948732,
  1,
  1.2599210498948732,
  1.5874010519681996,
];

/** One step of Halley's method from the guess. */
export function cbrt(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return x;
  const [fraction, exponent] = frexp(Math.abs(x));
  const guess = CUBE_ROOT_GUESS.reduce((total, coefficient) => total * fraction + coefficient);
  const cube = guess * guess * guess;
  const root = (guess * (cube + 2 * fraction)) / (2 * cube + fraction);
  return withSignOf(ldexp(root * CUBE_ROOTS[2 + (exponent % 3)], Math.trunc(exponent / 3)), x);
}
