/** The roots that are not on the stack. */
import type { Finaliser } from '../../collectors/common/finalisers';
import { Fixed, isAtom } from '../../memory/layout';
import { NULL, WORD_BYTES, fieldSlot, type Slot, type Value } from '../../memory/value';
import type { Sentence } from '../../protocol';
import type { HeapReader } from '../heap/reader';
import { code, say } from '../../protocol/sentence';
import type { Vocabulary } from '../vocabulary';
import { definitionKey, Rank, type NamedRoot } from './root';

/** Once a module's top level has ended, its variables are the fields of its block. */
export function moduleRoots(heap: HeapReader, { map }: Vocabulary): NamedRoot[] {
  const units = map.units.filter((unit) => unit.isUsers);
  return units.flatMap((unit) => {
    const block = heap.globalBlock(unit.global);
    if (block === NULL || !heap.isScanned(block)) return [];
    // After `let b = a`, one variable may fill two fields.
    const seen = new Set<number>();
    return Array.from({ length: heap.memory.sizeOf(block) }, (_, index): NamedRoot => {
      const variable = unit.exports[index]?.variable;
      const isFirst = variable && !seen.has(variable.stamp) && seen.add(variable.stamp);
      const own = variable?.name ?? `(${index})`;
      const name = units.length > 1 || !variable ? `${unit.name}.${own}` : own;
      const slot = fieldSlot(block, index);
      return {
        key: isFirst ? definitionKey(unit, variable.stamp) : `global:${unit.global}:${index}`,
        name,
        kind: 'global',
        rank: Rank.Variable,
        slot,
        target: heap.targetOf(slot),
        type: variable?.type ?? null,
        stamp: variable?.stamp,
        phrase: say`${code(name)}`,
      };
    });
  });
}

/** If the program has ended with variables but exports none, the instruction that dropped them. */
export function whereVariablesWent(heap: HeapReader, { map }: Vocabulary): number | null {
  const unit = map.units.findLast((each) => each.isUsers);
  if (!unit || !isAtom(heap.memory.field(heap.globalTable, unit.global))) return null;
  if (![...unit.definitions].some((cell) => cell.variable)) return null;
  return unit.tidyingPc;
}

/** The name under which the library tells the runtime what to call at exit. */
const AT_EXIT = 'Pervasives.do_at_exit';

export function runtimeRoots(heap: HeapReader): NamedRoot[] {
  const { roots } = heap.rt;
  const root = (slot: Slot, name: string, phrase: Sentence, rank = Rank.Library): NamedRoot => {
    const target = heap.targetOf(slot);
    const isQuiet =
      !heap.isCollectable(target) || (slot !== Fixed.GlobalData && heap.wasThereAtStart(target));
    return {
      key: `runtime:${slot}`,
      name,
      kind: 'runtime',
      rank,
      slot,
      target,
      type: null,
      phrase,
      isQuiet,
    };
  };
  const found = [
    root(Fixed.GlobalData, 'modules and constants', say`the table of all modules and constants`),
    root(Fixed.DebuggerFlags, 'debugger flags', say`a variable of the runtime`),
    root(Fixed.EffectRaiser, 'effect raiser', say`a function of the runtime`),
    root(Fixed.SignalHandlers, 'signal handlers', say`the table of signal handlers`),
    root(Fixed.LastException, 'last exception', say`the runtime’s record of the last exception`),
    root(
      Fixed.MemprofTracker,
      'Memprof tracker',
      say`the tracker given to ${code('Gc.Memprof.start')}`,
    ),
    root(Fixed.Arguments, 'Sys.argv', say`${code('Sys.argv')}`),
  ];
  for (const [name, slot] of roots.named) {
    found.push(
      name === AT_EXIT
        ? root(slot, 'at_exit', say`the chain of functions given to ${code('at_exit')}`)
        : root(slot, name, say`the value registered as ${code(name)}`),
    );
  }
  for (let slot = roots.heldTop; slot < Fixed.LocalRootsEnd; slot += WORD_BYTES) {
    found.push(
      root(slot, 'held by the runtime', say`the runtime function that is running`, Rank.Temporary),
    );
  }
  return found.filter(({ target }) => target !== NULL);
}

/** A root in a table has no address, so it is given a number below zero that stands for it. */
const ROOTS_PER_ENTRY = 3;
const enum TableRoot {
  Action = 1,
  Value,
  Memprof,
}

export const actionSlot = ({ id }: Finaliser): Slot => -(id * ROOTS_PER_ENTRY + TableRoot.Action);
export const valueSlot = ({ id }: Finaliser): Slot => -(id * ROOTS_PER_ENTRY + TableRoot.Value);
const memprofSlot = (index: number): Slot => -(index * ROOTS_PER_ENTRY + TableRoot.Memprof);

export interface TableEntry {
  slot: Slot;
  value: Value;
  finaliser: Finaliser | null;
}

/** Queued finalisers first, since those are the ones whose values are roots. */
export function tableEntries({ rt }: HeapReader): TableEntry[] {
  const entries: TableEntry[] = [];
  const queued = rt.finalisers.queued();
  for (const finaliser of queued) {
    entries.push({ slot: valueSlot(finaliser), value: finaliser.value, finaliser });
  }
  for (const finaliser of [
    ...queued,
    ...rt.finalisers.first.entries,
    ...rt.finalisers.last.entries,
  ]) {
    entries.push({ slot: actionSlot(finaliser), value: finaliser.action, finaliser });
  }
  const { fresh, profiles, tracked } = rt.memprof;
  [...profiles, ...[...tracked, ...fresh].map(({ data }) => data)].forEach((value, index) => {
    entries.push({ slot: memprofSlot(index), value, finaliser: null });
  });
  return entries;
}

export function tableRoot(heap: HeapReader, { slot, value, finaliser }: TableEntry): NamedRoot {
  const common = { key: `table:${-slot}`, slot, target: heap.blockOf(value), type: null };
  if (finaliser === null && heap.rt.memprof.profiles.includes(value)) {
    const phrase = say`the profile made by ${code('Gc.Memprof.start')}`;
    return { ...common, name: 'Memprof profile', kind: 'runtime', rank: Rank.Memprof, phrase };
  }
  if (finaliser === null) {
    const phrase = say`what a [[Memprof|memprof]] callback returned`;
    return { ...common, name: 'Memprof data', kind: 'runtime', rank: Rank.Memprof, phrase };
  }
  const noun = finaliser.isAlarm ? say`an [[alarm]]` : say`a [[finaliser]]`;
  const name = finaliser.isAlarm ? 'alarm' : 'finaliser';
  return {
    ...common,
    kind: 'finaliser',
    rank: Rank.Finaliser,
    ...(slot === actionSlot(finaliser)
      ? { name: `${name} function`, phrase: say`the runtime’s entry for ${noun}` }
      : { name: `queued ${name}`, phrase: say`${noun} that is waiting to run` }),
  };
}
