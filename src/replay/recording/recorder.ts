import { WHOEVER_IS_RUNNING, type EventType } from '../../explain/collector-events';
import {
  completeView,
  type CollectorView,
  type Recording,
  type ViewParts,
} from '../../explain/collector-view';
import {
  RETURN_FRAME_BYTES,
  findCaller,
  remember,
  type CallerMemo,
} from '../../explain/heap/callers';
import type { FinaliserRecord } from '../../explain/records';
import {
  FIRST_COLLECTOR_EVENT,
  GcEvent,
  type EventNumber,
  type JournalReader,
  type Probe,
  type StepCounter,
} from '../../machine/events';
import type { Memory } from '../../memory/memory';
import { Tag, type Block, type Slot } from '../../memory/value';
import {
  NO_BLOCK,
  NO_SITE,
  type Activity,
  type CollectorAbout,
  type SiteId,
  type Step,
} from '../../protocol';
import type { RecordedRuntime } from './recorded-runtime';

import { BlockTable } from './block-table';
import { Effect, Path, blockIn, sourceIn, type Hooks } from './effects';
import { EventTable, pathIndex } from './event-table';
import { FinaliserHistory, runningFinaliser } from './finaliser-history';
import { recordMachineEvent } from './machine-records';
import type { Origins } from './origins';
import { usedRanges } from './regions';
import { PROGRAM, Tally, type Doing } from './tally';

export interface RecorderListener {
  /** The step that `Recorder.due` names has happened. */
  onDue(event: EventNumber, a: number, b: number, c: number): void;
  onWatchpoint(pc: number): void;
  onProgramEnd(): void;
  /** A stretch of collector work is over. */
  onPause(step: Step, activity: Activity, workWords: number): void;
}

/**
 * The probe. It numbers the steps and keeps the few facts that the heap does not hold. Everything
 * else is left to a listener, which it calls only at the step that is due.
 */
export class Recorder implements Probe, JournalReader, StepCounter, Recording {
  readonly journal = this;
  readonly counter = this;
  readonly collector: CollectorView;
  readonly events: EventTable;
  tally: Tally;
  due: Step = 0;
  readonly table: BlockTable;
  readonly finalisers = new FinaliserHistory();
  private readonly memory: Memory;
  private readonly paths: Uint8Array;
  private readonly effects: Int32Array;
  private readonly hooks: readonly Hooks[];
  /** The user's code. */
  readonly codeStart: number;
  readonly codeEnd: number;

  constructor(
    readonly rt: RecordedRuntime,
    about: CollectorAbout,
    makeView: (recording: Recording) => ViewParts,
    readonly origins: Origins,
    private readonly listener: RecorderListener,
  ) {
    this.table = new BlockTable(rt.memory.bytes.length);
    this.memory = rt.memory;
    this.codeStart = origins.userCode.start;
    this.codeEnd = origins.userCode.end;
    this.collector = completeView(makeView(this));
    this.events = new EventTable(about, this.collector);
    ({ paths: this.paths, effects: this.effects, hooks: this.hooks } = this.events);
    this.tally = new Tally(this.events.activities.length);
  }

  get step(): Step {
    return this.tally.step;
  }

  get activity(): Activity {
    return this.events.activities[this.tally.doing];
  }

  get isPaused(): boolean {
    return this.tally.collecting;
  }

  hasId(block: Block): boolean {
    return this.table.idAt(block) !== NO_BLOCK;
  }

  /**
   * Nearly every step is one of a few kinds, in the middle of a stretch of the same activity. Those
   * take a short path, which is most of what keeps recording cheap.
   */
  report(event: EventNumber, a: number, b: number, c: number): void {
    const tally = this.tally;
    const path: Path = this.paths[pathIndex(tally.doing, event)];
    if (path === Path.Copy) {
      this.table.copy(a, b);
      tally.workWords += this.memory.sizeOf(b) + 1;
    } else if (path === Path.Visit) {
      tally.workWords += this.memory.sizeOf(a) + 1;
    } else if (path !== Path.Count) {
      return this.reportBy(path, event, a, b, c);
    }
    tally.events[event]++;
    if (++tally.step >= this.due) this.listener.onDue(event, a, b, c);
  }

  roomFor(event: EventNumber): number {
    const { doing, step } = this.tally;
    const path: Path = this.paths[pathIndex(doing, event)];
    return path === Path.Count || path === Path.Visit ? Math.max(this.due - step - 1, 0) : 0;
  }

  count(event: EventNumber, steps: number, workWords: number): void {
    const { tally } = this;
    tally.step += steps;
    tally.events[event] += steps;
    tally.workWords += workWords;
  }

  programEnds(): void {
    this.tally.programEnd = this.tally.step;
    this.tally.programEndPosition = this.tally.position;
    this.listener.onProgramEnd();
  }

