import { MinorReason, Phase } from './events';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<
  Ocaml4Parts,
  'cycle' | 'eventLog' | 'exitLull' | 'minor' | 'minorCollector' | 'safePoints'
>;

/**
 * Decides when the collector runs.
 *
 * The minor heap is the clock. When it is half full there is a slice of the major cycle, and when
 * it is full there is a minor collection. Anything else that wants either makes a request,
 * which is served at the next safe point.
 */
export class Scheduler {
  minorRequested = false;
  sliceRequested = false;

  private minorReason = MinorReason.Requested;

  constructor(private readonly gc: Parts) {}

  requestMinor(reason: MinorReason): void {
    this.wantMinor(reason);
    this.gc.safePoints.requestAction();
  }

  requestSlice(): void {
    this.sliceRequested = true;
    this.gc.safePoints.requestAction();
  }

  /** More than a minor heap's worth has gone into the major heap since the last slice. */
  requestSliceForAllocation(): void {
    if (!this.sliceRequested) this.gc.eventLog.count('request_major/alloc_shr');
    this.requestSlice();
  }

  collectMinorNow(reason: MinorReason): void {
    this.wantMinor(reason);
    this.collect();
  }

  /** Does what is due at the trigger, and whatever has been requested. */
  collect(): void {
    const { cycle, eventLog, minor, minorCollector } = this.gc;
    if (this.gc.exitLull.holdsCollector) return this.onlyMakeRoom();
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

  /** An allocation would pass the trigger. */
  collectForRoom(): void {
    const { eventLog, minor } = this.gc;
    eventLog.count('force_minor/alloc_small');
    if (minor.trigger === minor.start) this.wantMinor(MinorReason.Full);
    this.collect();
  }

  /** In stress mode, a minor collection and a slice. Called once for each allocation. */
  stress(): void {
    this.sliceRequested = true;
    this.collectMinorNow(MinorReason.Stress);
  }

  private onlyMakeRoom(): void {
    const { minorRequested, gc } = this;
    this.minorRequested = this.sliceRequested = false;
    this.setTrigger(gc.minor.start);
    if (minorRequested) gc.minorCollector.collect(this.minorReason);
  }

  private wantMinor(reason: MinorReason): void {
    if (!this.minorRequested) this.minorReason = reason;
    this.minorRequested = true;
  }

  private setTrigger(trigger: number): void {
    this.gc.minor.trigger = trigger | 0;
    this.gc.safePoints.updateLimit();
  }
}
