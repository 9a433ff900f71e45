import type { Block, Slot } from '../../memory/value';
import type { Root, Sentence } from '../../protocol';
import type { Unit } from '../code/unit';
import type { Type } from '../types/type';
import type { CallFrame } from './call-stack';

/** Which roots best explain why a block is alive. A block is put down to the lowest that reaches it. */
export const enum Rank {
  Variable,
  Temporary,
  Library,
  DeadSlot,
  Finaliser,
  Memprof,
}

/** A top-level variable starts on the stack and ends in its module's block, and is one root. */
export const definitionKey = (unit: Unit, stamp: number): string =>
  `definition:${unit.global}:${stamp}`;

export interface NamedRoot extends Pick<Root, 'key' | 'name' | 'kind'> {
  rank: Rank;
  /** Negative for a root that is kept in one of the runtime's tables. */
  slot: Slot;
  /** `NULL` if it holds no block. */
  target: Block;
  type: Type | null;
  /** The call whose variable or temporary it is. */
  frame?: CallFrame;
  /** Of the variable, if it is one. */
  stamp?: number;
  /** As the subject of a sentence. */
  phrase: Sentence;
  /** The slot is a field of the running function's closure. */
  isCaptured?: boolean;
  /** A closure has captured the variable, or a call is about to be given it: it may yet be used. */
  isPassedOn?: boolean;
  /** A root that only repeats another, or holds nothing of the program's, is not listed. */
  isQuiet?: boolean;
  /** For a copy that the compiler left on the stack: the key of the variable that it goes with. */
  copyOf?: string;
}
