import { GcEvent, RootKind } from '../../machine/events';
import { invalidArgument } from '../../machine/fail';
import { Verbose } from '../../machine/log';
import type { RootVisitor } from '../../machine/roots';
import type { FinaliserKind, Finalising } from '../../machine/services';
import { unitAt } from '../../machine/units';
import { pcOf } from '../../memory/layout';
import { NULL, Tag, UNIT, isBlock, type Block, type Value } from '../../memory/value';
import type { TableContext } from './context';

export interface Finaliser {
  /** Counts up from 0 in order of registration. */
  id: number;
  kind: FinaliserKind;
  action: Value;
  /** The whole block. `UNIT` once a `finalise_last` is queued, since its value is gone. */
  value: Value;
  /** How far into the block the registered pointer was, for a function inside a closure. */
  offsetBytes: number;
  /** `Gc.create_alarm` is a finaliser, on a block that nothing keeps, that registers itself again. */
  isAlarm: boolean;
  /** Registered while a finaliser was running, which is how a program makes an alarm of its own. */
  isRenewal: boolean;
  /** The only domain that may run it: the one that registered it or adopted it. Or `ORPHANED`. */
  domain: number;
  /** The thread that runs it, once it has started. */
  thread?: number;
}

/** Stands for the domain of a finaliser whose own has ended, until another adopts it. */
export const ORPHANED = -1;

/** The finalisers that a domain owes a call. */
interface Queue {
  /** One batch for each time that some were found dead. Each is run from its end. */
  batches: Finaliser[][];
  /** Whether a running finaliser is holding up the rest. */
  blocked: boolean;
}

/** Tells an alarm's record from what `Gc.finalise Gc.delete_alarm` watches. */
const ALARM_FIELDS = 2;

/** Finalisers in order of registration. */
export interface WatchList {
  entries: Finaliser[];
  /** How many were registered before the last minor collection. */
  oldCount: number;
}

/**
 * Finalisers. The function is a root, so one that mentions its own value keeps it alive for ever.
 *
 * `Gc.finalise` passes the value to the function. So when marking has found all that the program
 * can reach, the watched values that are still white are queued and then marked after all: they
 * are freed by a later cycle at the earliest. `Gc.finalise_last` passes nothing, and so can wait
 * until the value is dead for good, which a minor collection may be the one to find.
 *
 * The collector only queues. The functions run later, one at a time in each domain, at a safe
 * point of whichever thread is running.
 */
export class Finalisers implements Finalising {
  readonly first: WatchList = { entries: [], oldCount: 0 };
  readonly last: WatchList = { entries: [], oldCount: 0 };
  /** The domain that is running. */
  domain = 0;
  private readonly queues = new Map<number, Queue>();
  /** Outermost first. After `Gc.finalise_release` there can be several. */
  readonly running: Finaliser[] = [];

  private nextId = 0;

  constructor(private readonly rt: TableContext) {}

  /** For each domain, in the order in which they will run. */
  queued(): Finaliser[] {
    return this.batches().flatMap((batch) => batch.toReversed());
  }

  /** Whether the running domain has one to run, and none in the way. */
  get owesCalls(): boolean {
    const queue = this.queues.get(this.domain);
    return queue !== undefined && !queue.blocked && queue.batches.length > 0;
  }

  /** The one that the running thread is in the middle of. */
  get innermost(): Finaliser | undefined {
    return this.running.findLast(({ thread }) => thread === this.rt.threads.runningId);
  }

  /** Watching or queued. */
  ownedBy(domain: number): Finaliser[] {
    const all = this.first.entries.concat(this.last.entries, this.batches().flat());
    return all.filter((entry) => entry.domain === domain);
  }

  /** Gives all of one domain's to another. Returns how many they are. */
  handOver(from: number, to: number): number {
    const owned = this.ownedBy(from);
    for (const entry of owned) entry.domain = to;
    const batches = this.queues.get(from)?.batches.filter((batch) => batch.length > 0) ?? [];
    this.queues.delete(from);
    for (const batch of batches) this.enqueue(batch);
    return owned.length;
  }

