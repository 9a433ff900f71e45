import { WriteBarrier } from './collector/barrier';
import { Compactor } from './collector/compact';
import {
  defaultControl,
  parseRunParameters,
  type Control,
  type RunParameters,
} from './collector/control';
import { MajorCycle } from './collector/cycle';
import { Ephemerons } from './collector/ephemerons';
import { EventLog } from './collector/event-log';
import { ExitLull } from './collector/exit-lull';
import { Finalisers } from './collector/finalisers';
import { Hazards } from './collector/hazards';
import { Log } from './collector/log';
import { Marker } from './collector/mark';
import { Memprof } from './collector/memprof';
import { MinorCollector } from './collector/minor';
import { Pacer } from './collector/pacing';
import { Roots } from './collector/roots';
import { Scheduler } from './collector/scheduler';
import { zeroCounters, type Counters } from './collector/statistics';
import { Sweeper } from './collector/sweep';
import { YoungTables } from './collector/young-tables';
import { GcEvent, type Probe } from './events';
import { AddressSpace } from './heap/address-space';
import { Allocator } from './heap/allocator';
import { customKindOf, needsFinalising } from './heap/custom';
import { MajorHeap } from './heap/major-heap';
import { Memory } from './heap/memory';
import { MinorHeap } from './heap/minor-heap';
import { OutsideMemory } from './heap/outside';
import { REAL_SCALE, type Scale } from './heap/scale';
import { StaticArea } from './heap/static-area';
import { isBlock, roundUp, type Block, type Value } from './heap/value';
import { isAtom } from './heap/layout';
import { Agenda } from './machine/agenda';
import { Backtrace } from './machine/backtrace';
import { ProgramExit } from './machine/exit';
import { Machine } from './machine/machine';
import { Program } from './machine/program';
import { Stack } from './machine/stack';
import { warmUpOnce } from './machine/warm-up';
import type { Outcome, RuntimeOptions } from './options';
import { Bigarrays } from './primitives/bigarray/storage';
import { finaliseCustom } from './primitives/custom-operations';
import { Channels } from './primitives/io/channels';
import { FileSystem } from './primitives/io/file-system';
import { Process } from './primitives/io/process';

const MEGABYTE = 2 ** 20;
/** Beyond the limit, so that a minor collection can finish before `Out_of_memory` is raised. */
const RESERVE_BYTES = 16 * MEGABYTE;

/**
 * One OCaml program and its whole state. Several can run side by side.
 *
 * The parts listed here are all made at the start and keep their state in memory or in fields of
 * plain data. That is what lets `checkpoint.ts` copy a runtime without knowing any of them.
 */
export class Runtime {
  readonly options: Readonly<RuntimeOptions>;
  readonly parameters: RunParameters;
  readonly control: Control;
  /** The library always starts up at real scale; see `StaticArea`. */
  scale: Scale = REAL_SCALE;
  /** Whether a page table tells heap pointers from others. */
  readonly nakedPointers: boolean;
  probe: Probe | null = null;
  outcome: Outcome | null = null;
  counters: Counters = zeroCounters();

  readonly program: Program;
  readonly memory: Memory;
  readonly space: AddressSpace;
  readonly minor: MinorHeap;
  readonly major: MajorHeap;
  readonly staticArea: StaticArea;
  readonly outside: OutsideMemory;
  readonly alloc: Allocator;

  readonly roots: Roots;
  readonly youngTables: YoungTables;
  readonly barrier: WriteBarrier;
  readonly scheduler: Scheduler;
  readonly minorCollector: MinorCollector;
  readonly pacer: Pacer;
  readonly cycle: MajorCycle;
  readonly marker: Marker;
  readonly ephemerons: Ephemerons;
  readonly sweeper: Sweeper;
  readonly compactor: Compactor;
  readonly finalisers: Finalisers;
  readonly exitLull: ExitLull;
  readonly memprof: Memprof;
  readonly hazards: Hazards;
  readonly log: Log;
  readonly eventLog: EventLog;

  readonly stack: Stack;
  readonly agenda: Agenda;
  readonly machine: Machine;
  readonly exit: ProgramExit;
  readonly backtrace: Backtrace;
  readonly process: Process;
  readonly fileSystem: FileSystem;
  readonly channels: Channels;
  readonly bigarrays: Bigarrays;

