/** Making and copying strings, their equality, and numbers within them. */
import { CustomKind } from '../../../memory/custom';
import { Tag, WORD_BYTES } from '../../../memory/value';
import { allocate } from '../instructions/allocation';
import { UNIT, sizeOf, taggedSmall, untagged } from '../instructions/words';
import { load64, load8 } from '../wasm/builder';
import { i32, i64, type I32, type I64 } from '../wasm/expressions';
import { stringLength } from './arrays';
import type { Call, Inlined, InlinedPrimitives } from './call';

/** For more, the host's own copying is worth the call. */
const MAX_COPIED_BYTES = 1024;

const create: Inlined = [
  1,
  (call) => {
    const { m } = call;
    const length = call.count(0);
    const last = m.keep(length.shrU(3));
    const string = allocate(m, last.add(1), Tag.String, call.giveUp);
    m.repeat(last, (i) => m.store64(m.field(string, i), i64(0)));
    m.store64(m.field(string, last), length.and(7).xor(7).unsigned().shl(56));
    call.returnNew(string);
  },
];

/** The start of a range that nobody has checked, given as a string and an offset. */
function range(call: Call, firstArgument: number, length: I32): I32 {
  const { m } = call;
  const start = m.keep(call.block(firstArgument).add(call.count(firstArgument + 1)));
  call.giveUpIf(m.isWild(start.add(length).and(-WORD_BYTES)));
  return start;
}

/** Goes through a range by words, and through what is left by bytes. */
function throughRange(
  { m }: Call,
  length: I32,
  word: (at: I32) => void,
  byte: (at: I32) => void,
): void {
  m.repeat(length.shrU(3), (i) => word(i.shl(3)));
  m.repeat(length.and(7), (i) => byte(length.and(-WORD_BYTES).add(i)));
}

const blit: Inlined = [
  5,
  (call) => {
    const { m } = call;
    const length = call.count(4, MAX_COPIED_BYTES);
    const [from, to] = [range(call, 0, length), range(call, 2, length)];
    call.giveUpIf(to.sub(from).ltU(length));
    throughRange(
      call,
      length,
      (at) => m.store64(m.at(to, at), load64(m.at(from, at))),
      (at) => m.store8(m.at(to, at), load8(m.at(from, at))),
    );
    call.returnWord(UNIT);
  },
];

const fill: Inlined = [
  4,
  (call) => {
    const { m } = call;
    const length = call.count(2, MAX_COPIED_BYTES);
    const to = range(call, 0, length);
    const half = untagged(call.word(3)).low().and(0xff).mul(0x01010101).unsigned();
    const word = m.keep(half.shl(32).or(half));
    throughRange(
      call,
      length,
      (at) => m.store64(m.at(to, at), word),
      (at) => m.store8(m.at(to, at), word.low()),
    );
    call.returnWord(UNIT);
  },
];

/** The padding encodes the length, so whole words can be compared. */
const equality = (isEqual: number): Inlined => [
  2,
  (call) => {
    const { m } = call;
    const [a, b] = [call.block(0), call.block(1)];
    const size = m.keep(sizeOf(m, a));
    call.giveUpIf(size.geU(MAX_COPIED_BYTES));
    const isAsLong = m.keep(size.eq(sizeOf(m, b)));
    const left = m.variable(isAsLong.choose(size.low(), i32(0)));
    const wordOf = (string: I32): I64 => load64(m.field(string, left.sub(1)));
    m.whileTrue(left.gt(0).and(wordOf(a).eq(wordOf(b))), () => left.set(left.sub(1)));
    call.returnBool(isAsLong.and(left.eq(0)).eq(isEqual));
  },
];

function numberAt(call: Call, widthBytes: number): I32 {
  const string = call.block(0);
  const offset = call.count(1);
  call.giveUpIf(offset.add(widthBytes).unsigned().gt(stringLength(call, string)));
  return call.m.keep(string.add(offset));
}

const getter = (widthBytes: number, finish: (call: Call, bits: I64) => void): Inlined => [
  2,
  (call) => finish(call, load64(call.m.at(numberAt(call, widthBytes)))),
];

const setter = (widthBytes: number, store: (call: Call, at: I32) => void): Inlined => [
  3,
  (call) => {
    store(call, numberAt(call, widthBytes));
    call.returnWord(UNIT);
  },
];

/** Each exists under two names: `*` stands for `string` and for `bytes`. */
const SHARED: InlinedPrimitives = {
  'caml_create_*': create,
  'caml_blit_*': blit,
  'caml_fill_*': fill,
  'caml_*_equal': equality(1),
  'caml_*_notequal': equality(0),

  'caml_*_get16': getter(2, (call, bits) => call.returnWord(taggedSmall(bits.low().and(0xffff)))),
  'caml_*_get32': getter(4, (call, bits) => call.returnBoxed(CustomKind.Int32, bits)),
  'caml_*_get64': getter(8, (call, bits) => call.returnBoxed(CustomKind.Int64, bits)),
};

const identity: Inlined = [1, (call) => call.returnWord(call.word(0))];

export const stringPrimitives: InlinedPrimitives = {
  ...Object.fromEntries(
    Object.entries(SHARED).flatMap(([pattern, inlined]) =>
      ['string', 'bytes'].map((type) => [pattern.replace('*', type), inlined]),
    ),
  ),
  caml_string_of_bytes: identity,
  caml_bytes_of_string: identity,
  caml_bytes_set16: setter(2, (call, at) => {
    const { m } = call;
    m.store8(m.at(at), call.word(2).low().shr(1));
    m.store8(m.at(at, 1), call.word(2).low().shr(9));
  }),
  caml_bytes_set32: setter(4, (call, at) => call.m.store32(call.m.at(at), call.payload(2).low())),
  caml_bytes_set64: setter(8, (call, at) => call.m.store64(call.m.at(at), call.payload(2))),
};
