import { Ocaml4Event } from '../../collectors/ocaml-4/events';
import { ocaml4Of } from '../../collectors/ocaml-4/of';
import { RETURN_FRAME_BYTES, findCaller, type CallerMemo } from '../../explain/heap/callers';
import type { FinaliserRecord } from '../../explain/records';
import { GcEvent, type EventNumber, type JournalReader, type Probe } from '../../machine/events';
import type { Memory } from '../../memory/memory';
import { Tag, type Block, type Slot } from '../../memory/value';
import {
  MARK_KINDS,
  NO_BLOCK,
  NO_SITE,
  type MarkKind,
  type SiteId,
  type Step,
} from '../../protocol';
import type { Runtime } from '../../runtime/runtime';
import { ROUTINE_WHILE, doingAt, isCollectingAfter, isCollector } from './activity';
import { BlockTable } from './block-table';
import { isRing } from './event-kinds';
import { FinaliserHistory, runningFinaliser } from './finaliser-history';
import type { Origins } from './origins';
import { Tally, type Doing } from './tally';

export interface RecorderListener {
  /** The step that `Recorder.due` names has happened. */
  onDue(event: EventNumber, a: number, b: number, c: number): void;
  onWatchpoint(pc: number): void;
  onProgramEnd(): void;
  /** A stretch of collector work is over. */
  onPause(step: Step, doing: Doing, workWords: number): void;
}

const SEARCHED = -1;

/**
 * The probe. It numbers the steps and keeps the few facts that the heap does not hold. Everything
 * else is left to a listener, which it calls only at the step that is due.
 */
export class Recorder implements Probe, JournalReader {
  readonly journal = this;
  tally = new Tally();
  due: Step = 0;
  readonly table: BlockTable;
  readonly finalisers = new FinaliserHistory();
  private readonly memory: Memory;
  /** The user's code. */
  readonly codeStart: number;
  readonly codeEnd: number;

  constructor(
    readonly rt: Runtime,
    readonly origins: Origins,
    private readonly listener: RecorderListener,
  ) {
    this.table = new BlockTable(rt.memory.bytes.length);
    this.memory = rt.memory;
    this.codeStart = origins.userCode.start;
    this.codeEnd = origins.userCode.end;
  }

  /**
   * Nearly every step is one of a few kinds, in the middle of a stretch of the same activity. Those
   * take a short path, which is most of what keeps recording cheap.
   */
  report(event: EventNumber, a: number, b: number, c: number): void {
    const tally = this.tally;
    if (ROUTINE_WHILE[event] !== tally.doing) return this.reportAny(event, a, b, c);
    if (event === GcEvent.Allocate) this.recordAllocation(a);
    else if (!this.recordRoutine(event, a, b)) return;
    tally.events[event]++;
    if (++tally.step >= this.due) this.listener.onDue(event, a, b, c);
    this.finishStep(event, a);
  }

  programEnds(): void {
    this.tally.programEnd = this.tally.step;
    this.tally.programEndPosition = this.tally.position;
    this.listener.onProgramEnd();
  }

  journalRoom(): number {
    const { doing, step } = this.tally;
    return doing === ROUTINE_WHILE[GcEvent.Allocate] ? this.due - step - 1 : 0;
  }

