/** Small new arrays, atomic cells that hold integers, and an integer's hash. */
import { Tag } from '../../../memory/value';
import { register } from '../emitter';
import { allocate } from '../instructions/allocation';
import { tagOf, taggedSmall, untagged } from '../instructions/words';
import { load64, type Place } from '../wasm/builder';
import { i32, type I32 } from '../wasm/expressions';
import { Register } from '../workspace';
import type { Call, Inlined, InlinedPrimitives } from './call';

/** Of anything but floats. The primitive ends by polling, so nothing may be pending. */
const make: Inlined = [
  2,
  (call) => {
    const { m } = call;
    const initial = m.keep(call.word(1));
    call.giveUpIf(register(Register.IsPending));
    m.when(initial.low().and(1).eq(0), () => call.giveUpIf(tagOf(m, call.block(1)).eq(Tag.Float)));
    const length = call.count(0);
    const array = allocate(m, length, Tag.Tuple, call.giveUp);
    m.repeat(length, (i) => m.store64(m.field(array, i), initial));
    call.returnNew(array);
  },
];

const sub: Inlined = [
  3,
  (call) => {
    const { m } = call;
    const source = call.block(0);
    const length = call.count(2);
    const first = m.keep(source.add(call.count(1).shl(3)));
    call.giveUpIf(m.isWild(first.add(length.shl(3))));
    const tag = tagOf(m, source).eq(Tag.FloatArray).choose(i32(Tag.FloatArray), i32(Tag.Tuple));
    const array = allocate(m, length, tag, call.giveUp);
    m.repeat(length, (i) => m.store64(m.field(array, i), load64(m.field(first, i))));
    call.returnNew(array);
  },
];

/** The cell in the first argument, if the barrier would ignore a store of this other one. */
function cellOfInteger(call: Call, argument: number): Place {
  const cell = call.m.at(call.block(0));
  const areIntegers = load64(cell).and(call.word(argument)).low().and(1);
  call.giveUpIf(register(Register.WatchesStores).or(call.m.isProbed).or(areIntegers.eq(0)));
  return cell;
}

const shiftedIn = (bits: I32, count: number): I32 => bits.xor(bits.shrU(count));

/** One round of MurmurHash3 and its finish, as in `primitives/hash-mix.ts`. */
const hashOfInteger: Inlined = [
  4,
  (call) => {
    const { m } = call;
    const word = m.keep(call.word(3));
    call.giveUpIf(
      word
        .low()
        .and(1)
        .eq(0)
        .or(untagged(call.word(0)).le(0)),
    );
    const folded = word.xor(word.shr(32)).xor(word.shr(63)).low();
    const scrambled = folded.mul(0xcc9e2d51).rotr(17).mul(0x1b873593);
    const seed = untagged(call.word(2)).low();
    const hash = m.variable(seed.xor(scrambled).rotr(19).mul(5).add(0xe6546b64));
    hash.set(shiftedIn(hash, 16).mul(0x85ebca6b));
    hash.set(shiftedIn(hash, 13).mul(0xc2b2ae35));
    call.returnWord(taggedSmall(shiftedIn(hash, 16).and(0x3fffffff)));
  },
];

export const structurePrimitives: InlinedPrimitives = {
  caml_make_vect: make,
  caml_array_make: make,
  caml_array_sub: sub,
  caml_hash: hashOfInteger,

  caml_atomic_load: [1, (call) => call.returnWord(load64(call.m.at(call.block(0))))],
  caml_atomic_fetch_add: [
    2,
    (call) => {
      const { m } = call;
      const cell = m.at(call.block(0));
      const old = m.keep(load64(cell));
      m.store64(cell, old.add(call.word(1).and(-2)));
      call.returnWord(old);
    },
  ],
  caml_atomic_exchange: [
    2,
    (call) => {
      const cell = cellOfInteger(call, 1);
      const old = call.m.keep(load64(cell));
      call.m.store64(cell, call.word(1));
      call.returnWord(old);
    },
  ],
  caml_atomic_cas: [
    3,
    (call) => {
      const { m } = call;
      const cell = cellOfInteger(call, 2);
      const isAsSeen = m.keep(load64(cell).eq(call.word(1)));
      m.when(isAsSeen, () => m.store64(cell, call.word(2)));
      call.returnBool(isAsSeen);
    },
  ],
};
