/**
 * The commonest primitives, whose usual case the engine does itself. Each has an instruction of our
 * own, numbered after OCaml's. The three groups are part of how a run's steps are numbered, so a
 * primitive that is added goes in the last.
 */
import { register, type Instruction } from '../emitter';
import { Register } from '../workspace';
import { Op } from '../../opcodes';
import { elementAccess, stringLengths } from './arrays';
import { bigarrayPrimitives } from './bigarrays';
import { Call, type Inlined, type InlinedPrimitives } from './call';
import { floatArithmetic, otherFloatPrimitives } from './floats';
import { integerPrimitives } from './integers';
import { stringPrimitives } from './strings';
import { structurePrimitives } from './structures';

/** Which are inlined at present. */
export const enum Inlining {
  /** OCaml 5 has deferred work, which it looks for after every primitive. */
  None,
  /** The collector takes a turn after every primitive, but not after an instruction. */
  AsInstructions,
  All,
}

export interface InlinedCall {
  readonly op: number;
  readonly argumentCount: number;
  /** Whether another domain may have its turn first, as before any primitive that is called. */
  readonly isRacePoint: boolean;
  readonly instruction: Instruction;
}

const GROUPS: readonly [InlinedPrimitives, Inlining, isRacePoint: boolean][] = [
  [{ ...floatArithmetic, ...stringLengths }, Inlining.AsInstructions, false],
  [elementAccess, Inlining.AsInstructions, true],
  [
    {
      ...otherFloatPrimitives,
      ...integerPrimitives,
      ...stringPrimitives,
      ...structurePrimitives,
      ...bigarrayPrimitives,
    },
    Inlining.All,
    true,
  ],
];

export const INLINED_CALLS = new Map<string, InlinedCall>();

/** Primitives that have one definition share an instruction, which keeps the interpreter short. */
const byDefinition = new Map<Inlined[1], InlinedCall>();

for (const [primitives, needed, isRacePoint] of GROUPS) {
  for (const [name, [argumentCount, define]] of Object.entries(primitives)) {
    const same = byDefinition.get(define);
    if (same !== undefined) {
      INLINED_CALLS.set(name, same);
      continue;
    }
    const instruction: Instruction = (m) => {
      const call = new Call(m, argumentCount);
      call.giveUpIf(register(Register.Inlining).lt(needed));
      define(call);
    };
    const inlined = {
      op: Op.FIRST_INLINED + byDefinition.size,
      argumentCount,
      isRacePoint,
      instruction,
    };
    byDefinition.set(define, inlined);
    INLINED_CALLS.set(name, inlined);
  }
}
