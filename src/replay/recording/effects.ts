/**
 * What the recorder must do at every step of one kind, packed into the bits of one number. Its short
 * path takes nearly every step, and cannot afford to look into an `EventType`.
 */
import type { EventType, FromEvent } from '../../explain/collector-events';
import { GcEvent, type EventNumber } from '../../machine/events';
import { NULL } from '../../memory/value';

/** Each of the lowest two pairs of bits names an operand, as `pick` reads it. */
const enum Code {
  None,
  A,
  B,
  C,
}
const OPERAND_CODES = { a: Code.A, b: Code.B, c: Code.C } as const;
const OPERAND_MASK = 3;
const SOURCE_SHIFT = 2;

export const enum Effect {
  Copies = 1 << 4,
  Moves = 1 << 5,
  Frees = 1 << 6,
  CountsBlock = 1 << 7,
  // Each of the rest calls one of the `Hooks`.
  ComputesBlock = 1 << 8,
  ComputesWork = 1 << 9,
  MayBeNoise = 1 << 10,
  UpdatesMemo = 1 << 11,
  /** No effect, but a condition of the short path. */
  NeedsPause = 1 << 12,

  // The commonest sets of effects, which have a `Path` of their own.
  BlockIsA = 1,
  BlockIsB = 2,
  SourceIsA = 1 << 2,
  VisitsA = BlockIsA | CountsBlock,
  CopiesAToB = BlockIsB | SourceIsA | Copies | CountsBlock,
}

/** The recorder's way with an event in some activity. Each but the first is a short path. */
export const enum Path {
  Long,
  /** The step is only counted. */
  Count,
  /** It adds the words of its first operand to the work. */
  Visit,
  /** Its second operand is a copy of its first. */
  Copy,
  Allocate,
  /** It frees its first operand. */
  Free,
  /** It is usually noise. */
  Filter,
  /** Any other effects. */
  Apply,
}

/** For the activity in which the event is routine. */
export function shortPathOf(event: EventNumber, effects: number): Path {
  if (event === GcEvent.Allocate) return effects === 0 ? Path.Allocate : Path.Apply;
  if (effects === 0) return Path.Count;
  if (effects === Effect.VisitsA) return Path.Visit;
  if (effects === Effect.CopiesAToB) return Path.Copy;
  if (effects === (Effect.MayBeNoise | Effect.UpdatesMemo)) return Path.Filter;
  const bookkeeping = Effect.CountsBlock | Effect.ComputesWork | Effect.UpdatesMemo;
  return (effects & ~bookkeeping) === (Effect.Frees | Effect.BlockIsA) ? Path.Free : Path.Apply;
}

export interface Hooks {
  block: FromEvent<number>;
  workWords: FromEvent<number>;
  isNoise: FromEvent<boolean>;
  updateMemo: FromEvent<void>;
}

export function effectsOf(type: EventType): number {
  const { block, copiedFrom, movedFrom, frees, workWords } = type;
  const source = copiedFrom ?? movedFrom;
  const needsBlock = source !== undefined || frees === true || workWords === 'block';
  const blockBits = typeof block === 'string' ? OPERAND_CODES[block] : Effect.ComputesBlock;
  return (
    (needsBlock ? blockBits : 0) |
    (source ? OPERAND_CODES[source] << SOURCE_SHIFT : 0) |
    (copiedFrom ? Effect.Copies : 0) |
    (movedFrom ? Effect.Moves : 0) |
    (frees ? Effect.Frees : 0) |
    (workWords === 'block' ? Effect.CountsBlock : 0) |
    (workWords && workWords !== 'block' ? Effect.ComputesWork : 0) |
    (type.isNoise ? Effect.MayBeNoise : 0) |
    (type.updateMemo ? Effect.UpdatesMemo : 0) |
    (type.isRoutineOnlyInPause ? Effect.NeedsPause : 0)
  );
}

export const hooksOf = ({ block, workWords, isNoise, updateMemo }: Partial<EventType>): Hooks => ({
  block: typeof block === 'function' ? block : () => NULL,
  workWords: typeof workWords === 'function' ? workWords : () => Number(workWords),
  isNoise: isNoise ?? (() => false),
  updateMemo: updateMemo ?? (() => {}),
});

function pick(bits: number, a: number, b: number, c: number): number {
  const code = bits & OPERAND_MASK;
  if (code === Code.A) return a;
  if (code === Code.B) return b;
  return code === Code.C ? c : NULL;
}

/** `NULL` if the effects need no block, or compute it. */
export const blockIn = pick;

/** Where a block that is copied or moved has come from. */
export const sourceIn = (effects: number, a: number, b: number, c: number): number =>
  pick(effects >> SOURCE_SHIFT, a, b, c);
