const LANES = 64;
const SEED = 42n;
const MAX_INT = 2 ** 62;

const f32 = Math.fround;
const bits = new DataView(new ArrayBuffer(4));

/**
 * Memprof samples each allocated word with a fixed probability. So as not to toss a coin for every
 * word, it draws the distance to the next sample from a geometric distribution.
 *
 * To sample the same blocks as the real runtime, this has its generator (64 interleaved streams of
 * xoshiro128+, seeded by splitmix64) and its single-precision approximation of the logarithm.
 */
export class Sampler {
  /** 0 when nothing is being sampled. */
  rate = 0;
  /** Four words for each lane; empty until first used. */
  private state = new Uint32Array(0);
  private readonly batch = new Float64Array(LANES);
  private used = LANES;
  private scale = 0;
  /** Words to go before the next sample outside the minor heap. */
  private wordsToNextSample = 0;

  start(rate: number): void {
    if (this.state.length === 0) this.state = seedLanes();
    this.rate = rate;
    if (rate === 0) return;
    this.scale = rate === 1 ? 0 : f32(1 / Math.log1p(-rate));
    this.used = LANES;
    this.wordsToNextSample = this.nextGap() - 1;
  }

  /** The number of words up to and including the next one sampled. */
  nextGap(): number {
    if (this.used === LANES) {
      for (let lane = 0; lane < LANES; lane++) {
        const gap = f32(1 + f32(logOfFraction(this.nextBits(lane)) * this.scale));
        this.batch[lane] = Math.min(Math.trunc(gap), MAX_INT);
      }
      this.used = 0;
    }
    return this.batch[this.used++];
  }

  /** How many of the next `words` words are sampled. */
  samplesIn(words: number): number {
    let samples = 0;
    for (; this.wordsToNextSample < words; samples++) this.wordsToNextSample += this.nextGap();
    this.wordsToNextSample -= words;
    return samples;
  }

  private nextBits(lane: number): number {
    const s = this.state.subarray(lane * 4);
    const result = (s[0] + s[3]) >>> 0;
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 11) | (s[3] >>> 21);
    return result;
  }
}

function seedLanes(): Uint32Array<ArrayBuffer> {
  const wrap = (n: bigint): bigint => BigInt.asUintN(64, n);
  const words = BigUint64Array.from({ length: LANES * 2 }, (_, index) => {
    let z = wrap(SEED + BigInt(index + 1) * 0x9e3779b97f4a7c15n);
    z = wrap((z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
    z = wrap((z ^ (z >> 27n)) * 0x94d049bb133111ebn);
    return z ^ (z >> 31n);
  });
  return new Uint32Array(words.buffer);
}

/** About ln((n + ½) / 2³²): the float's exponent, and a cubic in its mantissa. */
function logOfFraction(n: number): number {
  bits.setFloat32(0, f32(n) + 0.5);
  const exponent = bits.getInt32(0) >> 23;
  const x = 1 + (bits.getInt32(0) & 0x7fffff) / 2 ** 23;
  const inner = f32(f32(-0.720478916626) + f32(x * f32(0.107132064797)));
  const cubic = f32(x * f32(f32(2.104659476859) + f32(x * inner)));
  return f32(cubic + f32(f32(-111.701724334061) + f32(f32(0.6931471805) * exponent)));
}
