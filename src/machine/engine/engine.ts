/**
 * Runs OCaml code, as WebAssembly that is made at run time.
 *
 * The engine calls nothing. For a primitive, the collector, the probe or any rare case it saves its
 * registers and returns to `Machine`. It has no state that matters to a run: what it needs of the
 * machine's parts is copied in each time, and what it changes is copied back.
 */
import type { Slot } from '../../memory/value';
import type { Core } from '../core';
import { Inlining } from './inlined';
import { interpreterFor } from './interpreter';
import { closeJournal, openJournal } from './journal';
import { Stop } from './stop';
import { Translations } from './translations';
import { instantiate, isTrap, newTable, type WasmFunction } from './wasm/host';
import { Register, type Workspace } from './workspace';

type Parts = Pick<
  Core,
  | 'backtrace'
  | 'barrier'
  | 'collector'
  | 'machine'
  | 'nursery'
  | 'options'
  | 'outside'
  | 'probe'
  | 'program'
  | 'safePoints'
  | 'stack'
>;

export class Engine {
  private readonly registers: Int32Array;
  private readonly translations: Translations;
  private readonly enter: WasmFunction;

  constructor(
    private readonly rt: Parts,
    workspace: Workspace,
  ) {
    const { executable, translateAfter } = rt.options;
    const table = newTable();
    const { interpret, run } = instantiate(interpreterFor(workspace.base), {
      memory: workspace.wasm,
      table,
    });
    table.set(0, interpret);
    this.enter = run;
    this.registers = workspace.registers;
    this.translations = new Translations(executable, workspace, table, translateAfter);
    Object.freeze(this);
  }

  /** Where the word goes, at a `Store`. */
  get storeSlot(): Slot {
    return this.registers[Register.StoreSlot];
  }

  run(): Stop {
    const { registers, enter } = this;
    this.copyIn();
    openJournal(registers, this.rt);
    let stop: Stop;
    try {
      while ((stop = enter(0)) === Stop.Warm) this.translations.onWarm(registers[Register.Pc] >> 2);
    } catch (thrown) {
      if (!isTrap(thrown)) throw thrown;
      stop = Stop.Fault;
    }
    this.copyBack();
    closeJournal(registers, this.rt);
    return stop;
  }

  private copyIn(): void {
    const { registers: r, rt } = this;
    const { barrier, machine, nursery, safePoints, stack } = rt;
    const isProbed = rt.probe !== null;
    const isPending = safePoints.isUrgent;
    if (r[Register.HasNewMarks] === 1 || r[Register.IsProbed] !== (isProbed ? 1 : 0)) {
      r[Register.HasNewMarks] = 0;
      r[Register.IsProbed] = isProbed ? 1 : 0;
      this.translations.reset(isProbed);
    }
    r[Register.Pc] = machine.pc << 2;
    r[Register.StackPointer] = stack.pointer;
    r[Register.ExtraArgs] = machine.extraArgs;
    r[Register.Fuel] = machine.fuel;
    r[Register.YoungPointer] = nursery.pointer;
    r[Register.TrapPointer] = stack.trapPointer;
    r[Register.PassedWatchpoint] = machine.passedWatchpoint;

    // With an action pending no fuel can be spared, so that one test does for both.
    r[Register.Reserve] = isPending || safePoints.stopsAtEach ? machine.fuel : machine.reserve;
    r[Register.FuelAtTurnEnd] = machine.fuelAtTurnEnd;
    r[Register.StackThreshold] = stack.threshold;
    r[Register.StackFloor] = stack.floor;
    r[Register.YoungLimit] = nursery.limit;
    r[Register.YoungStart] = nursery.start;
    r[Register.YoungBytes] = nursery.end - nursery.start;
    r[Register.LargestYoungWords] = nursery.largestWords;
    r[Register.IsPending] = isPending ? 1 : 0;
    r[Register.WatchesStores] =
      barrier.watchesEveryStore ||
      rt.outside.hasReadOnly ||
      nursery.hasOthers ||
      (isProbed && !nursery.isOpen)
        ? 1
        : 0;
    r[Register.WatchesOverwrites] = barrier.watchesOverwrites ? 1 : 0;
    if (barrier.watchesOverwrites) r[Register.MarkedColour] = this.markedColour();
    r[Register.WatchesRaises] = rt.backtrace.active ? 1 : 0;
    r[Register.Inlining] = this.inlining();
  }

  /** Any pointer may be one from `Out_of_heap`, whose header means nothing, once that is in use. */
  private markedColour(): number {
    const { barrier, outside } = this.rt;
    return outside.slabs.length > 0 || outside.recycled.size > 0 ? -1 : barrier.markedColour;
  }

  private inlining(): Inlining {
    const { safePoints } = this.rt;
    if (safePoints.isDeferred) return Inlining.None;
    return safePoints.stopsAtEach ? Inlining.AsInstructions : Inlining.All;
  }

  private copyBack(): void {
    const r = this.registers;
    const { machine, nursery, stack } = this.rt;
    machine.pc = r[Register.Pc] >> 2;
    stack.pointer = r[Register.StackPointer];
    machine.extraArgs = r[Register.ExtraArgs];
    machine.fuel = r[Register.Fuel];
    nursery.pointer = r[Register.YoungPointer];
    stack.trapPointer = r[Register.TrapPointer];
    machine.passedWatchpoint = r[Register.PassedWatchpoint];
  }
}
