/** Who ran when. Nothing of it is kept by the first pass: the steps in view are run again. */
import type { RawEvent } from '../../explain/moment';
import type { ThreadRecord } from '../../explain/records';
import { MAX_LISTED_THREADS } from '../../explain/threads/board';
import { GcEvent } from '../../machine/events';
import { MAIN_THREAD, type DomainId, type ThreadId } from '../../machine/threads';
import type { Block } from '../../memory/value';
import type { Lane, LaneMark, Lanes, LaneStretch, Step, ThreadName } from '../../protocol';
import type { Watcher } from '../recording/player';
import type { Recorder } from '../recording/recorder';
import { THREADS_KEPT } from '../recording/thread-history';

const OWN_MARKS: Readonly<Record<number, Omit<LaneMark, 'step'>>> = {
  [GcEvent.ThreadEnd]: { kind: 'end', text: 'ends' },
  [GcEvent.Lock]: { kind: 'lock', text: 'locks a mutex' },
  [GcEvent.Unlock]: { kind: 'unlock', text: 'unlocks a mutex' },
  [GcEvent.LockRefused]: { kind: 'refusal', text: 'is refused a mutex that it holds' },
};

/** The thread in whose lane a domain's work is drawn. */
function threadOfDomain({ rt: { threads } }: Recorder, domain: DomainId): ThreadId {
  if (domain === threads.domainId) return threads.runningId;
  const own = [...threads.all.values()].filter((thread) => thread.domain === domain);
  const holder = own.find(({ id }) => id === threads.domainWith(domain).holder);
  return (holder ?? own.at(0))?.id ?? threads.runningId;
}

/** The mutex inside `Domain.join` would only crowd the marks of a domain's end. */
function guardsResult({ table, tally }: Recorder, kind: GcEvent, mutex: Block): boolean {
  if (kind !== GcEvent.Lock && kind !== GcEvent.Unlock) return false;
  return [...tally.threads.records.values()].some(
    ({ joinLocks }) => joinLocks[0] === table.idAt(mutex),
  );
}

/** Watches the steps from `from` to `to`. */
export class LaneWatcher implements Watcher {
  due: Step;
  private readonly lanes = new Map<ThreadId, Lane>();
  private readonly barriers: Lanes['barriers'] = [];

  constructor(
    private readonly from: Step,
    private readonly to: Step,
    /** Those that the run is known to have. */
    known: ReadonlyMap<ThreadId, ThreadRecord>,
    private readonly nameOf: (record: ThreadRecord) => ThreadName,
  ) {
    this.due = Math.max(from, 1);
    for (const record of known.values()) if (record.id < THREADS_KEPT) this.open(record);
    if (from === 0) this.extend(this.lanes.get(MAIN_THREAD)!, 0, 'working', 'program');
  }

  result(): Lanes {
    const { from, to, barriers } = this;
    return { from, to, barriers, lanes: [...this.lanes.values()].sort((a, b) => a.id - b.id) };
  }

  visit(event: RawEvent, { recorder }: { recorder: Recorder }): boolean {
    const { collector, events, rt, step, tally } = recorder;
    const share = events.isCollectors(tally.doing) ? collector.shareOfWork?.() : undefined;
    const worker = share ? threadOfDomain(recorder, share.domain) : rt.threads.runningId;
    const stopsAll = share?.stopsAll === true && rt.threads.domains.length > 1;
    const finalising = rt.finalisers.running.map(
      ({ id }) => recorder.finalisers.get(id)?.runner?.id,
    );
    for (const { id, wait, hasEnded } of rt.threads.all.values()) {
      const isWorker = id === worker;
      if (!isWorker && (hasEnded || (!this.lanes.has(id) && this.lanes.size >= MAX_LISTED_THREADS)))
        continue;
      const lane = this.laneOf(recorder, id);
      if (lane === undefined) continue;
      if (isWorker) this.extend(lane, step, 'working', recorder.activity);
      else {
        const state = wait !== null ? 'waiting' : stopsAll ? 'stopped' : 'ready';
        this.extend(lane, step, state, finalising.includes(id) ? 'finaliser' : 'program');
      }
    }
    if (stopsAll) this.stopAll(step);
    this.mark(event, recorder);
    return step >= this.to;
  }

  private open(record: ThreadRecord): void {
    this.lanes.set(record.id, { ...this.nameOf(record), stretches: [], marks: [] });
  }

  private laneOf({ tally }: Recorder, id: ThreadId): Lane | undefined {
    const record = tally.threads.records.get(id);
    if (record && !this.lanes.has(id)) this.open(record);
    return this.lanes.get(id);
  }

  private extend(
    { stretches }: Lane,
    step: Step,
    state: LaneStretch['state'],
    activity: string,
  ): void {
    const last = stretches.at(-1);
    if (last?.to === step && last.state === state && last.activity === activity) last.to++;
    else stretches.push({ from: step, to: step + 1, state, activity });
  }

  private stopAll(step: Step): void {
    const last = this.barriers.at(-1);
    if (last?.to === step) last.to++;
    else this.barriers.push({ from: step, to: step + 1 });
  }

  private mark({ kind, a, b, c }: RawEvent, recorder: Recorder): void {
    const add = (id: ThreadId, mark: Omit<LaneMark, 'step'>): void =>
      void this.laneOf(recorder, id)?.marks.push({ step: recorder.step, ...mark });
    if (kind === GcEvent.ThreadStart) add(a, { kind: 'start', text: 'is made' });
    if (kind in OWN_MARKS && !guardsResult(recorder, kind, a))
      add(recorder.rt.threads.runningId, OWN_MARKS[kind]);
    const handover = recorder.events.typeOf(kind).handover?.(a, b, c);
    if (!handover) return;
    const { way, domain, what } = handover;
    add(threadOfDomain(recorder, domain), { kind: way, text: `${way} ${what}` });
  }
}
