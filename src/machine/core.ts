/**
 * The machine's parts, as they see each other. A part, a primitive or a collector names the ones
 * that it uses with `Pick`; `runtime/runtime.ts` puts them all together.
 */
import type { AddressSpace } from '../memory/address-space';
import type { Memory } from '../memory/memory';
import type { OutsideMemory } from '../memory/outside';
import type { Scale } from '../memory/scale';
import type { Value } from '../memory/value';
import type { Agenda } from './agenda';
import type { Allocator } from './allocator';
import type { Backtrace } from './backtrace';
import type { WriteBarrier } from './barrier';
import type { Collector } from './collector';
import type { Control, RunParameters } from './control';
import type { EventLog } from './event-log';
import type { EventNumber, Probe } from './events';
import type { ProgramExit } from './exit';
import type { Fibers } from './fibers';
import type { Hazards } from './hazards';
import type { Log } from './log';
import type { Machine } from './machine';
import type { Nursery } from './nursery';
import type { MachineOptions, Outcome } from './options';
import type { Program } from './program';
import type { ReleaseName } from './release';
import type { Roots } from './roots';
import type { SafePoints } from './safe-points';
import type { Finalising, Library, Lull, Sampling } from './services';
import type { Stack } from './stack';
import type { StaticArea } from './static-area';
import type { Threads } from './threads';

export interface Core {
  readonly options: Readonly<MachineOptions>;
  /** That of the executable. */
  readonly release: ReleaseName;
  readonly parameters: RunParameters;
  readonly control: Control;
  /** The library always starts up at real scale; see `StaticArea`. */
  scale: Scale;
  /** Whether a page table tells heap pointers from others. */
  readonly nakedPointers: boolean;
  probe: Probe | null;
  outcome: Outcome | null;

  readonly program: Program;
  readonly memory: Memory;
  readonly space: AddressSpace;
  readonly nursery: Nursery;
  readonly staticArea: StaticArea;
  readonly outside: OutsideMemory;
  readonly alloc: Allocator;
  readonly barrier: WriteBarrier;
  readonly roots: Roots;
  readonly safePoints: SafePoints;
  readonly hazards: Hazards;
  readonly log: Log;
  readonly eventLog: EventLog;
  readonly stack: Stack;
  readonly fibers: Fibers;
  readonly threads: Threads;
  readonly agenda: Agenda<Core>;
  readonly machine: Machine;
  readonly exit: ProgramExit;
  readonly backtrace: Backtrace;

  readonly collector: Collector;
  readonly finalisers: Finalising;
  readonly memprof: Sampling;
  readonly exitLull: Lull;
  readonly library: Library;

  /** Callers on a hot path test `probe` first. */
  report(event: EventNumber, a?: number, b?: number, c?: number): void;
  /** Whether `ocamlrun` would have this address in its minor or major heap. */
  isInHeap(pointer: Value): boolean;
  /**
   * As `isInValueArea`, but with a page table the empty blocks do not count. The static area does:
   * what it holds is in the heap at real scale, and the program must not be able to tell.
   */
  isInHeapOrYoung(pointer: Value): boolean;
  /**
   * Whether a pointer is to be taken for a block. With a page table, that is any pointer into the
   * heaps or the static data. Without one there is no way to tell, so every pointer is.
   */
  isInValueArea(pointer: Value): boolean;
}