  readJournal(entries: Int32Array, start: number, end: number): void {
    const { table, tally } = this;
    const count = (end - start) >> 1;
    let { nextId, step } = tally;
    for (let at = start; at < end; at += 2)
      table.add(entries[at], nextId++, entries[at + 1], ++step);
    tally.nextId = nextId;
    tally.step = step;
    tally.events[GcEvent.Allocate] += count;
    if (tally.runningFinalisers === 0) tally.position += count;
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
  finishStep(event: EventNumber, a: number): void {
    if (event === Ocaml4Event.SweepFree) this.table.remove(a);
  }

  /** A finaliser that is all the library's code is put down to the line that registered it. */
  private callerFrom(top: Slot, memo: CallerMemo): SiteId {
    const site = findCaller(this.rt, this.origins.userCode, memo, top);
    return site === NO_SITE ? (this.runningFinaliser()?.site ?? NO_SITE) : site;
  }

  private originHere(block: Block): number {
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
    this.table.add(block, tally.nextId++, this.originHere(block), tally.step + 1);
    this.advanceProgram();
  }

  /** Returns false if the event would only be noise, and so is no step. */
  private recordRoutine(event: EventNumber, a: number, b: number): boolean {
    const { tally, table } = this;
    switch (event) {
      case GcEvent.Allocate:
        this.recordAllocation(a);
        return true;
      case Ocaml4Event.FitChosen:
        // Cutting one promoted block after another from the same free block is no search to show.
        if (tally.lastFit === a && tally.collecting) return false;
        tally.lastFit = a;
        return true;
      case Ocaml4Event.Promote:
        table.copy(a, b);
        tally.workWords += this.memory.sizeOf(b) + 1;
        return true;
      case Ocaml4Event.SweepFree:
        // What has no id is a remnant of best-fit's, which was drawn as free all along.
        if (table.idAt(a) === NO_BLOCK) return false;
        tally.workWords += this.memory.sizeOf(a) + 1;
        tally.liveWords -= this.memory.sizeOf(a) + 1;
        return true;
      case Ocaml4Event.MarkScanned:
      case Ocaml4Event.SweepKeep:
        tally.workWords += this.memory.sizeOf(a) + 1;
        return true;
      default:
        return true;
    }
  }

  private reportAny(event: EventNumber, a: number, b: number, c: number): void {
    if (event === GcEvent.Watchpoint) return this.listener.onWatchpoint(a);
    const tally = this.tally;
    const earlierWorkWords = tally.workWords;
    if (!this.recordRoutine(event, a, b)) return;
    tally.step++;
    tally.events[event]++;
    this.enter(doingAt(tally, event, b, c), event, earlierWorkWords);
    tally.collecting = isCollectingAfter(tally, event, a);
    this.record(event, a, b, c);
    if (tally.step >= this.due) this.listener.onDue(event, a, b, c);
    this.finishStep(event, a);
  }

  private enter(doing: Doing, event: EventNumber, earlierWorkWords: number): void {
    const tally = this.tally;
    const startsWork = event === Ocaml4Event.MinorStart || event === Ocaml4Event.SliceStart;
    if (doing !== tally.doing || startsWork) {
      if (isCollector(tally.doing)) {
        this.listener.onPause(tally.doingSince, tally.doing, earlierWorkWords);
      }
      tally.stepsDoing[tally.doing] += tally.step - tally.doingSince;
      tally.doing = doing;
      tally.doingSince = tally.step;
      tally.workWords -= earlierWorkWords;
    }
  }

  private record(event: EventNumber, a: number, b: number, c: number): void {
    const { tally, table, rt } = this;
    switch (event) {
      case Ocaml4Event.CompactMove:
        table.move(a, b);
        tally.workWords += rt.memory.sizeOf(b) + 1;
        break;
      case Ocaml4Event.MinorSurvivors:
        tally.youngStart = ocaml4Of(rt).minor.pointer;
        break;
      case Ocaml4Event.MinorEnd:
        table.clear({ start: tally.youngStart, end: ocaml4Of(rt).minor.end });
        return this.noteLiveWords();
      case Ocaml4Event.FitSkip:
        tally.lastFit = SEARCHED;
        break;
      case Ocaml4Event.SliceStart:
        return this.noteSlice();
      case Ocaml4Event.SweepStart:
      case Ocaml4Event.CycleEnd:
        return this.noteLiveWords();
      case GcEvent.Output:
        if (!tally.collecting) this.advanceProgram();
        break;
      case GcEvent.Request:
        this.mark(c === 1 ? 'intervention' : 'request');
        if (c !== 1) this.advanceProgram();
        return this.noteLiveWords();
      case GcEvent.OutsideAllocate:
        if (rt.outside.regionAt(a)?.kind === 'static')
          table.add(a, tally.nextId++, this.originHere(a), tally.step);
        break;
      case Ocaml4Event.CycleStart:
        if (a === 0) this.noteSlice();
        return this.mark('cycle');
      case Ocaml4Event.HeapGrow:
        return this.mark('growth');
      case Ocaml4Event.CompactStart:
        return this.mark('compaction');
      case GcEvent.WeakClear: {
        const [holder, dead] = [table.idAt(a), table.idAt(c)];
        const site = dead === NO_BLOCK ? NO_SITE : this.origins.siteOf(table.originAt(c));
        const area = ocaml4Of(rt).minor.contains(c) ? 'minor' : 'major';
        return tally.weak.add({ step: tally.step, holder, field: b, dead, site, area });
      }
      case GcEvent.Hazard:
        return this.mark('hazard');
      default:
        return this.recordFinaliser(event, a, b, c);
    }
  }

  private recordFinaliser(event: EventNumber, id: number, b: number, c: number): void {
    const { tally, table, finalisers, rt } = this;
    switch (event) {
      case GcEvent.FinaliserWatch: {
        const newest = rt.finalisers.first.entries.at(-1);
        const { kind, isAlarm } = newest?.id === id ? newest : rt.finalisers.last.entries.at(-1)!;
        const site = this.siteHere(tally.caller);
        return finalisers.watch({ id, kind, isAlarm, valueId: table.idAt(b), site }, tally.step);
      }
      case GcEvent.FinaliserQueue: {
        const running = this.runningFinaliser();
        const queuedInside = running && {
          isAlarm: running.isAlarm,
          valueId: running.valueId,
          site: running.site,
          at: this.siteHere(tally.caller),
        };
        return finalisers.note(id, { queuedAt: tally.step, queuedInside });
      }
      case GcEvent.FinaliserRevive:
        return finalisers.note(id, { revived: true });
      case GcEvent.FinaliserRun:
        tally.runningFinalisers++;
        finalisers.note(id, { ranAt: tally.step, floorDepth: rt.stack.depthOf(rt.stack.floor) });
        if (!isRing(rt, { kind: event, a: id, b, c })) return this.mark('finaliser');
        finalisers.ring(id, table.idAt(b), tally.step);
        return this.mark('alarm');
      case GcEvent.FinaliserRelease:
        return finalisers.note(id, { released: true });
      case GcEvent.FinaliserDone:
        tally.runningFinalisers--;
        return finalisers.finish(id, tally.step, b === 1);
    }
  }

  private noteLiveWords(): void {
    this.tally.liveWords = ocaml4Of(this.rt).major.sizeWords - ocaml4Of(this.rt).major.freeWords;
  }

  private noteSlice(): void {
    this.noteLiveWords();
    this.tally.lastSlice = { ...ocaml4Of(this.rt).pacer.lastSlice! };
    this.tally.lastSliceStep = this.tally.step;
  }

  private advanceProgram(): void {
    if (this.tally.runningFinalisers === 0) this.tally.position++;
  }

  private mark(kind: MarkKind): void {
    const index = MARK_KINDS.indexOf(kind);
    this.tally.marks[index]++;
    this.tally.lastMarks[index] = this.tally.step;
  }
}
