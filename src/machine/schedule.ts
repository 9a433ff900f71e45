/**
 * Who runs next, and for how long. The seed decides, so the same seed gives the same run.
 *
 * Time is the machine's ticks: calls, loop turns and, once a domain has been spawned, loads, stores
 * and primitives. A domain's turn can end at any of those. Turns start at a few dozen ticks, so that
 * a short program shows its races, and grow as the run goes on, so that a long one is not all turns.
 *
 * A thread hands its domain to another only where the real one can: when it waits, yields or ends,
 * or at a safe point. Under seed 0 the last happens only after 50 ms, as with the real timer, and
 * the thread that has been ready longest is next. Under any other seed the timer may fire at any
 * safe point, and any ready thread may be next.
 */
import type { Core } from './core';
import { NO_THREAD, type Thread, type ThreadId } from './threads';

type Parts = Pick<Core, 'machine' | 'options' | 'threads'>;

export const TICKS_PER_SECOND = 50_000_000;
const TIMER_TICKS = TICKS_PER_SECOND / 20;
/** Enough to get past the instruction at which the last turn ended. */
const MIN_TURN_TICKS = 2;
const FIRST_TURNS_TICKS = 80;
const LONGEST_TURN_TICKS = 3000;

export class Schedule {
  readonly seed: number;
  /** The thread that someone watching has asked for. */
  chosen: ThreadId = NO_THREAD;
  /** The time that has passed with every thread asleep. */
  private skippedTicks = 0;
  private turns = 0;
  private state: number;

  constructor(private readonly rt: Parts) {
    this.seed = rt.options.schedule ?? 0;
    this.state = (this.seed | 0) ^ Math.imul(Math.floor(this.seed / 2 ** 32), 0x2c1b3c6d);
  }

  get nowTicks(): number {
    return this.rt.machine.ticks + this.skippedTicks;
  }

  choose(id: ThreadId): void {
    this.chosen = id;
    this.cutTurnShort();
  }

  cutTurnShort(): void {
    this.rt.machine.endTurnAt(this.rt.machine.ticks);
  }

  /** Another thread can run, so the present turn cannot go on for ever. */
  noteReady(): void {
    if (!this.rt.machine.hasTurnEnd) this.beginTurn();
  }

  /** Whether the running thread, at a safe point, is to let go of its domain. */
  get isTimerDue(): boolean {
    const { threads } = this.rt;
    if (threads.all.get(this.chosen)?.domain === threads.domainId) return true;
    return this.seed !== 0 || this.nowTicks >= threads.domain.heldUntilTicks;
  }

  /** Wakes the sleepers whose time has come. If nobody else can run, time passes until one has. */
  wakeSleepers(): void {
    const { threads } = this.rt;
    const wakeTicks = ({ wait }: Thread): number => (wait?.kind === 'sleep' ? wait.untilTicks : 0);
    const sleepers = threads.waitingFor(({ kind }) => kind === 'sleep');
    if (sleepers.length === 0) return;
    sleepers.sort((a, b) => wakeTicks(a) - wakeTicks(b));
    if (this.candidates().length === 0) {
      this.skippedTicks += Math.max(wakeTicks(sleepers[0]) - this.nowTicks, 0);
    }
    for (const thread of sleepers) {
      if (wakeTicks(thread) <= this.nowTicks) threads.wake(thread, NO_THREAD);
    }
  }

  /** The running thread only if no other can run, and null if it cannot either. */
  pick(): Thread | null {
    const { threads } = this.rt;
    const candidates = this.candidates();
    const wanted = threads.all.get(this.chosen);
    if (wanted !== undefined && wanted.wait === null && !wanted.hasEnded) {
      // A thread whose domain is held must wait for the holder to come to a safe point.
      if (!candidates.includes(wanted))
        return threads.all.get(threads.domainWith(wanted.domain).holder)!;
      this.chosen = NO_THREAD;
      return wanted;
    }
    this.chosen = NO_THREAD;
    let others = candidates.filter(({ id }) => id !== threads.runningId);
    if (others.length === 0) return candidates[0] ?? null;
    if (this.seed === 0) others = longestReadyOfEachDomain(others);
    return others[Math.floor(this.random() * others.length)];
  }

  beginTurn(): void {
    const { machine, threads } = this.rt;
    const { domain } = threads;
    if (domain.holder !== threads.runningId || !machine.hasTurnEnd) {
      domain.heldUntilTicks = this.nowTicks + TIMER_TICKS;
    }
    domain.holder = threads.runningId;
    machine.endTurnAt(machine.ticks + this.turnTicks());
  }

  private turnTicks(): number {
    const { threads } = this.rt;
    if (this.chosen !== NO_THREAD) return MIN_TURN_TICKS;
    if (!this.hasRival()) return Infinity;
    this.turns++;
    if (this.seed === 0 && threads.domains.length === 1) {
      return Math.max(threads.domain.heldUntilTicks - this.nowTicks, MIN_TURN_TICKS);
    }
    const longest = Math.min(FIRST_TURNS_TICKS + this.turns, LONGEST_TURN_TICKS);
    const share = this.random();
    return MIN_TURN_TICKS + Math.floor(longest * share * share);
  }

  private hasRival(): boolean {
    const { all, runningId } = this.rt.threads;
    for (const { id, wait } of all.values()) {
      if (id !== runningId && (wait === null || wait.kind === 'sleep')) return true;
    }
    return false;
  }

  private candidates(): Thread[] {
    const { threads } = this.rt;
    const found: Thread[] = [];
    for (const thread of threads.all.values()) {
      if (thread.wait !== null || thread.hasEnded) continue;
      const { holder } = threads.domainWith(thread.domain);
      if (holder === NO_THREAD || holder === thread.id) found.push(thread);
    }
    return found;
  }

  /** From 0 up to 1: a counter, scrambled. Links rely on this sequence. */
  private random(): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }
}

function longestReadyOfEachDomain(threads: Thread[]): Thread[] {
  const first = new Map<number, Thread>();
  for (const thread of threads) {
    if (thread.since < (first.get(thread.domain)?.since ?? Infinity))
      first.set(thread.domain, thread);
  }
  return [...first.values()];
}
