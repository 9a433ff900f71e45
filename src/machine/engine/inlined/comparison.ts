/**
 * Comparing two integers, floats, strings, or blocks that hold only integers. Each comes down to a
 * pair of numbers that are in the same order as the two values.
 */
import { Tag, WORD_BYTES } from '../../../memory/value';
import { sizeOf, tagOf } from '../instructions/words';
import type { Type } from '../wasm/binary';
import { load64, load8, loadFloat, type Local } from '../wasm/builder';
import { i32, i64, type I32, type I64 } from '../wasm/expressions';
import { stringLength } from './arrays';
import type { Call, Inlined, InlinedPrimitives } from './call';

type Pair = readonly [Local<Type.I64>, Local<Type.I64>];
/** Sets the pair, which starts as the two arguments. */
type Reduction = (call: Call, pair: Pair) => void;

/** A longer comparison is charged as time, and OCaml 5 polls during it. */
const MAX_FIELDS = 64;

const areIntegers = ([x, y]: Pair): I32 => x.and(y).low().and(1);

const integers: Reduction = (call, pair) => call.giveUpIf(areIntegers(pair).eq(0));

const floats: Reduction = (call, [x, y]) => {
  const [a, b] = [0, 1].map((index) => loadFloat(call.m.at(call.block(index))));
  call.giveUpIf(a.ne(a).or(b.ne(b)));
  x.set(a.gt(b).unsigned());
  y.set(a.lt(b).unsigned());
};

/** To the first two bytes that differ, or failing those the two lengths. */
const strings: Reduction = (call, [x, y]) => {
  const { m } = call;
  const [a, b] = [call.block(0), call.block(1)];
  x.set(stringLength(call, a));
  y.set(stringLength(call, b));
  const shared = m.keep(x.lt(y).choose(x, y).low());
  const at = m.variable(i32(0));
  const sameWord = load64(m.at(a, at)).eq(load64(m.at(b, at)));
  m.whileTrue(at.add(WORD_BYTES).le(shared).and(sameWord), () => at.set(at.add(WORD_BYTES)));
  const [byteA, byteB] = [load8(m.at(a, at)), load8(m.at(b, at))];
  m.whileTrue(at.lt(shared).and(byteA.eq(byteB)), () => at.set(at.add(1)));
  m.when(at.lt(shared), () => {
    x.set(byteA.unsigned());
    y.set(byteB.unsigned());
  });
};

/** To the first two fields that differ, if there is no pointer up to there. */
function fields(call: Call, pair: Pair, a: I32, b: I32): void {
  const { m } = call;
  const [x, y] = pair;
  const size = m.keep(sizeOf(m, a));
  call.giveUpIf(
    tagOf(m, a)
      .ge(Tag.Forcing)
      .or(size.ne(sizeOf(m, b)))
      .or(size.geU(MAX_FIELDS)),
  );
  const index = m.variable(i32(0));
  for (const number of pair) number.set(i64(0));
  m.whileTrue(index.lt(size.low()).and(x.eq(y)), () => {
    x.set(load64(m.field(a, index)));
    y.set(load64(m.field(b, index)));
    integers(call, pair);
    index.set(index.add(1));
  });
}

const anyValues: Reduction = (call, pair) => {
  const { m } = call;
  m.when(areIntegers(pair).eq(0), () => {
    const [a, b] = [call.heapBlock(0), call.heapBlock(1)];
    const tag = m.keep(tagOf(m, a));
    call.giveUpIf(tag.ne(tagOf(m, b)));
    m.either(
      tag.eq(Tag.String),
      () => strings(call, pair),
      () =>
        m.either(
          tag.eq(Tag.Float),
          () => floats(call, pair),
          () => fields(call, pair, a, b),
        ),
    );
  });
};

const comparing = (reduce: Reduction, test?: (x: I64, y: I64) => I32): Inlined => [
  2,
  (call) => {
    const pair: Pair = [call.m.variable(call.word(0)), call.m.variable(call.word(1))];
    reduce(call, pair);
    if (test === undefined) call.returnOrder(...pair);
    else call.returnBool(test(...pair));
  },
];

function family(reduce: Reduction, ...prefixes: string[]): InlinedPrimitives {
  const members = Object.entries({
    compare: comparing(reduce),
    equal: comparing(reduce, (x, y) => x.eq(y)),
    notequal: comparing(reduce, (x, y) => x.ne(y)),
    lessthan: comparing(reduce, (x, y) => x.lt(y)),
    lessequal: comparing(reduce, (x, y) => x.le(y)),
    greaterthan: comparing(reduce, (x, y) => x.gt(y)),
    greaterequal: comparing(reduce, (x, y) => x.ge(y)),
  });
  return Object.fromEntries(
    prefixes.flatMap((prefix) => members.map(([name, it]) => [prefix + name, it])),
  );
}

/** For equality, `strings.ts` has a quicker way, which takes the place of the one here. */
export const comparisons: InlinedPrimitives = {
  ...family(anyValues, 'caml_'),
  ...family(strings, 'caml_string_', 'caml_bytes_'),
  caml_int_compare: comparing(integers),
  caml_float_compare: comparing(floats),
};
