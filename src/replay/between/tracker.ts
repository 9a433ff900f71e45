import { GcEvent, STACK_FULL } from '../../machine/events';
import { Fixed, pcOf } from '../../memory/layout';
import { WORD_BYTES } from '../../memory/value';
import { latestTailCall } from '../../machine/tail-calls';
import type { RecordedRuntime } from '../recording/recorded-runtime';
import { WAYPOINT_KINDS, type Between, type Step, type WaypointKind } from '../../protocol';
import type { ProgramGuide } from '../../explain';
import type { RawEvent } from '../../explain/moment';

/** What a runtime that is frozen at a waypoint is said to be at. */
export const eventAt = (pc: number, kind: WaypointKind): RawEvent => ({
  kind: GcEvent.Watchpoint,
  a: pc,
  b: WAYPOINT_KINDS.indexOf(kind),
  c: 0,
});

/** Follows a run through the watched instructions, and names and numbers its waypoints. */
export class Tracker {
  /** Of the latest waypoint. */
  step: Step = -1;
  offset = 0;

  constructor(private readonly guide: ProgramGuide) {}

  copy(): Tracker {
    return Object.assign(new Tracker(this.guide), this);
  }

  /** Every waypoint up to here has been passed, when the run is at this step. */
  positionAt(step: Step): Between {
    return { step, offset: step === this.step ? this.offset : 0 };
  }

  /** Null if the instruction is no waypoint this time. */
  pass(rt: RecordedRuntime, step: Step, pc: number): WaypointKind | null {
    const kind = pc === STACK_FULL ? 'overflow' : this.kindAt(rt, pc);
    if (kind === null) return null;
    this.offset = step === this.step ? this.offset + 1 : 1;
    this.step = step;
    return kind;
  }

  private kindAt({ machine, memory, stack }: RecordedRuntime, pc: number): WaypointKind | null {
    const { guide } = this;
    const { role, startsLine } = guide.waypoints.at(pc)!;
    const line = startsLine ? 'line' : null;
    switch (role) {
      case 'entry': {
        const link = stack.pointer + (guide.routineAt(pc)!.arity + machine.extraArgs) * WORD_BYTES;
        const site = latestTailCall(memory, link);
        // Where a handler is put around a bare call, the function that the compiler adds is not seen.
        const former = site === 0 ? null : guide.routineAt(site - 1);
        return site === 0 || (former?.title && !guide.waypoints.follows(former))
          ? 'call'
          : 'tailCall';
      }
      case 'tailCall': {
        // A partly applied function is entered just before its own code.
        const callee = guide.routineAt(pcOf(memory.load(memory.load(Fixed.Accumulator))) + 1);
        return callee && guide.waypoints.follows(callee) ? line : 'handOver';
      }
      case 'return':
        // With arguments left over, the result is called at once.
        return machine.extraArgs === 0 ? 'return' : line;
      case 'raise':
        return 'raise';
      case 'handler':
        return 'catch';
      case null:
        return line;
    }
  }
}