  journalRoom(): number {
    const { doing, step } = this.tally;
    return doing === PROGRAM ? this.due - step - 1 : 0;
  }

  readBirths(entries: Int32Array, start: number, count: number, room: number): number {
    const { origins, table, tally } = this;
    let lastSite = 0;
    const lastStep = tally.step + room;
    let { nextId } = tally;
    for (let at = start, end = start + 4 * count; at < end; at += 4) {
      const site = entries[at + 3];
      const origin =
        site === 0 ? entries[at + 1] : origins.numberOf(entries[at + 1], (lastSite = site));
      table.add(entries[at], nextId++, origin, lastStep - entries[at + 2]);
    }
    tally.nextId = nextId;
    tally.step += count;
    tally.events[GcEvent.Allocate] += count;
    if (tally.runningFinalisers === 0) tally.position += count;
    return lastSite;
  }

  noteCaller(top: Slot, slot: Slot, site: SiteId): void {
    remember(this.rt, this.tally.caller, top, slot, site);
  }

  /** Where the user's code has got to. */
  siteHere(memo: CallerMemo): SiteId {
    const pc = this.rt.machine.sitePc;
    if (pc >= this.codeStart && pc < this.codeEnd) return pc;
    return this.callerFrom(this.rt.stack.pointer, memo);
  }

  /** The finaliser or alarm that the running code belongs to. */
  runningFinaliser(): FinaliserRecord | null {
    return runningFinaliser(this.rt, this.finalisers);
  }

  /** A block keeps its id through the step that ends it, and loses it here. */
  finishStep(event: EventNumber, a: number, b: number, c: number): void {
    const { frees, freesEvery } = this.events.typeOf(event);
    if (frees) this.table.remove(this.blockOf(event, this.effects[event], a, b, c));
    if (freesEvery === undefined) return;
    for (const range of this.collector.spaces.flatMap(usedRanges)) {
      this.table.removeEvery(freesEvery, range);
    }
  }

  /** A finaliser that is all the library's code is put down to the line that registered it. */
  private callerFrom(top: Slot, memo: CallerMemo): SiteId {
    const site = findCaller(this.rt, this.origins.userCode, memo, top);
    return site === NO_SITE ? (this.runningFinaliser()?.site ?? NO_SITE) : site;
  }

  originHere(block: Block): number {
    const { origins, rt, tally } = this;
    const pc = rt.machine.sitePc;
    // Only a partial application has returned when it is reported. Its frame is still there to read.
    if (pc !== rt.machine.pc && rt.machine.isRunning) {
      return origins.numberOf(
        pc,
        this.callerFrom(rt.stack.pointer - RETURN_FRAME_BYTES, tally.caller),
      );
    }
    if (pc >= this.codeStart && pc < this.codeEnd) return pc;
    if (this.memory.tagOf(block) === Tag.Object) {
      const site = origins.classes.adopt(
        rt,
        block,
        (value) => this.table.idAt(value),
        tally.caller,
      );
      if (site !== NO_SITE) return origins.numberOf(pc, site);
    }
    return origins.numberOf(pc, this.callerFrom(rt.stack.pointer, tally.caller));
  }

  private recordAllocation(block: Block): void {
    const tally = this.tally;
    this.table.add(block, tally.nextId++, this.originHere(block), tally.step);
    tally.advanceProgram();
  }

  private reportBy(path: Path, event: EventNumber, a: number, b: number, c: number): void {
    if (path === Path.Filter) {
      if (!this.hooks[event].isNoise(a, b, c)) this.reportNote(event, a, b, c);
    } else if (path === Path.Free) this.reportFree(event, a, b, c);
    else if (path === Path.Allocate) this.reportAllocation(a);
    else if (path === Path.Apply) this.reportRoutine(event, this.effects[event], a, b, c);
    else this.reportAny(event, a, b, c);
  }

  private reportAllocation(block: Block): void {
    const { tally } = this;
    tally.step++;
    tally.events[GcEvent.Allocate]++;
    this.recordAllocation(block);
    if (tally.step >= this.due) this.listener.onDue(GcEvent.Allocate, block, 0, 0);
  }

  private reportNote(event: EventNumber, a: number, b: number, c: number): void {
    const { tally } = this;
    tally.step++;
    tally.events[event]++;
    this.hooks[event].updateMemo(a, b, c);
    if (tally.step >= this.due) this.listener.onDue(event, a, b, c);
  }

  private reportFree(event: EventNumber, block: Block, b: number, c: number): void {
    const { tally, table } = this;
    if (table.idAt(block) === NO_BLOCK) return;
    const effects = this.effects[event];
    tally.step++;
    tally.events[event]++;
    if (effects & Effect.CountsBlock) tally.workWords += this.memory.sizeOf(block) + 1;
    if (effects & Effect.ComputesWork) tally.workWords += this.hooks[event].workWords(block, b, c);
    if (effects & Effect.UpdatesMemo) this.hooks[event].updateMemo(block, b, c);
    if (tally.step >= this.due) this.listener.onDue(event, block, b, c);
    table.remove(block);
  }

