/** The Trace Event format, which Perfetto and Chrome's profiler open. */

/** A phase begins, a phase ends, or a counter has a value. */
export const ENTRY_KINDS = ['B', 'E', 'C'] as const;

export type TraceEntry = readonly [
  kind: (typeof ENTRY_KINDS)[number],
  name: string,
  nanoseconds: number,
  value: number,
];

/** Takes a run's entries as they are made. */
export interface TraceSink {
  /** A run is about to start. Any before it has been given up. */
  restart(): void;
  record(...entry: TraceEntry): void;
}

export const TRACE_HEAD = '{"displayTimeUnit":"ms","traceEvents":[';

/** Makes the rest of the JSON a piece at a time, and remembers only the phases that are open. */
export class TraceText {
  private readonly open: string[] = [];
  private separator = '\n';
  private latest = 0;
  private process = 1;

  entry(...[kind, name, nanoseconds, value]: TraceEntry): string {
    const { separator } = this;
    if (kind === 'B') this.open.push(name);
    else if (kind === 'E') this.open.pop();
    this.separator = ',\n';
    this.latest = nanoseconds;
    const place = `"ts":${nanoseconds / 1000},"pid":${this.process},"tid":1`;
    const args = kind === 'C' ? `,"args":{"value":${JSON.stringify(value)}}` : '';
    return `${separator}{"name":"${name}","cat":"gc","ph":"${kind}",${place}${args}}`;
  }

  /** What follows is shown as another process. */
  nextRun(): string {
    const text = this.endOpenPhases();
    this.process++;
    return text;
  }

  /** `limit` is the number of entries at which the log was cut short, if it was. */
  tail(limit?: number): string {
    const otherData = { clock: 'work done', truncated: limit !== undefined, limit };
    return `${this.endOpenPhases()}\n],"otherData":${JSON.stringify(otherData)}}\n`;
  }

  private endOpenPhases(): string {
    const ends = this.open.toReversed().map((name) => this.entry('E', name, this.latest + 1, 0));
    return ends.join('');
  }
}
