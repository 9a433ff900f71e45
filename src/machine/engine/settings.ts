/** What the engine reads of the machine's parts, and never changes. */
import type { EngineParts } from './parts';
import { Inlining } from './inlined';
import { Register } from './workspace';

/** A comparison with `true` is one instruction, where a test of truth is several. */
const summaryOf = ({ backtrace, barrier, nursery, outside }: EngineParts): number =>
  (backtrace.active === true ? 1 : 0) |
  (nursery.hasOthers === true ? 2 : 0) |
  (barrier.watchesOverwrites === true ? 4 : 0) |
  (barrier.markedColour << 3) |
  (outside.regionsMade << 5);

/**
 * Copying these takes longer than most primitives do, so between two calls of one it is enough to see
 * that nothing has changed. Under a collector that opens the nursery, whatever changes a setting
 * changes one of the fields that are kept here.
 */
export class Settings {
  private isCalm = false;
  private youngLimit = 0;
  private stackThreshold = 0;
  private fuelAtTurnEnd = 0;
  private summary = 0;

  constructor(private readonly registers: Int32Array) {}

  /** After a primitive, a store or a report. */
  areCurrent(rt: EngineParts): boolean {
    return (
      this.isCalm === true &&
      rt.safePoints.actionPending === false &&
      rt.nursery.limit === this.youngLimit &&
      rt.stack.threshold === this.stackThreshold &&
      rt.machine.fuelAtTurnEnd === this.fuelAtTurnEnd &&
      summaryOf(rt) === this.summary
    );
  }

  copyFrom(rt: EngineParts): void {
    const r = this.registers;
    const { barrier, machine, nursery, outside, safePoints, stack } = rt;
    const { isUrgent, stopsAtEach } = safePoints;
    this.isCalm = nursery.isOpen && !safePoints.actionPending;
    this.summary = summaryOf(rt);

    // With an action pending no fuel can be spared, so that one test does for both.
    r[Register.Reserve] = isUrgent || stopsAtEach ? machine.fuel : machine.reserve;
    r[Register.FuelAtTurnEnd] = this.fuelAtTurnEnd = machine.fuelAtTurnEnd;
    r[Register.IsPending] = isUrgent ? 1 : 0;
    r[Register.StackThreshold] = this.stackThreshold = stack.threshold;
    r[Register.StackFloor] = stack.floor;
    r[Register.YoungLimit] = this.youngLimit = nursery.limit;
    r[Register.YoungStart] = nursery.start;
    r[Register.YoungBytes] = nursery.end - nursery.start;
    r[Register.LargestYoungWords] = nursery.largestWords;

    const hearsEveryStore = rt.probe !== null && !nursery.isOpen;
    const watchesStores = barrier.watchesEveryStore || outside.hasReadOnly || nursery.hasOthers;
    r[Register.WatchesStores] = watchesStores || hearsEveryStore ? 1 : 0;
    r[Register.WatchesOverwrites] = barrier.watchesOverwrites ? 1 : 0;
    // Once `Out_of_heap` is in use, what looks like a marked block may be no block.
    r[Register.MarkedColour] = outside.regionsMade > 0 ? -1 : barrier.markedColour;
    r[Register.WatchesRaises] = rt.backtrace.active ? 1 : 0;

    const fullest = outside.regionsMade > 0 ? Inlining.All : Inlining.TrustingPointers;
    const inlining = stopsAtEach ? Inlining.AsInstructions : fullest;
    r[Register.Inlining] = safePoints.isDeferred ? Inlining.None : inlining;
  }
}
