/**
 * The threads of control. A domain has a minor heap and runs beside the others. A thread belongs to
 * a domain, and of one domain's threads only the one that holds it may run. Here they all take turns
 * on the one machine: `schedule.ts` says who is next, and `turns.ts` makes the change.
 *
 * OCaml 4.14 has one domain. A program without `Thread` has one thread in each.
 */
import { UNIT, type Block, type Value } from '../memory/value';
import type { Core } from './core';
import { GcEvent, RootKind } from './events';
import type { FiberId } from './fibers';
import type { Pause } from './pauses';
import type { RootVisitor } from './roots';
import { Schedule } from './schedule';

type Parts = Pick<Core, 'fibers' | 'machine' | 'options' | 'report' | 'roots' | 'threads'>;

/** Both count up from 0, and are never used twice. A domain's is what `Domain.self` gives. */
export type ThreadId = number;
export type DomainId = number;

export const MAIN_THREAD: ThreadId = 0;
export const NO_THREAD: ThreadId = -1;

export type Wait =
  | { kind: 'mutex' | 'condition'; block: Block }
  | { kind: 'join'; thread: ThreadId }
  | { kind: 'sleep'; untilTicks: number };

/** The machine's state for a thread that is not running. Its words are on top of its stack. */
export interface Parked {
  fiber: FiberId;
  inHand: FiberId;
  pauses: Pause[];
  heldWords: number;
  heldBase: number;
  backtrace: number[];
}

export interface Thread {
  readonly id: ThreadId;
  readonly domain: DomainId;
  /** It is the one that its domain began with. */
  readonly isFirst: boolean;
  /** Its `Thread.t`, or `UNIT` in a program without that module. A root. */
  descriptor: Value;
  /** What `Thread.id` gives, or -1. */
  number: number;
  /** The `pc` of the code that it was started on; -1 for the main one. */
  readonly entryPc: number;
  hasStarted: boolean;
  hasEnded: boolean;
  wait: Wait | null;
  /** Its place in the queue: the lowest has waited, or been ready, for longest. */
  since: number;
  /** Null while it runs. */
  parked: Parked | null;
  /** What an `incr` or `decr` had read when its turn ended, before it could write. */
  hasRead: bigint | null;
}

export interface Domain {
  readonly id: DomainId;
  /** The lowest number that no other had when it started: `Domain.self_index`. */
  readonly index: number;
  /** The one of its threads that may run, or `NO_THREAD` if any may. */
  holder: ThreadId;
  /** When the real timer would have the holder give way. */
  heldUntilTicks: number;
  /** The array behind `Domain.DLS`. A root. */
  storage: Value;
  /** The record that `Domain.join` waits on; `UNIT` for the first domain. A root. */
  termination: Value;
}

export class Threads {
  runningId: ThreadId = MAIN_THREAD;
  /** That of the running thread. */
  domainId: DomainId = 0;
  /** Those that have not ended, in order of their start. */
  readonly all = new Map<ThreadId, Thread>();
  readonly domains: Domain[] = [];
  readonly schedule: Schedule;
  hasSpawned = false;
  /** Whether `Thread` is linked, and so gives each thread a descriptor. */
  areDescribed = false;
  nextNumber = 0;
  nextLockId = 1;
  private nextThreadId = 0;
  private nextDomainId = 0;
  private queueLength = 0;

  constructor(private readonly rt: Parts) {
    this.schedule = new Schedule(rt);
    const domain = this.addDomain(UNIT);
    domain.holder = this.addThread(domain.id, true, -1, null).id;
    this.running.hasStarted = true;
  }

  get running(): Thread {
    return this.all.get(this.runningId)!;
  }

  get domain(): Domain {
    return this.domainWith(this.domainId);
  }

  /** Whether the run has ever had a second thread or domain. */
  get haveBeenSeveral(): boolean {
    return this.nextThreadId > 1;
  }

  domainWith(id: DomainId): Domain {
    const { domains } = this;
    return domains[0].id === id ? domains[0] : domains.find((domain) => domain.id === id)!;
  }

  addDomain(termination: Value): Domain {
    let index = 0;
    while (this.domains.some((domain) => domain.index === index)) index++;
    const id = this.nextDomainId++;
    const domain = { id, index, holder: NO_THREAD, heldUntilTicks: 0, storage: UNIT, termination };
    this.domains.push(domain);
    return domain;
  }

  removeDomain(id: DomainId): void {
    this.domains.splice(this.domains.indexOf(this.domainWith(id)), 1);
  }

  addThread(domain: DomainId, isFirst: boolean, entryPc: number, parked: Parked | null): Thread {
    const thread: Thread = {
      id: this.nextThreadId++,
      domain,
      isFirst,
      descriptor: UNIT,
      number: -1,
      entryPc,
      hasStarted: false,
      hasEnded: false,
      wait: null,
      since: this.queueLength++,
      parked,
      hasRead: null,
    };
    this.all.set(thread.id, thread);
    return thread;
  }

  /** To the back of the queue. */
  requeue(thread: Thread): void {
    thread.since = this.queueLength++;
  }

  /** Those that wait for this, the longest first. */
  waitingFor(matches: (wait: Wait) => boolean): Thread[] {
    const found: Thread[] = [];
    for (const thread of this.all.values())
      if (thread.wait && matches(thread.wait)) found.push(thread);
    return found.sort((a, b) => a.since - b.since);
  }

  /** `by` is `NO_THREAD` at the end of a sleep. */
  wake(thread: Thread, by: ThreadId = this.runningId): void {
    const wait = thread.wait!;
    thread.wait = null;
    this.requeue(thread);
    this.schedule.noteReady();
    this.rt.report(GcEvent.ThreadWake, thread.id, by, 'block' in wait ? wait.block : 0);
  }

  /** Has this thread run next, as soon as it can. The seed decides again after that turn. */
  choose(id: ThreadId): void {
    this.schedule.choose(id);
  }

  // Roots

  /** A thread's descriptor, and what it waits on; and its stacks, unless it is running. */
  visitThread(thread: Thread, visit: RootVisitor): void {
    const { fibers, roots } = this.rt;
    const { parked, wait } = thread;
    if (thread.descriptor !== UNIT) {
      thread.descriptor = roots.visitValue(thread.descriptor, RootKind.Thread, visit);
    }
    if (parked !== null) {
      fibers.visitChain(parked.fiber, visit);
      fibers.visitChain(parked.inHand, visit);
    }
    if (wait && 'block' in wait) wait.block = roots.visitValue(wait.block, RootKind.Thread, visit);
  }

  visitDomainVariables(visit: RootVisitor): void {
    const { roots } = this.rt;
    for (const domain of this.domains) {
      const { storage, termination } = domain;
      if (storage !== UNIT) domain.storage = roots.visitValue(storage, RootKind.Thread, visit);
      if (termination !== UNIT)
        domain.termination = roots.visitValue(termination, RootKind.Thread, visit);
    }
  }
}