  register(kind: Finaliser['kind'], action: Value, pointer: Value): void {
    const rt = this.rt;
    const { memory } = rt;
    // A lazy value or a float may be copied or short-cut, so it has no identity to watch.
    const tag = isBlock(pointer) && rt.isInHeapOrYoung(pointer) ? memory.tagOf(pointer) : null;
    const isLazy = tag === Tag.Lazy || (tag === Tag.Forcing && rt.release === '5.3');
    if (tag === null || isLazy || tag === Tag.Forward || tag === Tag.Float) {
      invalidArgument(rt, 'Gc.finalise');
    }
    const value = memory.enclosing(pointer);
    const isGcFunction =
      unitAt(rt.options.executable, pcOf(memory.load(action)))?.name === 'Stdlib__Gc';
    const isAlarm = isGcFunction && kind === 'finalise' && memory.sizeOf(value) === ALARM_FIELDS;
    const id = this.nextId++;
    const list = kind === 'finalise' ? this.first : this.last;
    const offsetBytes = pointer - value;
    const isRenewal = this.innermost !== undefined;
    const { domain } = this;
    list.entries.push({ id, kind, action, value, offsetBytes, isAlarm, isRenewal, domain });
    rt.report(GcEvent.FinaliserWatch, id, value);
  }

  /** Lets the next finaliser start before the current one has returned. */
  release(): void {
    this.queueOf(this.domain).blocked = false;
    // OCaml 5 leaves it to the next time that something else stops the program.
    if (this.owesCalls && this.rt.release === '4.14') this.rt.safePoints.requestAction();
    this.rt.report(GcEvent.FinaliserRelease, this.innermost?.id ?? -1);
  }

  // Roots

  /** Of one domain, or else of all. */
  visitYoungRoots(visit: RootVisitor, domain?: number): void {
    for (const { entries, oldCount } of [this.first, this.last]) {
      for (let i = oldCount; i < entries.length; i++) {
        if (domain !== undefined && entries[i].domain !== domain) continue;
        this.visitAction(entries[i], visit);
        if (entries[i].kind === 'finalise') this.visitValue(entries[i], visit);
      }
    }
  }

  visitRoots(visit: RootVisitor, domain?: number): void {
    const among = (entries: Finaliser[]): Finaliser[] =>
      domain === undefined ? entries : entries.filter((entry) => entry.domain === domain);
    for (const entry of among(this.first.entries)) this.visitAction(entry, visit);
    for (const entry of among(this.last.entries)) this.visitAction(entry, visit);
    for (const entry of among(this.batches().flat())) {
      this.visitAction(entry, visit);
      this.visitValue(entry, visit);
    }
  }

  /** These are no roots, but must be updated when blocks move. */
  visitWatchedValues(visit: RootVisitor): void {
    for (const entry of this.first.entries) this.visitValue(entry, visit);
    for (const entry of this.last.entries) this.visitValue(entry, visit);
  }

  private visitAction(entry: Finaliser, visit: RootVisitor): void {
    entry.action = this.rt.roots.visitValue(entry.action, RootKind.FinaliserFunction, visit);
  }

  private visitValue(entry: Finaliser, visit: RootVisitor): void {
    entry.value = this.rt.roots.visitValue(entry.value, RootKind.FinaliserValue, visit);
  }

  // Finding the dead

  /** When the nursery has been emptied. `copyOf` gives `NULL` for a block that has died. */
  settleYoungValues(copyOf: (young: Block) => Block): void {
    const { nursery } = this.rt;
    const { entries, oldCount } = this.last;
    const isDead = (value: Block): boolean => nursery.contains(value) && copyOf(value) === NULL;
    this.queueDead(this.last, oldCount, entries.length, isDead);
    for (let i = oldCount; i < entries.length; i++) {
      if (nursery.contains(entries[i].value)) entries[i].value = copyOf(entries[i].value);
    }
  }

  /** Until this is called, an entry is left to `settleYoungValues`. */
  ageAll(): void {
    this.first.oldCount = this.first.entries.length;
    this.last.oldCount = this.last.entries.length;
  }

