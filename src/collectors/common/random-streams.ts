/**
 * The random numbers behind Memprof: 64 streams that take turns. Each is Blackman and Vigna's
 * xoshiro128+, and their states are the first outputs of SplitMix64 from a seed.
 */
const STREAM_COUNT = 64;
const STATE_WORDS = 4;

export interface RandomStreams {
  readonly seed: number;
  /** Empty until first used, so as not to weigh on checkpoints. */
  states: Uint32Array;
  turn: number;
}

export const newStreams = (seed: number): RandomStreams => ({
  seed,
  states: new Uint32Array(0),
  turn: 0,
});

/** 32 bits from the stream whose turn it is. */
export function draw(streams: RandomStreams): number {
  if (streams.states.length === 0) streams.states = seededStates(streams.seed);
  const { states } = streams;
  const at = streams.turn * STATE_WORDS;
  streams.turn = (streams.turn + 1) % STREAM_COUNT;
  const [a, b, c, d] = [states[at], states[at + 1], states[at + 2], states[at + 3]];
  states[at] = a ^ b ^ d;
  states[at + 1] = a ^ b ^ c;
  states[at + 2] = a ^ (b << 9) ^ c;
  states[at + 3] = rotateLeft(b ^ d, 11);
  return (a + d) >>> 0;
}

/** Throws away a number from each stream that has not had its turn in this round. */
export function finishRound(streams: RandomStreams): void {
  while (streams.turn !== 0) draw(streams);
}

const rotateLeft = (x: number, bits: number): number => (x << bits) | (x >>> (32 - bits));

function seededStates(seed: number): Uint32Array {
  const length = (STREAM_COUNT * STATE_WORDS) / 2;
  return new Uint32Array(BigUint64Array.from({ length }, (_, n) => splitMix(seed, n + 1)).buffer);
}

const GOLDEN_STEP = 0x9e3779b97f4a7c15n;
/** Each folds the high bits down by a shift, then multiplies. */
const SCRAMBLES = [
  [30n, 0xbf58476d1ce4e5b9n],
  [27n, 0x94d049bb133111ebn],
  [31n, 1n],
];

/** The generator's nth output depends on the seed and n alone. */
function splitMix(seed: number, n: number): bigint {
  return SCRAMBLES.reduce(
    (x, [shift, factor]) => BigInt.asUintN(64, (x ^ (x >> shift)) * factor),
    BigInt.asUintN(64, BigInt(seed) + BigInt(n) * GOLDEN_STEP),
  );
}
