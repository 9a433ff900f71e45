/**
 * A run as the source sees it. Two releases compile a text to different code, and their libraries
 * allocate differently, so neither positions nor sites carry over from one to the other. What does
 * is the order of the lines, and the order of the blocks that the program's own code makes.
 */
import { emptyMemo } from '../explain/heap/callers';
import type { RawEvent } from '../explain/moment';
import { GcEvent } from '../machine/events';
import { NO_BLOCK, type Birthmark, type BlockId, type Itinerary, type Leg } from '../protocol';
import type { Recorder } from './recording/recorder';
import { subjectOf } from './recording/subjects';
import type { Lines } from './search/filters';
import { Searcher } from './search/searcher';
import type { StepTest } from './search/step-test';
import type { FirstPass } from './time/first-pass';
import type { Viewer } from './time/viewer';

/** A comparison waits for its itineraries, so they are kept to a fraction of a second. */
const MAX_POSITION = 100_000;

type Counted = Extract<Birthmark, { kind: 'counted' }>;
type Birth = Pick<Counted, 'line' | 'tag' | 'size'> & { id: BlockId };

const keyOf = ({ line, tag, size }: Counted | Birth): string => `${line} ${tag} ${size}`;

export class SourceOrder {
  constructor(
    private readonly pass: FirstPass,
    private readonly viewer: Viewer,
    private readonly lines: Lines,
    private readonly signal: AbortSignal,
  ) {}

  async itinerary(): Promise<Itinerary> {
    const { pass, signal } = this;
    await pass.until(() => signal.aborted || pass.tally.position > MAX_POSITION);
    const { programEnd } = pass;
    const memo = emptyMemo(true);
    const legs: Leg[] = [];
    let end = 0;
    await this.scan(programEnd ?? pass.tally.step, (event, recorder) => {
      const { position } = recorder.tally;
      if (position === end) return false;
      end = position;
      const line = this.lines.lineOf(recorder.siteHere(memo));
      const deed = `${line} ${event.kind}`;
      if (line > 0 && deed !== legs.at(-1)?.deed) legs.push({ deed, position });
      return end >= MAX_POSITION;
    });
    return { legs, end, isWhole: programEnd !== null && end < MAX_POSITION };
  }

  /** Null if the run has made no such block. */
  async birthmarkOf(id: BlockId): Promise<Birthmark | null> {
    if (!(id > NO_BLOCK)) return null;
    if (id < this.pass.checkpoints.start.tally.nextId) return { kind: 'unique' };
    const counts = new Map<string, number>();
    let found: Birthmark | null = null;
    await this.scan(Infinity, (event, recorder) => {
      const birth = this.ownBirthAt(event, recorder);
      if (birth) counts.set(keyOf(birth), (counts.get(keyOf(birth)) ?? 0) + 1);
      if (birth?.id === id) {
        const { line, tag, size } = birth;
        found = { kind: 'counted', line, tag, size, occurrence: counts.get(keyOf(birth))! };
      } else if (recorder.tally.nextId > id) found = { kind: 'unique' };
      return found !== null;
    });
    return found;
  }

  async blockWith(birthmark: Counted): Promise<BlockId | null> {
    const wanted = keyOf(birthmark);
    let left = birthmark.occurrence;
    let found: BlockId | null = null;
    await this.scan(Infinity, (event, recorder) => {
      const birth = this.ownBirthAt(event, recorder);
      if (birth && keyOf(birth) === wanted && --left === 0) found = birth.id;
      return found !== null;
    });
    return found;
  }

  /** Null unless the step makes a block, in the program's own code and outside a finaliser. */
  private ownBirthAt(event: RawEvent, recorder: Recorder): Birth | null {
    const { rt, table, origins, tally } = recorder;
    if (event.kind !== GcEvent.Allocate || tally.runningFinalisers > 0) return null;
    const block = subjectOf(recorder, event);
    const origin = table.originAt(block);
    const site = origins.siteOf(origin);
    if (site !== origins.pcOf(origin) || origin === origins.unknown) return null;
    const [tag, size] = [rt.memory.tagOf(block), rt.memory.sizeOf(block)];
    return { id: table.idAt(block), line: this.lines.lineOf(site), tag, size };
  }

  /** Visits each step in turn, up to `last` or until `isDone` says so. */
  private async scan(last: number, isDone: StepTest['matches']): Promise<void> {
    const test = { mayMatch: () => true, matches: isDone };
    await new Searcher(this.pass, this.viewer, test, this.signal).next(1, last, 1);
  }
}
