/**
 * What differs between the releases in how the compiler describes its code, and how the library
 * lays out its data. 4.14's is written where it is used, and 5.3's is in `ocaml-5/`.
 */

import type { Annotations } from './annotations';
import type { Instruction } from './instructions';
import type { Routine } from './routine';
import type { ByteRange, SourceText } from './source';
import type { Variable } from './stack-layout';
import type { Decoded } from '../types/decoded';
import type { LibraryRelease } from '../types/library';

/** Where the source of the code that `match … with effect` compiles to is. */
export interface HandlerSource {
  /** The whole `match` or `try`, for an instruction that sets it up. */
  setUpBy(instruction: Instruction, routine: Routine): ByteRange | null;
  /** The same, for one of the functions that it is cut into. */
  around(routine: Routine): ByteRange | null;
  /** The expression that the handler is put around, for the function that runs it. */
  bodyOf(routine: Routine): ByteRange | null;
}

/** A block in which recursive functions find the variables that were defined along with them. */
export interface SharedVariables {
  /** The instruction that makes their closure. */
  functions: Instruction;
  /** By field. */
  variables: (Variable | undefined)[];
}

export interface Dialect extends LibraryRelease {
  /** How many fields `List` has, and those whose functions make pairs as well as list cells. */
  readonly list?: { exports: number; pairMakers: readonly number[] };
  /** The type of a block of tag 0 that library code makes. Undefined where it is as in 4.14. */
  libraryBlock?(routine: Routine, sizeWords: number): string | null | undefined;
  /** More of the compiler's own names for variables. */
  readonly inventedNames?: RegExp;
  /** From an event's compilation environment: the closure's table, and the field for an entry of it. */
  closureTable?(compilation: Decoded): { table: Decoded; fieldOf(entry: Decoded): number | null };
  sharedVariables?(maker: Instruction, routine: Routine): SharedVariables | null;
  /** What to call a function that the compiler made out of part of an expression. */
  titleOf?(routine: Routine): string | null;
  handlerSource?(source: SourceText, annotations: Annotations): HandlerSource;
}
