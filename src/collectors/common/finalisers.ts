import { GcEvent, RootKind } from '../../machine/events';
import { invalidArgument } from '../../machine/fail';
import { Verbose } from '../../machine/log';
import type { RootVisitor } from '../../machine/roots';
import type { FinaliserKind, Finalising } from '../../machine/services';
import { unitsOf } from '../../machine/units';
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
  thread: number | undefined;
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

  /** The code of the library's `Gc`, which is where an alarm's function is. */
  private readonly gcCode: Readonly<{ start: number; end: number }>;

  constructor(private readonly rt: TableContext) {
    const unit = unitsOf(rt.options.executable).find(({ name }) => name === 'Stdlib__Gc');
    this.gcCode = Object.freeze({ start: unit?.start ?? 0, end: unit?.end ?? 0 });
  }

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
    const { running } = this;
    for (let i = running.length - 1; i >= 0; i--) {
      if (running[i].thread === this.rt.threads.runningId) return running[i];
    }
    return undefined;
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
    const pc = pcOf(memory.load(action));
    const isGcFunction = pc >= this.gcCode.start && pc < this.gcCode.end;
    const isAlarm = isGcFunction && kind === 'finalise' && memory.sizeOf(value) === ALARM_FIELDS;
    const id = this.nextId++;
    const list = kind === 'finalise' ? this.first : this.last;
    const offsetBytes = pointer - value;
    const isRenewal = this.innermost !== undefined;
    const { domain } = this;
    list.entries.push({
      id,
      kind,
      action,
      value,
      offsetBytes,
      isAlarm,
      isRenewal,
      domain,
      thread: undefined,
    });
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
    const { first, last } = this;
    this.visitEntries(first.entries, first.oldCount, true, visit, domain);
    this.visitEntries(last.entries, last.oldCount, false, visit, domain);
  }

  visitRoots(visit: RootVisitor, domain?: number): void {
    this.visitEntries(this.first.entries, 0, false, visit, domain);
    this.visitEntries(this.last.entries, 0, false, visit, domain);
    for (const { batches } of this.queues.values()) {
      for (const batch of batches) this.visitEntries(batch, 0, true, visit, domain);
    }
  }

  /** These are no roots, but must be updated when blocks move. */
  visitWatchedValues(visit: RootVisitor): void {
    for (const entry of this.first.entries) this.visitValue(entry, visit);
    for (const entry of this.last.entries) this.visitValue(entry, visit);
  }

  private visitEntries(
    entries: Finaliser[],
    from: number,
    withValues: boolean,
    visit: RootVisitor,
    domain: number | undefined,
  ): void {
    const { roots } = this.rt;
    for (let i = from; i < entries.length; i++) {
      const entry = entries[i];
      if (domain !== undefined && entry.domain !== domain) continue;
      entry.action = roots.visitValue(entry.action, RootKind.FinaliserFunction, visit);
      if (withValues) this.visitValue(entry, visit);
    }
  }

  private visitValue(entry: Finaliser, visit: RootVisitor): void {
    entry.value = this.rt.roots.visitValue(entry.value, RootKind.FinaliserValue, visit);
  }

  // Finding the dead

  /** When the nursery has been emptied. `copyOf` gives `NULL` for a block that has died. */
  settleYoungValues(copyOf: (young: Block) => Block): void {
    const { nursery } = this.rt;
    const { entries, oldCount } = this.last;
    if (oldCount === entries.length) return;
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
    const dead = takeDead(entries, from, to, isDead);
    if (dead.length > 0) this.queue(dead);
    return dead;
  }

  /** Each domain gets a batch of its own. */
  private queue(dead: Finaliser[]): void {
    const { rt } = this;
    const values = rt.probe === null ? [] : dead.map(({ value }) => value);
    dead.forEach(forgetValueIfLast);
    for (let rest = dead; rest.length > 0;) {
      const { domain } = rest[0];
      this.enqueue(rest.filter((entry) => entry.domain === domain));
      rest = rest.filter((entry) => entry.domain !== domain);
    }
    values.forEach((value, i) => rt.report(GcEvent.FinaliserQueue, dead[i].id, value));
  }

  private enqueue(batch: Finaliser[]): void {
    const { domain } = batch[0];
    const queue = this.queueOf(domain);
    const asks = (queue.batches.length === 0 && !queue.blocked) || this.rt.release === '5.3';
    if (asks && domain === this.domain) this.rt.safePoints.requestAction();
    queue.batches.push(batch);
  }

  private queueOf(domain: number): Queue {
    let queue = this.queues.get(domain);
    if (queue === undefined) this.queues.set(domain, (queue = { batches: [], blocked: false }));
    return queue;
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
    while (batches.length > 0 && batches[0].length === 0) batches.shift();
    if (batches.length === 0) {
      rt.log.message(Verbose.Finalisers, 'Done calling finalisation functions.\n');
      return;
    }
    if (!rt.exitLull.admitsFinaliser()) return;
    const entry = batches[0].pop()!;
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
    const { running } = finalisers;
    let place = running.length - 1;
    while (running[place].id !== id) place--;
    const { domain } = running[place];
    for (; place < running.length - 1; place++) running[place] = running[place + 1];
    running.pop();
    finalisers.queueOf(domain).blocked = false;
    rt.report(GcEvent.FinaliserDone, id, Number(rt.agenda.raised));
  }
}

/** Moves the dead among a range of the entries to a list of their own. Both keep their order. */
function takeDead(
  entries: Finaliser[],
  from: number,
  to: number,
  isDead: (value: Block, entry: Finaliser) => boolean,
): Finaliser[] {
  const dead: Finaliser[] = [];
  let kept = from;
  for (let i = from; i < entries.length; i++) {
    const entry = entries[i];
    if (i < to && isDead(entry.value, entry)) dead.push(entry);
    else entries[kept++] = entry;
  }
  entries.length = kept;
  return dead;
}

function forgetValueIfLast(entry: Finaliser): void {
  if (entry.kind !== 'finalise_last') return;
  entry.value = UNIT;
  entry.offsetBytes = 0;
}
