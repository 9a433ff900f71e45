import type { CollectorPlugin } from '../../explain/collector-plugin';
import type { Recording, ViewParts } from '../../explain/collector-view';
import { GcEvent, STACK_FULL, type EventNumber } from '../../machine/events';
import type { MachineOptions } from '../../machine/options';

import type { Block } from '../../memory/value';
import type { Activity, BlockId, Intervention, PhraseReply, Step } from '../../protocol';
import {
  pagesOf,
  restoreCheckpoint,
  takeCheckpoint,
  type Checkpoint,
} from '../../runtime/checkpoint';
import type { Page } from '../../runtime/pages';
import { Runtime } from '../../runtime/runtime';
import type { RawEvent } from '../../explain/moment';
import type { SavedFinalisers } from './finaliser-history';
import { adoptInitialBlocks } from './initial-blocks';
import { perform } from './interventions';
import type { Origins } from './origins';
import { OutputLog, type SavedOutput } from './output-log';
import { Recorder, type RecorderListener } from './recorder';
import { blockRanges } from './regions';
import type { ReplyLog } from './reply-log';
import type { Tally } from './tally';

/** All that decides a run. Every player of the run shares it. */
export interface Script {
  readonly options: Omit<MachineOptions, 'host'>;
  readonly collector: CollectorPlugin;
  readonly stdin: Uint8Array;
  readonly origins: Origins;
  readonly replies?: ReplyLog;
  /** In order of step. */
  interventions: readonly Intervention[];
}

/** A runtime's checkpoint together with the recorder's. */
export interface Saved {
  readonly step: Step;
  /** Without the pages, which other checkpoints may share. */
  readonly sizeBytes: number;
  readonly pages: readonly Page[];
  /** Nothing has run since the program's first line was reached. */
  readonly isStart: boolean;
  readonly tally: Tally;
  readonly memo: object;
  readonly runtime: Checkpoint;
  readonly table: readonly Page[];
  readonly finalisers: SavedFinalisers;
  readonly output: SavedOutput;
}

/** Follows a player as it runs. */
export interface Watcher {
  /** The next step to visit. */
  due: Step;
  /** Returns true to freeze the runtime at this step. The event is valid only during the call. */
  visit(event: RawEvent, player: Player): boolean;
  /** Instructions to hear of. */
  readonly pcs?: readonly number[];
  onWatchpoint?(pc: number): void;
  /** The same, for a watcher that may freeze the runtime there. It returns the event to freeze at. */
  stopsAt?(pc: number, player: Player): RawEvent | null;
  /** Called when a run has used up its fuel, so the player can be saved. False ends the watch. */
  goesOn?(player: Player): boolean;
  /** Between the program's last step and the exit's first. Returns true to freeze there. */
  onProgramEnd?(player: Player): boolean;
  onPause?(step: Step, activity: Activity, workWords: number): void;
}

/** Beyond any run, yet a small integer to every JavaScript engine. */
export const NEVER: Step = 2 ** 30 - 1;
/** A page is in two of a checkpoint's lists. */
const LISTED_PAGE_BYTES = 16;
const NO_WATCHER: Watcher = { due: NEVER, visit: () => false };

/** Thrown through the runtime to stop it in the middle of whatever it is doing. */
const FREEZE = Symbol('freeze');

/** One runtime with its recorder. It can be put at any checkpoint of the run, and run from there. */
export class Player implements RecorderListener {
  readonly rt: Runtime;
  readonly recorder: Recorder;
  readonly output = new OutputLog();
  /** The step's event, once a watcher has frozen the runtime. Only `restore` thaws it. */
  frozenAt: RawEvent | null = null;
  private readonly event: RawEvent = { kind: 0, a: 0, b: 0, c: 0 };
  private watcher = NO_WATCHER;
  private isAtStart = false;
  private nextIntervention = 0;
  /** The checkpoint last saved or restored, with which the next has most in common. */
  private latest: Saved | undefined;

  /** Of the players that share a script, only the first pass has a toplevel's replies printed. */
  constructor(
    private readonly script: Script,
    isFirstPass = false,
  ) {
    const { replies } = script;
    const idOf = (block: Block): BlockId =>
      this.recorder.table.idAt(this.rt.memory.enclosing(block));
    this.rt = new Runtime({
      collector: script.collector.make,
      ...script.options,
      host: {
        write: (stream, bytes) => this.output.write(stream, bytes),
        read: (offset, maxBytes) => script.stdin.subarray(offset, offset + maxBytes),
        toplevel: replies && {
          session: replies.session,
          onReply: (...reply) => isFirstPass && replies.record(this.rt, ...reply, idOf),
        },
      },
    });
    const { collector } = script;
    const makeView = (recording: Recording): ViewParts =>
      collector.view(this.rt.collector, recording);
    this.recorder = new Recorder(this.rt, collector.about, makeView, script.origins, this);
  }

