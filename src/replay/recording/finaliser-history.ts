import type { FrozenRuntime } from '../../explain/frozen-runtime';
import type { AlarmRecord, FinaliserRecord } from '../../explain/records';
import { NO_FIBER } from '../../machine/fibers';
import { NO_SITE, type BlockId, type Step } from '../../protocol';

export interface SavedFinalisers {
  pending: FinaliserRecord[];
  done: readonly FinaliserRecord[];
  lastDone: FinaliserRecord | null;
  doneCount: number;
  alarms: [BlockId, AlarmRecord][];
  sizeBytes: number;
}

type Registration = Pick<FinaliserRecord, 'id' | 'kind' | 'isAlarm' | 'valueId' | 'site'>;

const DONE_KEPT = 24;
/** A record and a pointer to it, as if no other checkpoint shared it. */
const RECORD_BYTES = 144;

/** The runtime knows where each finaliser stands. This knows how it got there. */
export class FinaliserHistory {
  /** The latest to have finished, oldest first, alarms aside. */
  done: readonly FinaliserRecord[] = [];
  doneCount = 0;
  /** By the id of the block that the alarm watches. */
  alarms = new Map<BlockId, AlarmRecord>();
  private pending = new Map<number, FinaliserRecord>();
  private lastDone: FinaliserRecord | null = null;

  /** Knows every finaliser that has not finished, and the last that has. */
  get(id: number): FinaliserRecord | undefined {
    return this.lastDone?.id === id ? this.lastDone : this.pending.get(id);
  }

  watch({ id, kind, isAlarm, valueId, site }: Registration, step: Step): void {
    this.pending.set(id, {
      id,
      kind,
      isAlarm,
      valueId,
      site,
      registeredAt: step,
      queuedAt: null,
      ranAt: null,
      doneAt: null,
      revived: false,
      released: false,
      raised: false,
      floorDepth: null,
      runner: null,
      fiber: NO_FIBER,
      queuedInside: null,
    });
    if (isAlarm && !this.alarms.has(valueId)) {
      this.alarms.set(valueId, {
        site,
        rings: 0,
        lastRangAt: null,
        lastRunner: null,
        ownRings: 0,
        ownSite: NO_SITE,
      });
    }
  }

  note(id: number, change: Partial<FinaliserRecord>): void {
    const record = this.pending.get(id);
    if (record !== undefined) this.pending.set(id, { ...record, ...change });
  }

  ring(id: number, alarmId: BlockId, step: Step): void {
    const alarm = this.alarms.get(alarmId);
    if (alarm === undefined) return;
    const { queuedInside: inside, runner: lastRunner = null } = this.pending.get(id) ?? {};
    const own = inside?.valueId === alarmId && { ownRings: alarm.ownRings + 1, ownSite: inside.at };
    this.alarms.set(alarmId, {
      ...alarm,
      rings: alarm.rings + 1,
      lastRangAt: step,
      lastRunner,
      ...own,
    });
  }

  finish(id: number, step: Step, raised: boolean): void {
    const record = this.pending.get(id);
    if (record === undefined) return;
    this.pending.delete(id);
    this.lastDone = { ...record, doneAt: step, raised };
    if (record.isAlarm) return;
    this.done = [...this.done.slice(1 - DONE_KEPT), this.lastDone];
    this.doneCount++;
  }

  save(): SavedFinalisers {
    const { pending, done, lastDone, doneCount, alarms } = this;
    const sizeBytes = (pending.size + alarms.size) * RECORD_BYTES;
    return {
      pending: [...pending.values()],
      alarms: [...alarms],
      done,
      lastDone,
      doneCount,
      sizeBytes,
    };
  }

  restore(saved: SavedFinalisers): void {
    this.pending = new Map();
    for (const record of saved.pending) this.pending.set(record.id, record);
    this.alarms = new Map(saved.alarms);
    ({ done: this.done, lastDone: this.lastDone, doneCount: this.doneCount } = saved);
  }
}

/** The finaliser or alarm that the running code belongs to. */
export function runningFinaliser(
  {
    fibers,
    finalisers,
    stack,
    threads,
  }: Pick<FrozenRuntime, 'fibers' | 'finalisers' | 'stack' | 'threads'>,
  history: FinaliserHistory,
): FinaliserRecord | null {
  const entry = finalisers.running.findLast(
    ({ id }) => history.get(id)?.runner?.id === threads.runningId,
  );
  if (entry === undefined) return null;
  const record = history.get(entry.id)!;
  // Its code may have gone on to a handler's fiber.
  const { end, floor } = record.fiber === fibers.runningId ? stack : fibers.get(record.fiber);
  // A profiler's callback may have interrupted it in turn.
  return record.floorDepth === end - floor ? record : null;
}
