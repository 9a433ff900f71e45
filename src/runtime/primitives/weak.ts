/**
 * `Weak` and `Ephemeron`. These read and write cells that the collector does not follow, so each
 * has a barrier of its own:
 *
 * - While marking, a value taken out of a cell is marked, since the program now holds it.
 * - While cleaning, a cell whose block is unmarked counts as empty, even if not yet emptied.
 * - A young value put in a cell is noted, for the next minor collection.
 */
import { DATA_FIELD, EMPTY_CELL, FIRST_KEY_FIELD } from '../collector/ephemerons';
import { GcEvent, Phase } from '../events';
import { Fixed } from '../heap/layout';
import {
  Colour,
  NONE,
  SIZE_LIMIT_WORDS,
  Tag,
  UNIT,
  bool,
  fieldSlot,
  isBlock,
  isScannable,
  type Block,
  type Slot,
  type Value,
} from '../heap/value';
import { invalidArgument } from '../machine/fail';
import type { Runtime } from '../runtime';
import type { Primitive, Primitives } from './primitive';

const keyIndex = (rt: Runtime, n: Slot): number => FIRST_KEY_FIELD + rt.memory.intAt(n);

function markIfMarking(rt: Runtime, value: Value, ephemeron: Block): void {
  if (rt.cycle.phase !== Phase.Mark || value === EMPTY_CELL || !rt.marker.darken(value)) return;
  rt.report(GcEvent.WeakMark, rt.memory.enclosing(value), ephemeron);
}

/** Brings a cell up to date, and says whether it holds anything. */
function isSet(rt: Runtime, ephemeron: Block, index: number): boolean {
  const { ephemerons, memory } = rt;
  if (rt.cycle.phase === Phase.Clean) {
    if (index === DATA_FIELD) ephemerons.cleanKeys(ephemeron);
    else if (ephemerons.isUnmarked(memory.field(ephemeron, index))) {
      ephemerons.clearCell(ephemeron, index);
    }
  }
  return memory.field(ephemeron, index) !== EMPTY_CELL;
}

function storeCell(rt: Runtime, ephemeron: Block, index: number, from: Slot): void {
  const { memory, minor } = rt;
  const slot = fieldSlot(ephemeron, index);
  const old = memory.load(slot);
  memory.copyWord(slot, from);
  if (minor.holds(memory.load(slot)) && !minor.holds(old)) {
    rt.youngTables.weakCells.add(ephemeron, index);
  }
}

function emptyCell({ memory }: Runtime): Slot {
  memory.store(Fixed.Scratch, EMPTY_CELL);
  return Fixed.Scratch;
}

/**
 * Whether the marker, in what may be its last pass, has passed over this live ephemeron for the
 * sake of an unmarked key. If that key is replaced, nothing would bring it back to the data.
 */
function wouldStrandData(rt: Runtime, ephemeron: Block, oldKey: Value, newKey: Value): boolean {
  const { ephemerons, memory } = rt;
  if (rt.cycle.phase !== Phase.Mark || ephemerons.markedSincePass) return false;
  if (memory.colourOf(ephemeron) === Colour.White) return false;
  return ephemerons.isUnmarked(oldKey) && !ephemerons.isUnmarked(newKey);
}

function setKey(rt: Runtime, ephemeron: Block, index: number, from: Slot): Value {
  if (wouldStrandData(rt, ephemeron, rt.memory.field(ephemeron, index), rt.memory.load(from))) {
    markIfMarking(rt, rt.memory.field(ephemeron, DATA_FIELD), ephemeron);
  }
  isSet(rt, ephemeron, index);
  storeCell(rt, ephemeron, index, from);
  return UNIT;
}

function setData(rt: Runtime, ephemeron: Block, from: Slot): Value {
  const { memory } = rt;
  isSet(rt, ephemeron, DATA_FIELD);
  // Unless the old data is waiting to be marked, the marker may be done with this ephemeron.
  if (!rt.ephemerons.isUnmarked(memory.field(ephemeron, DATA_FIELD))) {
    markIfMarking(rt, memory.load(from), ephemeron);
  }
  storeCell(rt, ephemeron, DATA_FIELD, from);
  return UNIT;
}

function returnSome(rt: Runtime, content: Slot): Value {
  const held = rt.roots.holdWord(content);
  const some = rt.alloc.small(1, Tag.Tuple);
  rt.memory.copyWord(some, held);
  return rt.machine.pollThenReturn(some);
}

function get(rt: Runtime, ephemeron: Block, index: number): Value {
  if (!isSet(rt, ephemeron, index)) return rt.machine.pollThenReturn(NONE);
  markIfMarking(rt, rt.memory.field(ephemeron, index), ephemeron);
  return returnSome(rt, fieldSlot(ephemeron, index));
}

