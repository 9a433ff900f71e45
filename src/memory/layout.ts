/**
 * The address space, from the bottom up:
 *
 *     0            nothing, so that small integers used as pointers point nowhere
 *     4 kB         the runtime's own variables, and the empty blocks ("atoms")
 *     16 kB        roots held by primitives
 *     CODE_START   the program's code; only its addresses are used
 *     after that   major heap chunks, growing upwards
 *     at the top   what C would get from malloc, growing downwards: the stack, the minor heap,
 *                  bigarray data and the static area
 */
import type { Address, Block, Value } from './value';

/** Words at fixed addresses. */
export const enum Fixed {
  /** The machine's accumulator, and so the first argument of a primitive. Not a root. */
  Accumulator = 0x1000,
  /** A primitive's result, when it does not fit in a `Value`. Not a root. */
  Result = 0x1008,
  /** Gives a slot, for a moment, to a root that is kept in a JavaScript table. */
  Scratch = 0x1010,
  GlobalData = 0x1018,
  SignalHandlers = 0x1020,
  LastException = 0x1028,
  Arguments = 0x1030,
  MemprofTracker = 0x1038,
  EphemeronList = 0x1040,
  /** The closure of the function that is running. Not a root. */
  Environment = 0x1048,
  /** `Parsing.set_trace`'s flag. */
  ParserTrace = 0x1050,
  /** A one-element list that the real runtime makes for its debugger, and never lets go of. */
  DebuggerFlags = 0x1070,
  /** In OCaml 5, a closure that the runtime keeps for raising `Effect.Unhandled`. */
  EffectRaiser = 0x1078,
  /** The head of the next-fit and first-fit list, shaped like an empty block. */
  FreeListHead = 0x1060,
  /** The root of best-fit's tree, and two words that it uses while it rotates. */
  SizeTreeRoot = 0x1080,
  SizeTreeSmaller = 0x1088,
  SizeTreeLarger = 0x1090,
  /** The heads of best-fit's lists of small blocks, indexed by size. */
  SmallFreeLists = 0x1100,
  /** An address that is no value: it stands in the empty cells of weak arrays and ephemerons. */
  EmptyCell = 0x1208,
  /** A custom block's first field points here, at an offset that gives its `CustomKind`. */
  CustomOperations = 0x1300,

  /** See `machine/raise-trace.ts`. */
  RaiseTraceLength = 0x1400,
  RaiseTrace = 0x1408,
  /** Values registered with `Callback.register`. */
  NamedValues = 0x2000,
  NamedValuesEnd = 0x2ff8,
  Atoms = 0x3000,
  AtomsEnd = 0x3808,
  LocalRoots = 0x4000,
  LocalRootsEnd = 0x3fff8,
  Code = 0x40000,
}

export const CODE_START: Address = Fixed.Code;

/** The one block of size 0 with this tag. `[||]` is `atom(0)`. */
export const atom = (tag: number): Block => Fixed.Atoms + 8 + tag * 8;
export const isAtom = (value: Value): boolean => value > Fixed.Atoms && value < Fixed.AtomsEnd;

/** A `pc` is an index into the code. Closures and return addresses hold it as a pointer. */
export const codePointer = (pc: number): Value => CODE_START + pc * 4;
export const pcOf = (pointer: Value): number => (pointer - CODE_START) >> 2;
