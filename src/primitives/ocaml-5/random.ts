/**
 * The generator behind OCaml 5's `Random`: L64X128 of Steele and Vigna's LXM family.
 *
 * Its state is a bigarray of four 64-bit numbers. The first two are the increment and the value of
 * a linear congruential generator, and the other two a xoroshiro128 generator. A result is the sum
 * of the two generators' values, put through Lea's mixing function; then each takes a step.
 */
import type { Primitives } from '../../machine/primitive';
import { CustomKind } from '../../memory/custom';
import { dataOf } from '../bigarray/descriptor';
import { requireInMemory } from '../raw-bytes';

const STATE_BYTES = 32;
const LINEAR_MULTIPLIER = 0xd1342543de82ef95n;
const MIXING_MULTIPLIER = 0xdaba0b6eb09322e3n;

/** Storing here keeps the low 64 bits, which lets the engine do without real big numbers. */
const state = new BigUint64Array(4);
const stateHalves = new Int32Array(state.buffer);
const result = new BigUint64Array(1);
const resultHalves = new Int32Array(result.buffer);

function mix(): void {
  result[0] = state[1] + state[2];
  for (let round = 0; round < 2; round++) {
    resultHalves[0] ^= resultHalves[1];
    result[0] *= MIXING_MULTIPLIER;
  }
  resultHalves[0] ^= resultHalves[1];
}

function stepXoroshiro(): void {
  const low = stateHalves[4];
  const high = stateHalves[5];
  const bothLow = low ^ stateHalves[6];
  const bothHigh = high ^ stateHalves[7];
  // The first word turned left by 24 bits, with `both`, and `both` shifted left by 16.
  stateHalves[4] = ((low << 24) | (high >>> 8)) ^ bothLow ^ (bothLow << 16);
  stateHalves[5] = ((high << 24) | (low >>> 8)) ^ bothHigh ^ ((bothHigh << 16) | (bothLow >>> 16));
  // `both` turned left by 37.
  stateHalves[6] = (bothHigh << 5) | (bothLow >>> 27);
  stateHalves[7] = (bothLow << 5) | (bothHigh >>> 27);
}

export const randomPrimitives: Primitives = {
  caml_lxm_next({ alloc, memory }, array) {
    const { halves } = memory;
    const start = requireInMemory(memory, dataOf(memory, memory.load(array)), STATE_BYTES) >> 2;
    for (let i = 0; i < stateHalves.length; i++) stateHalves[i] = halves[start + i];
    mix();
    state[1] = state[1] * LINEAR_MULTIPLIER + state[0];
    stepXoroshiro();
    for (let i = 0; i < stateHalves.length; i++) halves[start + i] = stateHalves[i];
    return alloc.boxedInt(CustomKind.Int64, resultHalves[0], resultHalves[1]);
  },
};
