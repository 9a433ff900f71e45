/**
 * Reading the collector's counters again. Until the engine next stops, only the nursery's pointer and
 * the stack's can move. So after one of these primitives has left its figures with `offerStatistics`,
 * the engine answers the calls that follow from those.
 */
import { Tag, WORD_BYTES } from '../../../memory/value';
import { STAT_FIELDS } from '../../statistics';
import { register } from '../emitter';
import { allocate } from '../instructions/allocation';
import { tagged } from '../instructions/words';
import { load64 } from '../wasm/builder';
import { i32, i64, type I64 } from '../wasm/expressions';
import { Area, Register } from '../workspace';
import type { Call, Inlined, InlinedPrimitives } from './call';

const FLOAT_FIELDS = 3;
/** With its header. */
const BOX_WORDS = 2;
/** A primitive counts the closure and the return address that its call pushes. */
const CALL_BYTES = 2 * WORD_BYTES;

function figure({ m }: Call, index: number): I64 {
  const offered = load64([i32(0), Area.Statistics + index * 8])
    .asFloat()
    .truncated();
  const name = STAT_FIELDS[index];
  if (name === 'minorWords') return offered.sub(register(Register.YoungPointer).shrU(3).unsigned());
  if (name === 'stackWords') return offered.sub(m.stackPointer.sub(CALL_BYTES).shrU(3).unsigned());
  return offered;
}

const requireOffer = (call: Call): void => call.giveUpIf(register(Register.HasStatistics).eq(0));

/** The record is made first, and so lies above its floats. */
const record = (fieldCount: number): Inlined => [
  1,
  (call) => {
    const { m } = call;
    requireOffer(call);
    call.giveUpIf(m.isProbed);
    const minorWords = m.keep(figure(call, 0));
    const room = allocate(m, FLOAT_FIELDS * BOX_WORDS + fieldCount, Tag.Tuple, call.giveUp);
    const block = m.keep(room.add(FLOAT_FIELDS * BOX_WORDS * WORD_BYTES));
    m.store64(m.field(block, -1), i64((fieldCount << 10) | Tag.Tuple));
    for (let index = 0; index < FLOAT_FIELDS; index++) {
      const box = block.sub((index + 1) * BOX_WORDS * WORD_BYTES);
      m.store64(m.field(box, -1), i64((1 << 10) | Tag.Float));
      m.store64(m.at(box), (index === 0 ? minorWords : figure(call, index)).toFloat().bits());
      m.store64(m.field(block, index), box.unsigned());
    }
    for (let index = FLOAT_FIELDS; index < fieldCount; index++) {
      m.store64(m.field(block, index), tagged(figure(call, index)));
    }
    call.returnWord(block.unsigned());
  },
];

export const statisticsPrimitives: InlinedPrimitives = {
  caml_gc_quick_stat: record(STAT_FIELDS.length),
  caml_gc_counters: record(FLOAT_FIELDS),
  caml_gc_minor_words: [
    1,
    (call) => {
      requireOffer(call);
      call.returnFloat(figure(call, 0).toFloat());
    },
  ],
};
