/**
 * Chooses the code to translate together: all that can be reached from some busy places without
 * passing a call that has never returned. That leaves out most error paths, and whatever follows a
 * program's main loop. The choice affects only speed, since the interpreter does the rest.
 */
import { Op, nextInstruction } from '../opcodes';
import { Mark } from './instructions';
import { Arrival, type Workspace } from './workspace';

/** Engines take more than linear time to compile one function. */
const MAX_INSTRUCTIONS = 1200;

/** All are indices into the code, in order. */
export interface Region {
  readonly instructions: readonly number[];
  /** Those that something jumps to or arrives at. */
  readonly labels: readonly number[];
  /** The labels that can be reached from anywhere: from other code, or from further on. */
  readonly entries: readonly number[];
}

const within = (op: Op, first: Op, last: Op): boolean => op >= first && op <= last;

/** Where an instruction can jump to. */
function targetsOf(code: Int32Array, pc: number): number[] {
  const op = code[pc];
  if (within(op, Op.BRANCH, Op.BRANCHIFNOT)) return [pc + 1 + code[pc + 1]];
  if (within(op, Op.BEQ, Op.BGEINT) || within(op, Op.BULTINT, Op.BUGEINT)) {
    return [pc + 2 + code[pc + 2]];
  }
  if (op !== Op.SWITCH) return [];
  return Array.from(code.subarray(pc + 2, nextInstruction(code, pc)), (offset) => pc + 2 + offset);
}

// prettier-ignore
const NEVER_GO_ON = new Set([
  Op.BRANCH, Op.SWITCH, Op.RETURN, Op.APPTERM, Op.APPTERM1, Op.APPTERM2, Op.APPTERM3, Op.RAISE,
  Op.RERAISE, Op.RAISE_NOTRACE, Op.STOP, Op.RESUMETERM, Op.REPERFORMTERM,
]);

/** `code` is the executable's. Places are taken off the end of `busy` for as long as there is room. */
export function chooseRegion(code: Int32Array, workspace: Workspace, busy: number[]): Region {
  const { arrivals } = workspace;
  const chosen = new Set<number>();
  const labels = new Set<number>();
  const entries = new Set<number>();
  const isOpen = (pc: number): boolean =>
    pc < code.length &&
    arrivals[pc] < Arrival.FirstEntry &&
    (workspace.code[pc] & Mark.Watched) === 0 &&
    !chosen.has(pc);

  const waiting: number[] = [];
  while (waiting.length > 0 || (busy.length > 0 && chosen.size < MAX_INSTRUCTIONS / 2)) {
    let pc = waiting.pop() ?? busy.pop()!;
    labels.add(pc);
    while (isOpen(pc) && chosen.size < MAX_INSTRUCTIONS) {
      chosen.add(pc);
      if (arrivals[pc] > 0) entries.add(pc);
      for (const target of targetsOf(code, pc)) {
        waiting.push(target);
        if (target <= pc) entries.add(target);
      }
      const op = code[pc];
      const isCall = within(op, Op.APPLY, Op.APPLY3);
      pc = nextInstruction(code, pc);
      if (NEVER_GO_ON.has(op) || (isCall && arrivals[pc] === 0)) break;
    }
  }

  const instructions = [...chosen].sort((a, b) => a - b);
  return {
    instructions,
    labels: instructions.filter((pc) => labels.has(pc) || entries.has(pc)),
    entries: instructions.filter((pc) => entries.has(pc)),
  };
}
