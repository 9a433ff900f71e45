/**
 * The first time the real runtime needs a source location, it unmarshals the whole debug section
 * onto the heap, takes what it wants and drops the rest. Ours finds locations in `DebugInfo`, but
 * the collector must see the same allocations, so they are made here.
 */
import { Tag, UNIT, fieldSlot, type Slot } from '../memory/value';
import type { Core } from './core';
import { debugInfoOf } from './debug-info';
import { runAnyPendingActions } from './pending';

type Parts = Pick<
  Core,
  | 'agenda'
  | 'alloc'
  | 'backtrace'
  | 'barrier'
  | 'finalisers'
  | 'library'
  | 'machine'
  | 'memory'
  | 'memprof'
  | 'options'
  | 'release'
  | 'roots'
  | 'safePoints'
>;

/** The slots are roots. Each unit has two values: its events, then its source directories. */
interface Loading {
  valuesRead: number;
  table: Slot;
  events: Slot;
  /** The value that has just been read. */
  latest: Slot;
}

/** For when no OCaml code can run: before the program starts, or after it has ended. */
export function loadDebugSectionNow(rt: Parts): void {
  const loading = begin(rt);
  do rt.safePoints.collectIfRequested();
  while (advance(rt, loading));
}

/** Leaves the work on the agenda, so that finalisers run between one value and the next. */
export function scheduleDebugSection(rt: Parts): void {
  pollThenAdvance(rt, begin(rt));
}

function pollThenAdvance(rt: Parts, loading: Loading): void {
  rt.agenda.push(advanceTask, loading);
  runAnyPendingActions(rt);
}

function advanceTask(rt: Parts, loading: Loading): void {
  if (advance(rt, loading)) pollThenAdvance(rt, loading);
}

function begin({ alloc, backtrace, options, roots }: Parts): Loading {
  backtrace.debugSection = 'loading';
  const events = roots.hold(UNIT);
  const table = roots.hold(alloc.block(debugInfoOf(options.executable).units.length, Tag.Tuple));
  return { valuesRead: 0, table, events, latest: roots.hold(UNIT) };
}

/** Reads one more value, and says whether there was one. */
function advance(rt: Parts, loading: Loading): boolean {
  const { memory } = rt;
  const index = loading.valuesRead >> 1;
  const unit = debugInfoOf(rt.options.executable).units.at(index);
  const startsUnit = loading.valuesRead++ % 2 === 0;
  if (!startsUnit) memory.copyWord(loading.events, loading.latest);
  memory.store(loading.latest, UNIT);
  if (startsUnit && index > 0) {
    rt.barrier.writeWord(fieldSlot(memory.load(loading.table), index - 1), loading.events);
  }
  if (unit === undefined) {
    rt.roots.release(loading.events);
    rt.backtrace.debugSection = 'loaded';
    return false;
  }
  memory.store(loading.latest, rt.library.unmarshal(startsUnit ? unit.events : unit.directories));
  return true;
}
