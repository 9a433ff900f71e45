/**
 * The commonest primitives, whose usual case the engine does itself. Each has an instruction of our
 * own, numbered after OCaml's. The two groups here are part of how a run's steps are numbered, so a
 * primitive that is added goes in `further.ts`.
 */
import { register, type Instruction } from '../emitter';
import { Register } from '../workspace';
import { Op } from '../../opcodes';
import { elementAccess, stringLengths } from './arrays';
import { Call, Inlining, type Inlined, type InlinedPrimitives } from './call';
import { floatArithmetic } from './floats';

export { Inlining };

export interface InlinedCall {
  readonly op: number;
  readonly argumentCount: number;
  /** Whether another domain may have its turn first, as before any primitive that is called. */
  readonly isRacePoint: boolean;
  readonly instruction: Instruction;
}

export const INLINED_CALLS = new Map<string, InlinedCall>();
/** From `Op.FIRST_INLINED` on. It only grows, so code that has been prepared stays good. */
export const INLINED_BY_OP: InlinedCall[] = [];

export function addInlined(
  primitives: InlinedPrimitives,
  needed: Inlining,
  isRacePoint: boolean,
): void {
  // Primitives that have one definition share an instruction, which keeps the interpreter short.
  const byDefinition = new Map<Inlined, InlinedCall>();
  for (const [name, definition] of Object.entries(primitives)) {
    if (!byDefinition.has(definition)) {
      const [argumentCount, define] = definition;
      const instruction: Instruction = (m) => {
        const call = new Call(m, argumentCount);
        call.giveUpIf(register(Register.Inlining).lt(needed));
        define(call);
      };
      const inlined = {
        op: Op.FIRST_INLINED + INLINED_BY_OP.length,
        argumentCount,
        isRacePoint,
        instruction,
      };
      INLINED_BY_OP.push(inlined);
      byDefinition.set(definition, inlined);
    }
    INLINED_CALLS.set(name, byDefinition.get(definition)!);
  }
}

addInlined({ ...floatArithmetic, ...stringLengths }, Inlining.AsInstructions, false);
addInlined(elementAccess, Inlining.AsInstructions, true);

/** From here on they are inlined only in translations, which keeps the interpreter quick to compile. */
export const FIRST_FURTHER_OP = Op.FIRST_INLINED + INLINED_BY_OP.length;
