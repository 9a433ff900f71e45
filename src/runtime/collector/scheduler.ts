import { MinorReason, Phase } from '../events';
import { UNIT, WORD_BYTES, type Value } from '../heap/value';
import type { Runtime } from '../runtime';

/**
 * Decides when the collector runs.
 *
 * The minor heap is the clock. When it is half full there is a slice of the major cycle, and when
 * it is full there is a minor collection. Anything else that wants the collector, or wants OCaml
 * code to be called, makes a request. The program sees that at its next allocation, function call
 * or loop turn, which are the places where its stack is in order.
 */
export class Scheduler {
  minorRequested = false;
  sliceRequested = false;
  /** Whether there is a request, or a finaliser or callback to run. */
  actionPending = false;
  /** Promotion has gone past the memory limit, and the program is yet to hear of it. */
  outOfMemory = false;
  private minorReason = MinorReason.Requested;

  constructor(private readonly rt: Runtime) {}

  requestMinor(reason: MinorReason): void {
    this.wantMinor(reason);
    this.requestAction();
  }

  requestSlice(): void {
    this.sliceRequested = true;
    this.requestAction();
  }

  /** More than a minor heap's worth has gone into the major heap since the last slice. */
  requestSliceForAllocation(): void {
    if (!this.sliceRequested) this.rt.eventLog.count('request_major/alloc_shr');
    this.requestSlice();
  }

  requestOutOfMemory(): void {
    this.outOfMemory = true;
    this.requestAction();
  }

  requestAction(): void {
    this.actionPending = true;
    this.rt.minor.limit = this.rt.minor.end;
  }

  updateLimit(): void {
    const { memprof, minor } = this.rt;
    const interrupt = this.actionPending || this.isStressing;
    minor.limit = interrupt ? minor.end : Math.max(minor.trigger, memprof.trigger);
  }

  /** Serves the requests for collection. Returns `keep`, which may have moved. */
  collectIfRequested(keep: Value = UNIT): Value {
    if (!this.minorRequested && !this.sliceRequested) return keep;
    const held = this.rt.roots.hold(keep);
    this.collect();
    return this.rt.roots.release(held);
  }

  collectMinorNow(reason: MinorReason): void {
    this.wantMinor(reason);
    this.collect();
  }

  /** Does what is due at the trigger, and whatever has been requested. */
  collect(): void {
    const { cycle, eventLog, minor, minorCollector } = this.rt;
    if (this.rt.exitLull.holdsCollector) return this.onlyMakeRoom();
    if (minor.trigger === minor.start) this.wantMinor(MinorReason.Requested);
    else this.sliceRequested = true;
    // A cycle can start only when the minor heap is empty, since marking does not look there.
    if (cycle.phase === Phase.Idle) {
      this.wantMinor(MinorReason.CycleDue);
      this.sliceRequested = true;
    }
    if (this.minorRequested) {
      this.minorRequested = false;
      this.setTrigger(minor.middle);
      minorCollector.collect(this.minorReason);
    }
    if (this.sliceRequested) {
      this.sliceRequested = false;
      this.setTrigger(minor.start);
      eventLog.begin('major');
      cycle.slice(null);
      eventLog.end();
    }
  }

  hasRoomFor(sizeWords: number): boolean {
    const { minor } = this.rt;
    return minor.pointer - (sizeWords + 1) * WORD_BYTES >= minor.trigger;
  }

  /** An allocation would pass the trigger. */
  collectForRoom(): void {
    const { eventLog, minor } = this.rt;
    eventLog.count('force_minor/alloc_small');
    if (minor.trigger === minor.start) this.wantMinor(MinorReason.Full);
    this.collect();
  }

  /** The slow path of an allocation by a primitive, which may collect but not call OCaml code. */
  allocateAtLimit(sizeWords: number, sampled: boolean): void {
    const { memprof, minor } = this.rt;
    this.stress();
    for (;;) {
      this.collectIfRequested();
      // There may now be finalisers to run, once the primitive has returned.
      this.actionPending = true;
      if (this.hasRoomFor(sizeWords)) break;
      this.collectForRoom();
    }
    minor.pointer -= (sizeWords + 1) * WORD_BYTES;
    if (minor.pointer >= memprof.trigger) return;
    if (sampled) memprof.sampleFromPrimitive(sizeWords);
    else memprof.renewTrigger();
  }

  /** Stress starts with the program's own code: the library's start-up is the same every time. */
  get isStressing(): boolean {
    return this.rt.options.stress === true && this.rt.machine.reachedFirstLine;
  }

  /** In stress mode, a minor collection and a slice. Called once for each allocation. */
  stress(): void {
    if (!this.isStressing) return;
    this.sliceRequested = true;
    this.collectMinorNow(MinorReason.Stress);
  }

  private onlyMakeRoom(): void {
    const { minorRequested, rt } = this;
    this.minorRequested = this.sliceRequested = false;
    this.setTrigger(rt.minor.start);
    if (minorRequested) rt.minorCollector.collect(this.minorReason);
  }

  private wantMinor(reason: MinorReason): void {
    if (!this.minorRequested) this.minorReason = reason;
    this.minorRequested = true;
  }

  private setTrigger(trigger: number): void {
    this.rt.minor.trigger = trigger | 0;
    this.updateLimit();
  }
}