  /**
   * Queues those of `first` or `last` whose values are dead, and returns them. The collector must
   * then keep the values of `first`, and all that they reach, for the functions to be given them.
   */
  queueIfDead(list: WatchList, isDead: (value: Block, entry: Finaliser) => boolean): Finaliser[] {
    const dead = this.queueDead(list, 0, list.oldCount, isDead);
    list.oldCount -= dead.length;
    return dead;
  }

  private queueDead(
    { entries }: WatchList,
    from: number,
    to: number,
    isDead: (value: Block, entry: Finaliser) => boolean,
  ): Finaliser[] {
    const rt = this.rt;
    const batch: Finaliser[] = [];
    let kept = from;
    for (let i = from; i < entries.length; i++) {
      if (i < to && isDead(entries[i].value, entries[i])) batch.push(entries[i]);
      else entries[kept++] = entries[i];
    }
    entries.length = kept;
    if (batch.length === 0) return batch;

    const values = batch.map(({ value }) => value);
    for (const entry of batch) {
      if (entry.kind === 'finalise_last') Object.assign(entry, { value: UNIT, offsetBytes: 0 });
    }
    for (const domain of new Set(batch.map((entry) => entry.domain))) {
      this.enqueue(batch.filter((entry) => entry.domain === domain));
    }
    batch.forEach(({ id }, i) => rt.report(GcEvent.FinaliserQueue, id, values[i]));
    return batch;
  }

  private enqueue(batch: Finaliser[]): void {
    const [{ domain }] = batch;
    const queue = this.queueOf(domain);
    const asks = (queue.batches.length === 0 && !queue.blocked) || this.rt.release === '5.3';
    if (asks && domain === this.domain) this.rt.safePoints.requestAction();
    queue.batches.push(batch);
  }

  private queueOf(domain: number): Queue {
    if (!this.queues.has(domain)) this.queues.set(domain, { batches: [], blocked: false });
    return this.queues.get(domain)!;
  }

  private batches(): Finaliser[][] {
    return [...this.queues.values()].flatMap(({ batches }) => batches);
  }

  // Running them; these are tasks on the machine's agenda

  scheduleCalls(): void {
    this.rt.agenda.push(Finalisers.runQueued);
  }

  private static runQueued(rt: TableContext): void {
    if (!rt.finalisers.owesCalls) return;
    rt.log.message(Verbose.Finalisers, 'Calling finalisation functions.\n');
    Finalisers.runNext(rt);
  }

  private static runNext(rt: TableContext): void {
    const { agenda, finalisers } = rt;
    const queue = finalisers.queueOf(finalisers.domain);
    const { batches } = queue;
    while (batches[0]?.length === 0) batches.shift();
    if (batches.length > 0 && !rt.exitLull.admitsFinaliser()) return;
    const entry = batches[0]?.pop();
    if (entry === undefined) {
      rt.log.message(Verbose.Finalisers, 'Done calling finalisation functions.\n');
      return;
    }
    queue.blocked = true;
    entry.thread = rt.threads.runningId;
    finalisers.running.push(entry);
    agenda.push(Finalisers.runNext);
    agenda.pushCleanup(Finalisers.finish, entry.id);
    rt.machine.callBack(entry.action, [entry.value + entry.offsetBytes]);
    const block = isBlock(entry.value) ? entry.value : NULL;
    // From here on the stack holds these two, and the entry's copies would go stale.
    entry.action = entry.value = UNIT;
    rt.report(GcEvent.FinaliserRun, entry.id, block, Number(entry.isAlarm));
  }

  private static finish(rt: TableContext, id: number): void {
    const { finalisers } = rt;
    // Another thread may have started one since.
    const place = finalisers.running.findLastIndex((entry) => entry.id === id);
    const [{ domain }] = finalisers.running.splice(place, 1);
    finalisers.queueOf(domain).blocked = false;
    rt.report(GcEvent.FinaliserDone, id, Number(rt.agenda.raised));
  }
}