  /** The short path, for any effects. */
  private reportRoutine(
    event: EventNumber,
    effects: number,
    a: number,
    b: number,
    c: number,
  ): void {
    const { tally } = this;
    if (effects & Effect.NeedsPause && !tally.collecting) return this.reportAny(event, a, b, c);
    if (this.isNoise(event, effects, a, b, c)) return;
    tally.step++;
    tally.events[event]++;
    if (event === GcEvent.Allocate) this.recordAllocation(a);
    this.apply(event, effects, a, b, c);
    if (tally.step >= this.due) this.listener.onDue(event, a, b, c);
    if (effects & Effect.Frees) this.table.remove(this.blockOf(event, effects, a, b, c));
  }

  private blockOf(event: EventNumber, effects: number, a: number, b: number, c: number): Block {
    if (effects & Effect.ComputesBlock) return this.hooks[event].block(a, b, c);
    return blockIn(effects, a, b, c);
  }

  private isNoise(event: EventNumber, effects: number, a: number, b: number, c: number): boolean {
    if (effects & Effect.Frees && !this.hasId(this.blockOf(event, effects, a, b, c))) return true;
    return (effects & Effect.MayBeNoise) !== 0 && this.hooks[event].isNoise(a, b, c);
  }

  /** Carries the block's id, counts the work, and lets the collector's view take note. */
  private apply(event: EventNumber, effects: number, a: number, b: number, c: number): void {
    const { tally, table } = this;
    const block = this.blockOf(event, effects, a, b, c);
    if (effects & Effect.Copies) table.copy(sourceIn(effects, a, b, c), block);
    if (effects & Effect.Moves) table.move(sourceIn(effects, a, b, c), block);
    if (effects & Effect.CountsBlock) tally.workWords += this.memory.sizeOf(block) + 1;
    if (effects & Effect.ComputesWork) tally.workWords += this.hooks[event].workWords(a, b, c);
    if (effects & Effect.UpdatesMemo) this.hooks[event].updateMemo(a, b, c);
  }

  private reportAny(event: EventNumber, a: number, b: number, c: number): void {
    if (event === GcEvent.Watchpoint) return this.listener.onWatchpoint(a);
    const { tally, events } = this;
    const type = events.typeOf(event);
    const effects = this.effects[event];
    if (this.isNoise(event, effects, a, b, c)) return;
    const { endsPause, startsPause, discards, mark } = type;
    const { runningId } = this.rt.threads;
    // A deadlock can end the run in another thread, with no step for the change.
    if (runningId !== tally.threads.runningId) {
      tally.runningFinalisers = tally.threads.switchTo(
        runningId,
        tally.step + 1,
        tally.runningFinalisers,
      );
    }
    const doing = this.doingAt(type, a, b, c);
    const collecting =
      typeof endsPause === 'function'
        ? !endsPause(a, b, c)
        : !endsPause && events.isCollectors(doing);
    tally.step++;
    tally.events[event]++;
    if (doing !== tally.doing || startsPause) this.enter(doing);
    tally.collecting = collecting;
    if (discards) for (const range of discards(a, b, c)) this.table.clear(range);
    this.apply(event, effects, a, b, c);
    if (mark !== undefined) tally.mark(mark);
    if (event === GcEvent.Allocate) this.recordAllocation(a);
    else if (event < FIRST_COLLECTOR_EVENT) recordMachineEvent(this, event, a, b, c);
    if (tally.step >= this.due) this.listener.onDue(event, a, b, c);
    this.finishStep(event, a, b, c);
  }

  /** Whose step an event is. */
  private doingAt({ activity = 'program' }: EventType, a: number, b: number, c: number): Doing {
    const { tally, events } = this;
    const name = typeof activity === 'string' ? activity : activity(a, b, c);
    if (name === WHOEVER_IS_RUNNING && tally.collecting) return tally.doing;
    if (name !== WHOEVER_IS_RUNNING && name !== 'program') return events.doingOf(name);
    return tally.runningFinalisers > 0 ? events.finaliser : PROGRAM;
  }

  /** A new stretch starts with the present step. */
  private enter(doing: Doing): void {
    const tally = this.tally;
    if (this.events.isCollectors(tally.doing)) {
      this.listener.onPause(tally.doingSince, this.activity, tally.workWords);
    }
    tally.stepsDoing[tally.doing] += tally.step - tally.doingSince;
    tally.doing = doing;
    tally.doingSince = tally.step;
    tally.earlierWorkWords += tally.workWords;
    tally.workWords = 0;
  }
}