  constructor(options: RuntimeOptions) {
    warmUpOnce((scratch) => new Runtime(scratch));
    this.options = Object.freeze({ ...options });
    this.parameters = Object.freeze(parseRunParameters(options.env ?? {}));
    this.control = defaultControl();
    this.nakedPointers = options.nakedPointers ?? true;

    this.program = new Program(options.executable);
    const limitBytes = options.memoryLimitBytes ?? 512 * MEGABYTE;
    const start = roundUp(this.program.end, 4096);
    this.memory = new Memory(roundUp(start + limitBytes + RESERVE_BYTES, 4096));
    this.space = new AddressSpace(this.memory, start, limitBytes);
    this.minor = new MinorHeap(this);
    this.major = new MajorHeap(this);
    this.staticArea = new StaticArea(this);
    this.outside = new OutsideMemory(this);
    this.alloc = new Allocator(this);

    this.roots = new Roots(this);
    this.youngTables = new YoungTables(this);
    this.barrier = new WriteBarrier(this);
    this.scheduler = new Scheduler(this);
    this.minorCollector = new MinorCollector(this);
    this.pacer = new Pacer(this);
    this.cycle = new MajorCycle(this);
    this.marker = new Marker(this);
    this.ephemerons = new Ephemerons(this);
    this.sweeper = new Sweeper(this);
    this.compactor = new Compactor(this);
    this.finalisers = new Finalisers(this);
    this.exitLull = new ExitLull(this);
    this.memprof = new Memprof(this);
    this.hazards = new Hazards(this);
    this.log = new Log(this);
    this.eventLog = new EventLog(this);

    this.stack = new Stack(this);
    this.agenda = new Agenda();
    this.machine = new Machine(this);
    this.exit = new ProgramExit(this);
    this.backtrace = new Backtrace(this);
    this.process = new Process(this);
    this.fileSystem = new FileSystem(this);
    this.channels = new Channels(this);
    this.bigarrays = new Bigarrays(this);
  }

  /**
   * Runs until the program ends or has made `fuel` calls and loop turns. Returns null if there is
   * more to run. How a run is cut into slices has no effect on what it does.
   */
  run(fuel: number): Outcome | null {
    this.machine.run(fuel, false);
    return this.outcome;
  }

  runToEnd(): Outcome {
    for (;;) {
      const outcome = this.run(100_000);
      if (outcome !== null) return outcome;
    }
  }

  /** Lets the standard library start up, and stops before the program's own first line. */
  runToFirstLine(): void {
    while (!this.machine.reachedFirstLine && this.outcome === null) this.machine.run(100_000, true);
  }

  /** Callers on a hot path test `probe` first. */
  report(event: GcEvent, a = 0, b = 0, c = 0): void {
    if (this.probe === null) return;
    this.alloc.announce();
    this.probe.report(event, a, b, c);
  }

  /**
   * Whether a pointer is to be taken for a block. With a page table, that is any pointer into the
   * heaps or the static data. Without one there is no way to tell, so every pointer is.
   */
  isInValueArea(pointer: Value): boolean {
    return this.isInHeapOrYoung(pointer) || isAtom(pointer);
  }

  /**
   * As `isInValueArea`, but with a page table the empty blocks do not count. The static area does:
   * what it holds is in the heap at real scale, and the program must not be able to tell.
   */
  isInHeapOrYoung(pointer: Value): boolean {
    return !this.nakedPointers || this.isInHeap(pointer);
  }

  /** Whether `ocamlrun` would have this address in its minor or major heap. */
  isInHeap(pointer: Value): boolean {
    const { major, minor, staticArea } = this;
    return minor.contains(pointer) || major.contains(pointer) || staticArea.contains(pointer);
  }

  /** Whether the major collector takes this value for a block of its own. */
  isOld(value: Value): boolean {
    if (!isBlock(value)) return false;
    return this.nakedPointers ? this.major.contains(value) : !this.minor.contains(value);
  }

  /** Has a dead custom block release what it holds outside the heap. */
  finaliseCustom(block: Block): void {
    if (!needsFinalising(customKindOf(this.memory, block))) return;
    this.report(GcEvent.CustomFinalise, block);
    finaliseCustom(this, block);
  }
}
