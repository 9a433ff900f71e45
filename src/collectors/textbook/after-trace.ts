/**
 * What every tracing collector has left to do once it has found all that the roots reach. The
 * order gives weak pointers and finalisers the meaning that they have in OCaml:
 *
 * 1. An ephemeron's data is alive if the ephemeron and its keys are, which may bring more to life.
 * 2. A dead value with a `Gc.finalise` function is queued and then kept, to be passed to it.
 * 3. What is dead now is dead for good. Its weak cells are emptied, and `Gc.finalise_last` and
 *    Memprof hear of it. A dead continuation is dropped.
 */
import { GcEvent, RootKind } from '../../machine/events';
import { DATA_FIELD, EMPTY_CELL, FIRST_KEY_FIELD } from '../../memory/ephemeron';
import { Fixed } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import { NULL, fieldSlot, isBlock, type Block, type Slot, type Value } from '../../memory/value';
import type { Finaliser } from '../common/finalisers';
import type { CollectorHost } from '../common/host';
import { TextbookEvent } from './events';

/** A trace that has run out of work. */
export interface Trace {
  /** Where the pointer now leads, or `NULL` if its block has not been reached. Takes any value. */
  reached(value: Value): Value;
  /** Takes the slot's block for reached, and updates the slot.  */
  keep(slot: Slot): void;
  /** Traces on from what has been kept. */
  drain(): void;
}

type Host = Pick<
  CollectorHost,
  'fibers' | 'finalisers' | 'hazards' | 'memory' | 'memprof' | 'report' | 'roots'
>;

export function finishTrace(host: Host, trace: Trace): void {
  const { finalisers, hazards, memory, memprof } = host;
  const isDead = (value: Value): boolean =>
    isBlock(value) && value !== NULL && trace.reached(value) === NULL;
  finalisers.ageAll();
  keepEphemeronData(host, trace, isDead);
  reviveForFinalisers(host, trace, isDead);
  keepEphemeronData(host, trace, isDead);

  finalisers.queueIfDead(finalisers.last, isDead);
  memprof.settleOldBlocks(isDead);
  clearWeakCells(host, trace, isDead);
  host.fibers.settle((continuation) => trace.reached(continuation), false);
  hazards.checkStaticFields(
    (pointer) => trace.reached(pointer) !== pointer,
    'has been freed or moved',
  );
  const follow = (slot: Slot): void => redirect(memory, trace, slot);
  finalisers.visitWatchedValues(follow);
  memprof.visitTrackedBlocks(follow);
}

/**
 * The alarms' records, while a finaliser or an alarm is running. Were they found dead then, an alarm
 * that fills a small heap would ring itself for ever.
 */
export function mutedAlarms({ finalisers }: Pick<Host, 'finalisers'>): Finaliser[] {
  return finalisers.running.length > 0
    ? finalisers.first.entries.filter(({ isAlarm }) => isAlarm)
    : [];
}

type IsDead = (value: Value) => boolean;

function redirect(memory: Memory, trace: Trace, slot: Slot): void {
  const value = memory.load(slot);
  if (isBlock(value) && trace.reached(value) !== value) memory.store(slot, trace.reached(value));
}

/** At their old addresses, since the links have not been traced. */
function ephemeronsBefore({ memory }: Host, trace: Trace): Block[] {
  const all: Block[] = [];
  for (
    let it = memory.load(Fixed.EphemeronList);
    it !== NULL;
    it = memory.load(trace.reached(it) || it)
  )
    all.push(it);
  return all;
}

function keepEphemeronData(host: Host, trace: Trace, isDead: IsDead): void {
  const { memory } = host;
  const isDecided = (old: Block): boolean => {
    const ephemeron = trace.reached(old);
    if (ephemeron === NULL) return false;
    const slot = fieldSlot(ephemeron, DATA_FIELD);
    if (!isDead(memory.load(slot))) return true;
    for (let index = FIRST_KEY_FIELD; index < memory.sizeOf(ephemeron); index++) {
      if (isDead(memory.field(ephemeron, index))) return false;
    }
    trace.keep(slot);
    host.report(TextbookEvent.EphemeronKeep, memory.enclosing(memory.load(slot)), ephemeron);
    trace.drain();
    return true;
  };
  let undecided = ephemeronsBefore(host, trace);
  for (let before = Infinity; undecided.length < before;) {
    before = undecided.length;
    // Either end may be where a chain of them starts.
    undecided = undecided.filter((old) => !isDecided(old)).reverse();
  }
}

function reviveForFinalisers(host: Host, trace: Trace, isDead: IsDead): void {
  const { finalisers, roots } = host;
  const keep = (entry: Finaliser): void => {
    entry.value = roots.visitValue(entry.value, RootKind.FinaliserValue, (slot) =>
      trace.keep(slot),
    );
  };
  mutedAlarms(host).forEach(keep);
  trace.drain();
  for (const entry of finalisers.queueIfDead(finalisers.first, isDead)) {
    const isFirst = isDead(entry.value);
    keep(entry);
    if (isFirst) host.report(GcEvent.FinaliserRevive, entry.id, entry.value);
  }
  trace.drain();
}

function clearWeakCells(host: Host, trace: Trace, isDead: IsDead): void {
  const { memory } = host;
  const living = ephemeronsBefore(host, trace)
    .map((old) => trace.reached(old))
    .filter((it) => it !== NULL);
  [Fixed.EphemeronList, ...living].forEach((link, index) =>
    memory.store(link, living[index] ?? NULL),
  );
  for (const ephemeron of living) {
    for (let index = FIRST_KEY_FIELD; index < memory.sizeOf(ephemeron); index++) {
      const key = memory.field(ephemeron, index);
      if (!isDead(key)) {
        redirect(memory, trace, fieldSlot(ephemeron, index));
        continue;
      }
      memory.setField(ephemeron, index, EMPTY_CELL);
      memory.setField(ephemeron, DATA_FIELD, EMPTY_CELL);
      host.report(GcEvent.WeakClear, ephemeron, index, memory.enclosing(key));
    }
    redirect(memory, trace, fieldSlot(ephemeron, DATA_FIELD));
  }
}
