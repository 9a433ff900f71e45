/**
 * Runs OCaml code, as WebAssembly that is made at run time.
 *
 * The engine calls nothing. For a primitive, the collector, the probe or any rare case it saves its
 * registers and returns to `Machine`. It has no state that matters to a run: what it needs of the
 * machine's parts is copied in each time, and what it changes is copied back.
 */
import type { Slot } from '../../memory/value';
import type { EngineParts } from './parts';

import { interpreterFor } from './interpreter';
import { STAT_FIELDS, type GcStat } from '../statistics';
import { closeJournal, openJournal } from './journal';
import { Settings } from './settings';
import { Stop } from './stop';
import { Translations } from './translations';
import { instantiate, isTrap, newTable, type WasmFunction } from './wasm/host';
import { Area, Register, type Workspace } from './workspace';

export class Engine {
  private readonly registers: Int32Array;
  private readonly statistics: Float64Array;
  private readonly translations: Translations;
  private readonly settings: Settings;
  private readonly enter: WasmFunction;

  constructor(
    private readonly rt: EngineParts,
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
    this.statistics = new Float64Array(workspace.wasm.buffer, Area.Statistics, STAT_FIELDS.length);
    this.settings = new Settings(workspace.registers);
    this.translations = new Translations(executable, workspace, table, translateAfter);
    Object.freeze(this);
  }

  /** Where the word goes, at a `Store`. */
  get storeSlot(): Slot {
    return this.registers[Register.StoreSlot];
  }

  /** From a primitive that has just read them, and has yet to allocate. The census is left out. */
  offerStatistics(stat: GcStat): void {
    const { rt, statistics } = this;
    // As they would be with each pointer at 0, since both move downwards.
    statistics[0] = stat.minorWords + (rt.nursery.pointer >> 3);
    statistics[1] = stat.promotedWords;
    statistics[2] = stat.majorWords;
    statistics[3] = stat.minorCollections;
    statistics[4] = stat.majorCollections;
    statistics[5] = stat.heapWords;
    statistics[6] = stat.heapChunks;
    statistics[13] = stat.compactions;
    statistics[14] = stat.topHeapWords;
    statistics[15] = stat.stackWords + (rt.stack.pointer >> 3);
    statistics[16] = stat.forcedMajorCollections;
    this.registers[Register.HasStatistics] = 2;
  }

  /** `isResuming` if all that has happened since the last stop is a primitive, a store or a report. */
  run(isResuming: boolean): Stop {
    const { registers: r, enter, rt } = this;
    if (!isResuming || !this.settings.areCurrent(rt) || r[Register.HasNewMarks] === 1)
      this.prepare();
    r[Register.StackPointer] = rt.stack.pointer;
    r[Register.Fuel] = rt.machine.fuel;
    r[Register.HasStatistics] >>= 1;
    r[Register.YoungPointer] = rt.nursery.pointer;
    openJournal(r, rt);
    let stop: Stop;
    try {
      while ((stop = enter(0)) === Stop.Warm) this.translations.onWarm(r[Register.Pc] >> 2);
    } catch (thrown) {
      if (!isTrap(thrown)) throw thrown;
      stop = Stop.Fault;
    }
    this.copyBack();
    closeJournal(r, rt);
    return stop;
  }

  private prepare(): void {
    const { registers: r, rt } = this;
    const { machine } = rt;
    const probed = rt.probe === null ? 0 : 1;
    if (r[Register.HasNewMarks] === 1 || r[Register.IsProbed] !== probed) {
      r[Register.HasNewMarks] = 0;
      r[Register.IsProbed] = probed;
      this.translations.reset(probed === 1);
    }
    this.settings.copyFrom(rt);
    r[Register.HasStatistics] = 0;
    r[Register.Pc] = machine.pc << 2;
    r[Register.ExtraArgs] = machine.extraArgs;
    r[Register.TrapPointer] = rt.stack.trapPointer;
    r[Register.PassedWatchpoint] = machine.passedWatchpoint;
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
