import type { Core } from './core';
import { TRACE_HEAD, TraceText, type TraceEntry } from './trace-format';

/** For a log that is kept in memory. A host's own sink has no limit. */
export const MAX_KEPT_ENTRIES = 1_000_000;
/** About what a word of collecting, and a call or loop turn, cost the real runtime. */
const NANOSECONDS_PER_WORD = 5;
const NANOSECONDS_PER_TICK = 20;

interface OpenPhase {
  name: string;
  isLogged: boolean;
  /** False for a call of `Gc`, within which finalisers may run. */
  isCollectors: boolean;
}

/**
 * The log of phases and counters that OCaml's instrumented runtime keeps, under the same names.
 * `OCAML_EVENTLOG_ENABLED` turns it on; the value `p` starts it paused.
 *
 * It has a clock of its own, which nothing else reads. Within a collector's phase that counts the
 * words given to `work`, and elsewhere the machine's ticks. The ticks that a collector is charged
 * will not do: they are rounded, and come after the stages that earned them.
 */
export class EventLog {
  readonly enabled: boolean;
  paused: boolean;
  /** Whether entries have been lost to `MAX_KEPT_ENTRIES`. */
  isFull = false;
  private isWaiting: boolean;
  private readonly kept: TraceEntry[] = [];
  private readonly open: OpenPhase[] = [];
  private nanoseconds = 0;
  private ticksSeen = 0;

  constructor(private readonly rt: Pick<Core, 'machine' | 'options'>) {
    const { env, eventLog, host, scale } = rt.options;
    const setting = env?.OCAML_EVENTLOG_ENABLED;
    this.enabled = setting !== undefined || eventLog === true || host.trace !== undefined;
    this.paused = setting?.startsWith('p') ?? false;
    this.isWaiting = scale === 'classroom';
    host.trace?.restart();
  }

  /** A classroom run's log starts with its small heaps. */
  enterClassroom(): void {
    this.isWaiting = false;
  }

  begin(name: string): void {
    if (!this.enabled) return;
    const isLogged = this.accepts();
    this.advance();
    if (isLogged) this.record('B', name);
    this.open.push({ name, isLogged, isCollectors: !name.startsWith('explicit') });
  }

  /** Ends the phase that began last. */
  end(): void {
    if (!this.enabled) return;
    this.advance();
    const phase = this.open.pop();
    if (phase?.isLogged) this.record('E', phase.name);
  }

  count(counter: string, value = 1): void {
    if (!this.enabled || !this.accepts()) return;
    this.advance();
    this.record('C', counter, value);
  }

  /** The phase that began last has looked at, copied or swept this many words. */
  work(words: number): void {
    if (this.enabled && this.isCollecting) this.nanoseconds += words * NANOSECONDS_PER_WORD;
  }

  /** The same visitor, but that each visit is a word of work. */
  counting<T>(visit: (item: T) => void): (item: T) => void {
    if (!this.enabled) return visit;
    return (item) => {
      this.work(1);
      visit(item);
    };
  }

  /** What has been kept, as JSON. Phases that are still open end where the log does. */
  toTrace(): string {
    const text = new TraceText();
    const entries = this.kept.map((entry) => text.entry(...entry)).join('');
    return TRACE_HEAD + entries + text.tail(this.isFull ? MAX_KEPT_ENTRIES : undefined);
  }

  private get isCollecting(): boolean {
    return this.open.at(-1)?.isCollectors ?? false;
  }

  private accepts(): boolean {
    if (this.paused || this.isWaiting) return false;
    this.isFull = this.kept.length >= MAX_KEPT_ENTRIES;
    return !this.isFull;
  }

  private advance(): void {
    const { ticks } = this.rt.machine;
    if (!this.isCollecting) this.nanoseconds += (ticks - this.ticksSeen) * NANOSECONDS_PER_TICK;
    this.ticksSeen = ticks;
  }

  /** An entry costs a word, so that no two share a time and viewers nest them as they were. */
  private record(kind: TraceEntry[0], name: string, value = 0): void {
    const { trace } = this.rt.options.host;
    const now = (this.nanoseconds += NANOSECONDS_PER_WORD);
    if (trace !== undefined) trace.record(kind, name, now, value);
    else this.kept.push(Object.freeze([kind, name, now, value] as const));
  }
}
