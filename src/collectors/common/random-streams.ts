/**
 * The random numbers behind Memprof: 64 streams that take turns. Each is Blackman and Vigna's
 * xoshiro128+, and their states are the first outputs of SplitMix64 from the seed 42.
 */
const STREAM_COUNT = 64;
const STATE_WORDS = 4;
const SEED = 42n;

export class RandomStreams {
  /** Empty until first used, so as not to weigh on checkpoints. */
  private states = new Uint32Array(0);
  private turn = 0;

  /** 32 bits from the stream whose turn it is. */
  next(): number {
    if (this.states.length === 0) this.states = seededStates();
    const { states } = this;
    const at = this.turn * STATE_WORDS;
    this.turn = (this.turn + 1) % STREAM_COUNT;
    const [a, b, c, d] = [states[at], states[at + 1], states[at + 2], states[at + 3]];
    states[at] = a ^ b ^ d;
    states[at + 1] = a ^ b ^ c;
    states[at + 2] = a ^ (b << 9) ^ c;
    states[at + 3] = rotateLeft(b ^ d, 11);
    return (a + d) >>> 0;
  }

  /** Throws away a number from each stream that has not had its turn in this round. */
  finishRound(): void {
    while (this.turn !== 0) this.next();
  }
}

const rotateLeft = (x: number, bits: number): number => (x << bits) | (x >>> (32 - bits));

function seededStates(): Uint32Array<ArrayBuffer> {
  const length = (STREAM_COUNT * STATE_WORDS) / 2;
  return new Uint32Array(BigUint64Array.from({ length }, (_, n) => splitMix(n + 1)).buffer);
}

const GOLDEN_STEP = 0x9e3779b97f4a7c15n;
/** Each folds the high bits down by a shift, then multiplies. */
const SCRAMBLES = [
  [30n, 0xbf58476d1ce4e5b9n],
  [27n, 0x94d049bb133111ebn],
  [31n, 1n],
];

/** The generator's nth output depends on n alone. */
function splitMix(n: number): bigint {
  return SCRAMBLES.reduce(
    (x, [shift, factor]) => BigInt.asUintN(64, (x ^ (x >> shift)) * factor),
    BigInt.asUintN(64, SEED + BigInt(n) * GOLDEN_STEP),
  );
}