/** A shallow copy, which does not keep the original alive. Custom blocks are not copied. */
function getCopy(rt: Runtime, argument: Slot, index: number): Value {
  const { memory, roots } = rt;
  const held = roots.holdWord(argument);
  // Allocating may collect, and so empty the cell, or short-cut it to a block of another shape.
  for (let copy: Block | null = null; ;) {
    const ephemeron = memory.load(held);
    const value = isSet(rt, ephemeron, index) ? memory.field(ephemeron, index) : UNIT;
    if (!isBlock(value) || !rt.isInValueArea(value) || memory.tagOf(value) === Tag.Custom) {
      return get(rt, roots.release(held), index);
    }
    const original = memory.enclosing(value);
    const [sizeWords, tag] = [memory.sizeOf(original), memory.tagOf(original)];
    if (copy === null || memory.sizeOf(copy) !== sizeWords || memory.tagOf(copy) !== tag) {
      copy = rt.alloc.block(sizeWords, tag);
      continue;
    }
    const rawWords = isScannable(tag) ? memory.firstValueField(original) : sizeWords;
    memory.copyWords(copy, original, rawWords);
    for (let i = rawWords; i < sizeWords; i++) {
      markIfMarking(rt, memory.field(original, i), ephemeron);
      rt.barrier.writeWord(fieldSlot(copy, i), fieldSlot(original, i));
    }
    roots.release(held);
    memory.store(Fixed.Result, copy + (value - original));
    return returnSome(rt, Fixed.Result);
  }
}

const create: Primitive = (rt, a) => {
  const keyCount = rt.memory.intAt(a);
  if (keyCount < 0 || keyCount + FIRST_KEY_FIELD >= SIZE_LIMIT_WORDS) {
    invalidArgument(rt, 'Weak.create');
  }
  return rt.machine.pollThenReturn(rt.ephemerons.create(keyCount));
};

const blitKeys: Primitive = (rt, a, b, c, d, e) => {
  const { ephemerons, memory } = rt;
  const [source, target] = [memory.load(a), memory.load(c)];
  const [from, to, count] = [keyIndex(rt, b), keyIndex(rt, d), memory.intAt(e)];
  if (count === 0) return UNIT;
  if (rt.cycle.phase === Phase.Clean) {
    ephemerons.cleanKeys(source, from, from + count);
    if (memory.field(target, DATA_FIELD) !== EMPTY_CELL)
      ephemerons.cleanKeys(target, to, to + count);
  }
  for (let n = 0; n < count; n++) {
    const i = to < from ? n : count - 1 - n;
    storeCell(rt, target, to + i, fieldSlot(source, from + i));
  }
  return UNIT;
};

const getKey: Primitive = (rt, a, b) => get(rt, rt.memory.load(a), keyIndex(rt, b));
const getKeyCopy: Primitive = (rt, a, b) => getCopy(rt, a, keyIndex(rt, b));
const checkKey: Primitive = (rt, a, b) => bool(isSet(rt, rt.memory.load(a), keyIndex(rt, b)));

export const weakPrimitives: Primitives = {
  caml_weak_create: create,
  caml_weak_get: getKey,
  caml_weak_get_copy: getKeyCopy,
  caml_weak_check: checkKey,
  caml_weak_blit: blitKeys,
  caml_weak_set: (rt, a, b, c) => {
    const option = rt.memory.load(c);
    return setKey(rt, rt.memory.load(a), keyIndex(rt, b), isBlock(option) ? option : emptyCell(rt));
  },

  caml_ephe_create: create,
  caml_ephe_get_key: getKey,
  caml_ephe_get_key_copy: getKeyCopy,
  caml_ephe_check_key: checkKey,
  caml_ephe_blit_key: blitKeys,
  caml_ephe_set_key: (rt, a, b, c) => setKey(rt, rt.memory.load(a), keyIndex(rt, b), c),
  caml_ephe_unset_key: (rt, a, b) => setKey(rt, rt.memory.load(a), keyIndex(rt, b), emptyCell(rt)),

  caml_ephe_get_data: (rt, a) => get(rt, rt.memory.load(a), DATA_FIELD),
  caml_ephe_get_data_copy: (rt, a) => getCopy(rt, a, DATA_FIELD),
  caml_ephe_check_data: (rt, a) => bool(isSet(rt, rt.memory.load(a), DATA_FIELD)),
  caml_ephe_set_data: (rt, a, b) => setData(rt, rt.memory.load(a), b),
  caml_ephe_unset_data: ({ memory }, a) => {
    memory.setField(memory.load(a), DATA_FIELD, EMPTY_CELL);
    return UNIT;
  },
  caml_ephe_blit_data: (rt, a, b) => {
    const source = rt.memory.load(a);
    isSet(rt, source, DATA_FIELD);
    return setData(rt, rt.memory.load(b), fieldSlot(source, DATA_FIELD));
  },
};
