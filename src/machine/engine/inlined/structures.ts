/** Small new arrays and copies, a block's tag, and atomic cells that hold integers. */
import { Tag } from '../../../memory/value';
import { register } from '../emitter';
import { allocate } from '../instructions/allocation';
import { sizeOf, tagOf, taggedSmall } from '../instructions/words';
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

function copy(call: Call, first: I32, length: I32, tag: I32): void {
  const { m } = call;
  call.giveUpIf(m.isWild(first.add(length.shl(3))));
  const block = allocate(m, length, tag, call.giveUp);
  m.repeat(length, (i) => m.store64(m.field(block, i), load64(m.field(first, i))));
  call.returnNew(block);
}

const sub: Inlined = [
  3,
  (call) => {
    const { m } = call;
    const source = call.block(0);
    const length = call.count(2);
    const first = m.keep(source.add(call.count(1).shl(3)));
    const isFlat = tagOf(m, source).eq(Tag.FloatArray);
    copy(call, first, length, isFlat.choose(i32(Tag.FloatArray), i32(Tag.Tuple)));
  },
];

/** The cell in the first argument, if the barrier would ignore a store of this other one. */
function cellOfInteger(call: Call, argument: number): Place {
  const cell = call.m.at(call.block(0));
  const areIntegers = load64(cell).and(call.word(argument)).low().and(1);
  call.giveUpIf(register(Register.WatchesStores).or(call.m.isProbed).or(areIntegers.eq(0)));
  return cell;
}

/** As for an array or a record that is written out with constants. */
const duplicate: Inlined = [
  1,
  (call) => {
    const { m } = call;
    const original = call.block(0);
    copy(call, original, m.keep(sizeOf(m, original).low()), tagOf(m, original));
  },
];

/** What `Obj.tag` says of an integer. */
const INT_TAG = 1000;

/** Forcing a lazy value starts with this. */
const tag: Inlined = [
  1,
  (call) =>
    call.m.either(
      call.word(0).low().and(1),
      () => call.returnWord(taggedSmall(i32(INT_TAG))),
      () => call.returnWord(taggedSmall(tagOf(call.m, call.heapBlock(0)))),
    ),
];

export const structurePrimitives: InlinedPrimitives = {
  caml_make_vect: make,
  caml_array_make: make,
  caml_array_sub: sub,
  caml_obj_dup: duplicate,
  caml_obj_tag: tag,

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
