/** Every instruction that the engine does, and the marks that `Program` can put on one. */
import { Op } from '../../opcodes';
import { register, type Emitter, type Instruction, type Instructions } from '../emitter';
import { INLINED_BY_OP, Inlining } from '../inlined';
import { Stop } from '../stop';
import type { I32 } from '../wasm/expressions';
import { Register } from '../workspace';
import { allocationInstructions } from './allocation';
import { burnFuel, callInstructions } from './calls';
import { controlInstructions } from './control';
import { fieldInstructions } from './fields';
import { integerInstructions } from './integers';
import { stackInstructions } from './stack';

/** Those that are not here are always left to `rare-instructions.ts`. */
const INSTRUCTIONS: Partial<Instructions> = {
  ...stackInstructions,
  ...callInstructions,
  ...allocationInstructions,
  ...fieldInstructions,
  ...controlInstructions,
  ...integerInstructions,
};

export const instructionFor = (op: number): Instruction | undefined =>
  op < Op.FIRST_INLINED ? INSTRUCTIONS[op] : INLINED_BY_OP[op - Op.FIRST_INLINED]?.instruction;

/** Bits above an instruction's number. */
export const enum Mark {
  /** Another domain may have its turn before it. */
  Race = 1 << 9,
  /** The same, but only while no primitive is inlined. */
  RaceIfCalled = 1 << 10,
  /** The engine stops before it. */
  Watched = 1 << 11,
  Any = Race | RaceIfCalled | Watched,
}

export function raceIfMarked(m: Emitter, word: I32): void {
  const race = (): void =>
    m.when(burnFuel(m).le(register(Register.FuelAtTurnEnd)), () => m.stop(Stop.Race, m.here));
  m.when(word.and(Mark.Race), race);
  m.when(word.and(Mark.RaceIfCalled), () =>
    m.when(register(Register.Inlining).eq(Inlining.None), race),
  );
}
