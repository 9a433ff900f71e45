import { GcEvent } from '../../machine/events';
import { Fixed } from '../../memory/layout';
import { bytesOfLatin1, utf8 } from '../../memory/memory';
import type { IoContext } from './context';
import type { Attempt, Errno } from './system-error';

type Parts = Pick<IoContext, 'alloc' | 'machine' | 'memory' | 'options' | 'report'>;

/** A tick is a call or a loop turn. This is roughly what one costs the real bytecode runtime. */
const SECONDS_PER_TICK = 2e-8;
const SIGPIPE = 13;
/** As many bytes as the real runtime takes from the system. */
export const FIXED_SEED: readonly number[] = [67, 97, 109, 108, 115, 99, 111, 112, 101, 4, 14, 1];

/** The input so far of a digest that is made over several calls. */
export interface UnfinishedDigest {
  length: number;
  key: Uint8Array;
  pieces: Uint8Array[];
}

/** What the operating system keeps for a program, apart from its files. */
export class Process {
  /** By the system's number. A signal that is absent has its default behaviour. */
  readonly signalActions = new Map<number, 'ignore' | 'handle'>();
  /** By the number that each one's custom block holds. */
  readonly digests = new Map<number, UnfinishedDigest>();
  digestsBegun = 0;
  readonly objectIds = { batches: 0, nextByDomain: new Map<number, number>() };
  warningsEnabled = false;
  /** In a toplevel session, how many phrases have had their reply. */
  phrasesDone = 0;
  private hasWarned = false;
  private inputOffset = 0;
  private seedsGiven = 0;

  private readonly environment: ReadonlyMap<string, string>;

  constructor(private readonly rt: Parts) {
    const entries = Object.entries(rt.options.env ?? {});
    this.environment = Object.freeze(
      new Map(entries.map(([key, text]) => [utf8(key), utf8(text)])),
    );
  }

  /** Puts `Sys.argv` on the heap. */
  start(): void {
    const { memory, alloc, options } = this.rt;
    memory.store(Fixed.Arguments, alloc.stringArray(options.argv.map(utf8)));
  }

  get executableName(): string {
    return utf8(this.rt.options.argv[0] ?? '');
  }

  /** The name and the result have one character for each byte. */
  environmentVariable(name: string): string | undefined {
    return this.environment.get(name);
  }

  cpuSeconds(): number {
    return this.rt.options.host.cpuSeconds?.() ?? this.rt.machine.ticks * SECONDS_PER_TICK;
  }

  /** Without a source in the host, seeds differ within a run but are the same on every run. */
  randomSeed(): readonly number[] {
    const [first, ...rest] = FIXED_SEED;
    return this.rt.options.host.randomSeed?.() ?? [first + this.seedsGiven++, ...rest];
  }

  readInput(maxBytes: number): Attempt<Uint8Array> {
    const bytes = this.rt.options.host.read?.(this.inputOffset, maxBytes) ?? new Uint8Array(0);
    if (typeof bytes === 'string') return bytes as Errno;
    this.inputOffset += bytes.length;
    return bytes;
  }

  /** Gives how many of the bytes have been written. */
  writeOutput(stream: 1 | 2, bytes: Uint8Array): Attempt<number> {
    const { host } = this.rt.options;
    const written = host.tryWrite?.(stream, bytes, this.signalActions.has(SIGPIPE));
    if (typeof written === 'string') return written as Errno;
    if (written === undefined) host.write(stream, bytes.slice());
    this.rt.report(GcEvent.Output, stream, written ?? bytes.length);
    return written ?? bytes.length;
  }

  /** Writes to standard error past the program's own channel. One character for each byte. */
  printError(text: string, isWarning = false): void {
    this.rt.options.host.write(2, bytesOfLatin1(text));
    this.rt.report(GcEvent.Output, 2, text.length, Number(isWarning));
  }

  /** Silent unless the program has called `Sys.enable_runtime_warnings`. */
  warn(message: string): void {
    if (!this.warningsEnabled) return;
    if (!this.hasWarned) {
      this.hasWarned = true;
      this.printError(
        '[ocaml] (use Sys.enable_runtime_warnings to control these warnings)\n',
        true,
      );
    }
    this.printError(`[ocaml] ${message}\n`, true);
  }
}
