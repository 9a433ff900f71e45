/**
 * The one WebAssembly memory of a runtime.
 *
 *     | registers | journal | code | arrivals | what OCaml sees, from its address 0 on … |
 *                                             base
 *
 * An OCaml address is never negative to WebAssembly, so no wild pointer can reach below `base`.
 * Nothing there is part of a checkpoint, and only the pages that are touched cost anything.
 */
import { Memory } from '../../memory/memory';
import { newMemory, type WasmMemory } from './wasm/host';

/** What the machine's parts and the engine tell each other, by index. A flag is 1 or 0. */
export const enum Register {
  // The engine changes these.
  /** In bytes from the start of the code, as is every `pc` in the engine. */
  Pc,
  StackPointer,
  ExtraArgs,
  Fuel,
  YoungPointer,
  TrapPointer,
  PassedWatchpoint,
  StoreSlot,
  /** For `journal.ts`. */
  StepsLeft,
  NextBirth,
  NextRemembered,
  CallerTop,
  CallerSlot,

  // It only reads these.
  Reserve,
  FuelAtTurnEnd,
  StackThreshold,
  StackFloor,
  YoungLimit,
  YoungStart,
  YoungBytes,
  LargestYoungWords,
  IsProbed,
  IsPending,
  WatchesStores,
  WatchesOverwrites,
  WatchesRaises,
  /** See `Inlining`. */
  Inlining,
  MarkedColour,
  RememberedLimit,
  StepRoom,
  UserCodeStart,
  UserCodeBytes,
  CodeBytes,
  MemoryWords,
  /** How many arrivals make a place worth noting, and worth translating. */
  WarmCount,
  HotCount,
  /** Set by `Program`, since translations may no longer fit. */
  HasNewMarks,
  /** 2 when they are offered, and halved each time that the engine is entered. */
  HasStatistics,
}

/** A word of arrivals is a count, or else an index into the table and the number of an entry. */
export const enum Arrival {
  EntryBits = 16,
  FirstEntry = 1 << EntryBits,
}

export const enum Area {
  /** See `inlined/statistics.ts`. */
  Statistics = 0x800,
  Remembered = 0x1000,
  Births = 0x5000,
  Code = 0x11000,
}

export const enum Size {
  BirthBytes = 16,
  /** What the journal's two areas hold. */
  MaxRemembered = 0x1000,
  MaxSteps = 0xc00,
}

/** Room for the compilers' code, so that nearly every program can use the same interpreter. */
const USUAL_BASE = 2 ** 24;
/** After the code and after OCaml's memory, for what is read just beyond them. */
const MARGIN_BYTES = 0x10000;

/** There is one word of arrivals for each word of code: see `translations.ts`. */
export const arrivalsAt = (base: number): number => base / 2;

export class Workspace {
  readonly base: number;
  readonly wasm: WasmMemory;
  readonly memory: Memory;
  /** Everything before the code. */
  readonly registers: Int32Array;
  readonly code: Int32Array;
  readonly arrivals: Int32Array;

  constructor(codeWords: number, memoryBytes: number) {
    let base = USUAL_BASE;
    while (Area.Code + codeWords * 4 + MARGIN_BYTES > arrivalsAt(base)) base *= 2;
    this.base = base;
    this.wasm = newMemory(base + memoryBytes + MARGIN_BYTES);
    const { buffer } = this.wasm;
    this.memory = new Memory(memoryBytes, buffer, base);
    this.registers = new Int32Array(buffer, 0, Area.Code / 4);
    this.code = new Int32Array(buffer, Area.Code, codeWords);
    this.arrivals = new Int32Array(buffer, arrivalsAt(base), codeWords);
    this.registers[Register.CodeBytes] = codeWords * 4;
    this.registers[Register.MemoryWords] = memoryBytes / 8;
    Object.freeze(this);
  }
}
