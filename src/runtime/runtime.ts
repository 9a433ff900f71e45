import type { TableContext } from '../collectors/common/context';
import { ExitLull } from '../collectors/common/exit-lull';
import { Finalisers } from '../collectors/common/finalisers';
import type { CollectorMaker } from '../collectors/common/host';
import type { Profiler } from '../collectors/common/samples';
import { TaskStack, type Agenda } from '../machine/agenda';
import { Allocator } from '../machine/allocator';
import { Backtrace } from '../machine/backtrace';
import { WriteBarrier } from '../machine/barrier';
import type { Collector } from '../machine/collector';
import {
  defaultControl,
  parseRunParameters,
  type Control,
  type RunParameters,
} from '../machine/control';
import { Workspace } from '../machine/engine/workspace';
import { EventLog } from '../machine/event-log';
import type { EventNumber, Probe } from '../machine/events';
import { ProgramExit } from '../machine/exit';
import { Fibers } from '../machine/fibers';
import { Hazards } from '../machine/hazards';
import { Log } from '../machine/log';
import { Machine } from '../machine/machine';
import { Nursery } from '../machine/nursery';
import { DEFAULT_MEMORY_LIMIT_BYTES, type MachineOptions, type Outcome } from '../machine/options';
import type { Primitive } from '../machine/primitive';
import { Program, codeWordsOf } from '../machine/program';
import type { ReleaseName } from '../machine/release';
import { Roots } from '../machine/roots';
import { SafePoints } from '../machine/safe-points';
import { Stack } from '../machine/stack';
import { StaticArea } from '../machine/static-area';
import { Threads } from '../machine/threads';
import { AddressSpace } from '../memory/address-space';
import { codePointer, isAtom } from '../memory/layout';
import type { Memory } from '../memory/memory';
import { OutsideMemory } from '../memory/outside';
import { REAL_SCALE, type Scale } from '../memory/scale';
import { roundUp, type Value } from '../memory/value';

import { Bigarrays } from '../primitives/bigarray/storage';
import type { LibraryContext } from '../primitives/context';
import { Channels } from '../primitives/io/channels';
import { FileSystem } from '../primitives/io/file-system';
import { Process } from '../primitives/io/process';
import { StandardLibrary } from '../primitives/library';
import { partsOfRelease } from './releases';

const MEGABYTE = 2 ** 20;
/** Beyond the limit, so that a minor collection can finish before `Out_of_memory` is raised. */
const RESERVE_BYTES = 16 * MEGABYTE;

export interface RuntimeOptions extends MachineOptions {
  collector: CollectorMaker;
}

/**
 * One OCaml program and its whole state. Several can run side by side. This is where the machine,
 * the primitives and a collector are put together, and none of them knows this class.
 *
 * The parts listed here are all made at the start and keep their state in memory or in fields of
 * plain data. That is what lets `checkpoint.ts` copy a runtime without knowing any of them.
 */
export class Runtime implements TableContext, LibraryContext {
  readonly options: Readonly<RuntimeOptions>;
  readonly release: ReleaseName;
  readonly parameters: RunParameters;
  readonly control: Control;

  scale: Scale = REAL_SCALE;

  readonly nakedPointers: boolean;
  probe: Probe | null = null;
  outcome: Outcome | null = null;

  readonly program: Program;
  readonly memory: Memory;
  readonly space: AddressSpace;
  readonly agenda: Agenda<Runtime> = new TaskStack<Runtime>(this);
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
  readonly machine: Machine;
  readonly exit: ProgramExit;
  readonly backtrace: Backtrace;
  readonly finalisers: Finalisers;
  readonly memprof: Profiler;
  readonly exitLull: ExitLull;
  readonly library: StandardLibrary;
  readonly process: Process;
  readonly fileSystem: FileSystem;
  readonly channels: Channels;
  readonly bigarrays: Bigarrays;
  readonly collector: Collector;

  constructor(options: RuntimeOptions) {
    this.options = Object.freeze({ ...options });
    this.release = options.executable.release;
    const { makeMemprof, primitiveNamed } = partsOfRelease(this.release);
    this.parameters = Object.freeze(parseRunParameters(options.env ?? {}));
    this.control = defaultControl();
    this.nakedPointers = this.release === '4.14' && (options.nakedPointers ?? true);

    const limitBytes = options.memoryLimitBytes ?? DEFAULT_MEMORY_LIMIT_BYTES;
    const codeWords = codeWordsOf(options.executable);
    const start = roundUp(codePointer(codeWords), 4096);
    const workspace = new Workspace(codeWords, roundUp(start + limitBytes + RESERVE_BYTES, 4096));
    // The machine calls a primitive with itself, and that is this object.
    this.program = new Program(
      options.executable,
      primitiveNamed as (name: string) => Primitive,
      workspace,
    );
    this.memory = workspace.memory;
    this.space = new AddressSpace(this.memory, start, limitBytes);
    this.nursery = new Nursery(this);
    this.staticArea = new StaticArea(this);
    this.outside = new OutsideMemory(this);
    this.alloc = new Allocator(this);
    this.barrier = new WriteBarrier(this);
    this.roots = new Roots(this);
    this.safePoints = new SafePoints(this);
    this.hazards = new Hazards(this);
    this.log = new Log(this);
    this.eventLog = new EventLog(this);
    this.stack = new Stack(this);
    this.fibers = new Fibers(this);
    this.threads = new Threads(this);
    this.machine = new Machine(this, workspace);
    this.exit = new ProgramExit(this);
    this.backtrace = new Backtrace(this);
    this.finalisers = new Finalisers(this);
    this.memprof = makeMemprof(this);
    this.exitLull = new ExitLull(this);
    this.library = new StandardLibrary(this);
    this.process = new Process(this);
    this.fileSystem = new FileSystem(this);
    this.channels = new Channels(this);
    this.bigarrays = new Bigarrays(this);
    this.collector = options.collector(this);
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

  report(event: EventNumber, a = 0, b = 0, c = 0): void {
    if (this.probe === null) return;
    this.alloc.announce();
    this.probe.report(event, a, b, c);
  }

  isInValueArea(pointer: Value): boolean {
    return this.isInHeapOrYoung(pointer) || isAtom(pointer);
  }

  isInHeapOrYoung(pointer: Value): boolean {
    return !this.nakedPointers || this.isInHeap(pointer);
  }

  isInHeap(pointer: Value): boolean {
    return this.collector.contains(pointer) || this.staticArea.contains(pointer);
  }
}