  get step(): Step {
    return this.recorder.tally.step;
  }

  get replies(): PhraseReply[] {
    const isUnderWay = this.step > 0 || this.frozenAt !== null;
    return this.script.replies?.read(this.rt.process.phrasesDone, isUnderWay) ?? [];
  }

  /** Brings a new player to step 0. */
  start(): void {
    const { rt, recorder } = this;
    rt.runToFirstLine();
    adoptInitialBlocks(recorder);
    rt.probe = recorder;
    this.isAtStart = true;
  }

  /** `onPage` hears of each page, and may throw to give up. */
  save(onPage?: (page: Page) => void): Saved {
    const { rt, recorder } = this;
    const runtime = takeCheckpoint(rt, this.latest?.runtime, onPage);
    const table = recorder.table.save(blockRanges(recorder), this.latest?.table, onPage);
    const finalisers = recorder.finalisers.save();
    const output = this.output.save();
    const pages = pagesOf(runtime).concat(table);
    this.latest = {
      step: this.step,
      pages,
      sizeBytes:
        runtime.sizeBytes +
        pages.length * LISTED_PAGE_BYTES +
        finalisers.sizeBytes +
        output.sizeBytes,
      isStart: this.isAtStart,
      tally: recorder.tally.copy(),
      memo: { ...recorder.collector.memo },
      runtime,
      table,
      finalisers,
      output,
    };
    return this.latest;
  }

  restore(saved: Saved): void {
    const { rt, recorder, frozenAt } = this;
    if (frozenAt !== null) recorder.finishStep(frozenAt.kind, frozenAt.a, frozenAt.b, frozenAt.c);
    recorder.table.restore(saved.table, blockRanges(recorder));
    restoreCheckpoint(rt, saved.runtime);
    rt.probe = recorder;
    recorder.tally = saved.tally.copy();
    Object.assign(recorder.collector.memo ?? {}, saved.memo);
    recorder.finalisers.restore(saved.finalisers);
    this.output.restore(saved.output);
    this.frozenAt = null;
    this.latest = saved;
    this.isAtStart = saved.isStart;
    const { interventions } = this.script;
    this.nextIntervention = saved.isStart
      ? 0
      : interventions.findLastIndex(({ step }) => step <= saved.step) + 1;
  }

  /** Returns false once the program has ended or the watcher has frozen it. */
  run(fuel: number, watcher: Watcher): boolean {
    if (watcher.pcs !== this.watcher.pcs) this.rt.program.watch(watcher.pcs ?? []);
    this.watcher = watcher;
    this.isAtStart = false;
    this.leaveStep();
    try {
      return this.rt.run(fuel) === null && (watcher.goesOn?.(this) ?? true);
    } catch (thrown) {
      if (thrown === FREEZE) return false;
      throw thrown;
    }
  }

  onDue(kind: EventNumber, a: number, b: number, c: number): void {
    if (this.step >= this.watcher.due) {
      const event = this.event;
      event.kind = kind;
      event.a = a;
      event.b = b;
      event.c = c;
      if (this.watcher.visit(event, this)) {
        this.frozenAt = { ...event };
        throw FREEZE;
      }
    }
    this.leaveStep();
  }

  onWatchpoint(pc: number): void {
    if (pc === STACK_FULL) {
      this.recorder.tally.overflows++;
      this.recorder.tally.overflowStep = this.step;
    }
    this.watcher.onWatchpoint?.(pc);
    this.frozenAt = this.watcher.stopsAt?.(pc, this) ?? null;
    if (this.frozenAt !== null) throw FREEZE;
  }

  onProgramEnd(): void {
    if (!this.watcher.onProgramEnd?.(this)) return;
    this.frozenAt = { kind: GcEvent.End, a: 0, b: 0, c: 0 };
    throw FREEZE;
  }

  onPause(step: Step, activity: Activity, workWords: number): void {
    this.watcher.onPause?.(step, activity, workWords);
  }

  /** Performs the interventions of the present step, and says which step is due next. */
  private leaveStep(): void {
    const { interventions } = this.script;
    let due = this.watcher.due;
    for (; this.nextIntervention < interventions.length; this.nextIntervention++) {
      const { step, action } = interventions[this.nextIntervention];
      if (step > this.step) {
        due = Math.min(due, step);
        break;
      }
      perform(this.rt, action);
    }
    this.recorder.due = due;
  }
}
