import type { CodeRange } from '../../explain/heap/callers';
import type { ThreadIdentity, ThreadRecord } from '../../explain/records';
import { Termination } from '../../machine/deadlock';
import { MAIN_THREAD, type ThreadId } from '../../machine/threads';
import { pcOf } from '../../memory/layout';
import { Tag, fieldSlot, isBlock, type Block } from '../../memory/value';
import { NO_SITE, type Step } from '../../protocol';
import type { RecordedRuntime } from './recorded-runtime';

/** So many of the run's first threads, and of the last to end, are remembered. */
export const THREADS_KEPT = 16;

const MAIN: ThreadRecord = {
  id: MAIN_THREAD,
  domain: 0,
  isFirst: true,
  number: 0,
  startedAt: 0,
  site: NO_SITE,
  entryPc: NO_SITE,
  joinLocks: [],
};

export const identityOf = ({ id, domain, isFirst, number }: ThreadIdentity): ThreadIdentity => ({
  id,
  domain,
  isFirst,
  number,
});

/** The runtime knows where each thread stands. This knows how it began, and whose turn it was. */
export class ThreadHistory {
  records = new Map([[MAIN_THREAD, MAIN]]);
  /** Of all that there have been. */
  count = 1;
  runningId: ThreadId = MAIN_THREAD;
  /** The first steps of the present turn, and of the one before. */
  turnSince: Step = 0;
  lastTurnSince: Step = 0;
  /** Where the running thread's turn before ended. Null in its first. */
  awaySince: Step | null = null;
  /** The same for the others that have had a turn, and have not ended. */
  private leftAt = new Map<ThreadId, Step>();
  private lastEnded: ThreadId | null = null;
  /** For each thread that is inside finalisers and is not running, how many. */
  private finalisers = new Map<ThreadId, number>();
  private ended: readonly ThreadId[] = [];

  start(record: ThreadRecord): void {
    this.records.set(record.id, record);
    this.count++;
  }

  end(id: ThreadId): void {
    this.lastEnded = id;
    if (id < THREADS_KEPT) return;
    if (this.ended.length === THREADS_KEPT) this.records.delete(this.ended[0]);
    this.ended = [...this.ended.slice(1 - THREADS_KEPT), id];
  }

  /** Takes the number of finalisers that the old thread is inside, and gives the new one's. */
  switchTo(id: ThreadId, step: Step, runningFinalisers: number): number {
    if (runningFinalisers > 0) this.finalisers.set(this.runningId, runningFinalisers);
    const count = this.finalisers.get(id) ?? 0;
    this.finalisers.delete(id);
    if (this.lastEnded !== this.runningId) this.leftAt.set(this.runningId, step);
    this.awaySince = this.leftAt.get(id) ?? null;
    this.leftAt.delete(id);
    this.runningId = id;
    this.lastTurnSince = this.turnSince;
    this.turnSince = step;
    return count;
  }

  copy(): ThreadHistory {
    return Object.assign(new ThreadHistory(), this, {
      records: new Map(this.records),
      finalisers: new Map(this.finalisers),
      leftAt: new Map(this.leftAt),
    });
  }
}

/** The library starts a thread on a closure of its own, which has captured the program's function. */
export function entryOf(
  { fibers, memory, threads }: RecordedRuntime,
  id: ThreadId,
  userCode: CodeRange,
): number {
  const body = memory.load(fieldSlot(fibers.get(threads.all.get(id)!.parked!.fiber).pointer, 1));
  const closure = memory.enclosing(body);
  for (let index = memory.firstValueField(closure); index < memory.sizeOf(closure); index++) {
    const value = memory.field(closure, index);
    if (!isBlock(value) || memory.tagOf(memory.enclosing(value)) !== Tag.Closure) continue;
    const pc = pcOf(memory.load(value));
    if (pc >= userCode.start && pc < userCode.end) return pc;
  }
  return NO_SITE;
}

export function joinLocksOf({ memory, threads }: RecordedRuntime, domain: number): Block[] {
  const { termination } = threads.domainWith(domain);
  return [Termination.Mutex, Termination.Condition].map((it) => memory.field(termination, it));
}
