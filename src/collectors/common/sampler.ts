/**
 * Memprof samples each allocated word with a fixed probability. So as not to toss a coin for every
 * word, it draws the gap to the next sample: for u uniform between 0 and 1, the whole part of
 * 1 + ln u / ln (1 − rate) has the geometric distribution that the coins would give.
 *
 * The same blocks are sampled as in the real runtime, because these facts are the same:
 *
 * - Each gap uses one number from `RandomStreams`. They are seeded once in a run, and every start
 *   at a rate above 0 begins a new round of them.
 * - The arithmetic is in single precision, and ln u is an estimate: a line in u's binary exponent
 *   plus a cubic in its mantissa.
 * - Blocks outside the minor heap are laid end to end on one line of words, so a gap that one block
 *   does not use up carries over to the next.
 */
import type { ReleaseName } from '../../machine/release';
import { draw, finishRound, newStreams, type RandomStreams } from './random-streams';

const LONGEST_GAP_WORDS = 2 ** 62;

export interface Sampler {
  readonly release: ReleaseName;
  readonly streams: RandomStreams;
  /** 0 when nothing is being sampled. */
  rate: number;
  /** 1 / ln (1 − rate). */
  wordsPerLog: number;
  /** How many words of the line come before its next sample. */
  unsampledWords: number;
}

export function newSampler(release: ReleaseName, seed: number): Sampler {
  return { release, streams: newStreams(seed), rate: 0, wordsPerLog: 0, unsampledWords: 0 };
}

export function startSampling(sampler: Sampler, rate: number): void {
  sampler.rate = rate;
  if (rate === 0) return;
  sampler.wordsPerLog = single(1 / Math.log1p(-rate));
  finishRound(sampler.streams);
  sampler.unsampledWords = nextGap(sampler) - 1;
}

/** The number of words up to and including the next one sampled. */
export function nextGap({ release, streams, wordsPerLog }: Sampler): number {
  const gap = multiplyAdd(estimateLog(draw(streams), release), wordsPerLog, 1);
  return Math.min(Math.trunc(gap), LONGEST_GAP_WORDS);
}

/** Adds this many words to the line, and returns how many of them are sampled. */
export function samplesIn(sampler: Sampler, words: number): number {
  let samples = 0;
  let sampleAt = sampler.unsampledWords;
  for (; sampleAt < words; sampleAt += nextGap(sampler)) samples++;
  sampler.unsampledWords = sampleAt - words;
  return samples;
}

/** The samples in the last words of a young block, of which the first is known to be one. */
export function samplesFromTrigger(sampler: Sampler, words: number): number {
  let samples = 0;
  for (let left = words; left > 0; left -= nextGap(sampler)) samples++;
  return samples;
}

const single = Math.fround;

/** a × b + c, rounded to single precision after each operation. */
const multiplyAdd = (a: number, b: number, c: number): number => single(single(a * b) + c);

/** Highest power first. */
const MANTISSA_CUBIC = [0.107132064797, -0.720478916626, 2.104659476859, 0].map(single);
const EXPONENT_SLOPE = single(0.6931471805);
const EXPONENT_INTERCEPT = single(-111.701724334061);
/** The line is fitted to the exponent as a single-precision float stores it. */
const EXPONENT_BIAS = 127;

/** About ln u, where u is (bits + ½) / 2³². The releases add its three terms in different orders. */
function estimateLog(bits: number, release: ReleaseName): number {
  const x = single(single(bits) + 0.5);
  const exponent = x === 2 ** 32 ? 32 : 31 - Math.clz32(x);
  const mantissa = x / 2 ** exponent;
  const cubic = MANTISSA_CUBIC.reduce((total, term) => multiplyAdd(total, mantissa, term));
  const [first, last] =
    release === '4.14' ? [EXPONENT_INTERCEPT, cubic] : [single(EXPONENT_INTERCEPT + cubic), 0];
  return single(multiplyAdd(exponent + EXPONENT_BIAS, EXPONENT_SLOPE, first) + last);
}
