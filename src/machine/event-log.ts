import type { Core } from './core';

/** One entry in the Trace Event format, which Perfetto and Chrome's profiler open. */
export interface TraceEvent {
  name: string;
  /** A phase begins or ends, or a counter has a value. */
  ph: 'B' | 'E' | 'C';
  /** Microseconds. */
  ts: number;
  pid: 1;
  tid: 1;
  args?: { value: number };
}

export interface Trace {
  displayTimeUnit: 'ms';
  traceEvents: TraceEvent[];
  otherData: { clock: 'cpu' | 'work done'; truncated: boolean };
}

const MAX_EVENTS = 1_000_000;
/** Without a real clock, time is made from the work done, at about the real runtime's rate. */
const TICKS_PER_MICROSECOND = 50;

/**
 * The log of phases and counters that OCaml's instrumented runtime keeps, under the same names.
 * `OCAML_EVENTLOG_ENABLED` turns it on; the value `p` starts it paused.
 */
export class EventLog {
  readonly enabled: boolean;
  paused: boolean;
  private events: TraceEvent[] = [];
  /** For each phase that has begun and not ended: its name, or null if it was not logged. */
  private open: (string | null)[] = [];
  private truncated = false;

  constructor(private readonly rt: Pick<Core, 'machine' | 'options'>) {
    const setting = rt.options.env?.OCAML_EVENTLOG_ENABLED;
    this.enabled = setting !== undefined || rt.options.eventLog === true;
    this.paused = setting?.startsWith('p') ?? false;
  }

  begin(phase: string): void {
    if (!this.enabled) return;
    const logged = this.accepts();
    this.open.push(logged ? phase : null);
    if (logged) this.events.push(this.entry(phase, 'B'));
  }

  /** Ends the phase that began last. */
  end(): void {
    const phase = this.open.pop();
    if (phase != null) this.events.push(this.entry(phase, 'E'));
  }

  count(counter: string, value = 1): void {
    if (this.enabled && this.accepts()) this.events.push(this.entry(counter, 'C', { value }));
  }

  clear(): void {
    this.events = [];
  }

  /** As JSON. Phases that are still open end where the log does. */
  toTrace(): string {
    const unfinished = this.open.filter((phase) => phase !== null).reverse();
    return JSON.stringify({
      displayTimeUnit: 'ms',
      traceEvents: [...this.events, ...unfinished.map((phase) => this.entry(phase, 'E'))],
      otherData: {
        clock: this.rt.options.host.cpuSeconds ? 'cpu' : 'work done',
        truncated: this.truncated,
      },
    } satisfies Trace);
  }

  private accepts(): boolean {
    if (this.paused) return false;
    this.truncated = this.events.length >= MAX_EVENTS;
    return !this.truncated;
  }

  private entry(name: string, ph: TraceEvent['ph'], args?: TraceEvent['args']): TraceEvent {
    const { machine, options } = this.rt;
    const seconds = options.host.cpuSeconds?.();
    const now = seconds === undefined ? machine.ticks / TICKS_PER_MICROSECOND : seconds * 1e6;
    // No two entries share a time, so that viewers nest the phases as they were nested.
    const ts = Math.max(now, (this.events.at(-1)?.ts ?? 0) + 0.001);
    return Object.freeze({ name, ph, ts, pid: 1, tid: 1, ...(args && { args }) });
  }
}
