import { GcEvent, STACK_FULL } from '../../runtime/events';
import { Fixed, pcOf } from '../../runtime/heap/layout';
import type { Runtime } from '../../runtime/runtime';
import { WAYPOINT_KINDS, type Between, type Step, type WaypointKind } from '../../worker/protocol';
import type { ProgramGuide } from '../explain';
import type { RawEvent } from '../moment';

/** A partly applied function's closure has its code, its info and the function before the arguments. */
const PARTIAL_HEAD_WORDS = 3;
const NO_PC = -1;

/** A tail call that has been made, and whose function has yet to start. */
interface Jump {
  from: number;
  entry: number;
}

/** What a runtime that is frozen at a waypoint is said to be at. */
export const eventAt = (pc: number, kind: WaypointKind, from = NO_PC): RawEvent => ({
  kind: GcEvent.Watchpoint,
  a: pc,
  b: WAYPOINT_KINDS.indexOf(kind),
  c: from,
});

/** Follows a run through the watched instructions, and names and numbers its waypoints. */
export class Tracker {
  /** Of the latest waypoint. */
  step: Step = -1;
  offset = 0;
  /** For a `tailCall`: the instruction that made it. */
  from = NO_PC;
  /** By the number of callbacks under way, since a finaliser can run as a function is entered. */
  private jumps: (Jump | null)[] = [];

  constructor(private readonly guide: ProgramGuide) {}

  copy(): Tracker {
    return Object.assign(new Tracker(this.guide), this, { jumps: [...this.jumps] });
  }

  /** Every waypoint up to here has been passed, when the run is at this step. */
  positionAt(step: Step): Between {
    return { step, offset: step === this.step ? this.offset : 0 };
  }

  /** Null if the instruction is no waypoint this time. */
  pass(rt: Runtime, step: Step, pc: number): WaypointKind | null {
    const kind = pc === STACK_FULL ? 'overflow' : this.kindAt(rt, pc);
    if (kind === null) return null;
    if (kind === 'overflow' || kind === 'catch') this.jumps[rt.machine.pauses.length] = null;
    this.offset = step === this.step ? this.offset + 1 : 1;
    this.step = step;
    return kind;
  }

  private kindAt(rt: Runtime, pc: number): WaypointKind | null {
    const { role, startsLine, instruction } = this.guide.waypoints.at(pc)!;
    const level = rt.machine.pauses.length;
    const line = startsLine ? 'line' : null;
    switch (role) {
      case 'entry': {
        const jump = this.jumps[level];
        this.jumps[level] = null;
        this.from = jump?.entry === this.guide.routineAt(pc)!.entry ? jump.from : NO_PC;
        return this.from === NO_PC ? 'call' : 'tailCall';
      }
      case 'tailCall':
        return this.leave(rt, pc, instruction.operands[0]) ? 'handOver' : line;
      case 'return':
        // With arguments left over, the result is called at once.
        return rt.machine.extraArgs === 0 ? 'return' : line;
      case 'raise':
        return 'raise';
      case 'handler':
        return 'catch';
      case null:
        return line;
    }
  }

  /** Notes where a tail call goes. True if that is out of the user's code. */
  private leave({ machine, memory }: Runtime, pc: number, argumentCount: number): boolean {
    const closure = memory.load(Fixed.Accumulator);
    const code = pcOf(memory.load(closure));
    // A partly applied function is entered just before its own code.
    const callee = this.guide.routineAt(code + 1);
    if (!callee || !this.guide.waypoints.follows(callee)) return true;
    const earlier = callee.entry === code ? 0 : memory.sizeOf(closure) - PARTIAL_HEAD_WORDS;
    const runs = earlier + argumentCount + machine.extraArgs >= callee.arity;
    this.jumps[machine.pauses.length] = runs ? { from: pc, entry: callee.entry } : null;
    return false;
  }
}
