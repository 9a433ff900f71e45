import { Fixed } from '../memory/layout';
import { UNIT, type Value } from '../memory/value';
import type { Core } from './core';

type Parts = Pick<
  Core,
  'alloc' | 'collector' | 'machine' | 'memory' | 'memprof' | 'nursery' | 'options' | 'roots'
>;

/**
 * Whatever wants the collector to run, or wants OCaml code to be called, makes a request. The
 * program sees that at its next allocation, function call or loop turn, which are the places where
 * its stack is in order.
 */
export class SafePoints {
  /** Whether there is a request, or a finaliser or callback to run. */
  actionPending = false;
  /** What is pending can wait for the running primitive to return, whose allocations go on. */
  isDeferred = false;
  /** It is urgent now only because that primitive has returned. */
  private wasDeferred = false;
  /** The collector has gone past the memory limit, and the program is yet to hear of it. */
  outOfMemory = false;
  /** Set by a collector that wants a turn at every call and loop turn, and `afterInstruction`. */
  stopsAtEach = false;

  constructor(private readonly rt: Parts) {}

  /** Stress starts with the program's own code: the library's start-up is the same every time. */
  get isStressing(): boolean {
    return this.rt.options.stress === true && this.rt.machine.reachedFirstLine;
  }

  /** Whether the program is to stop at its next call or loop turn. */
  get isUrgent(): boolean {
    return this.actionPending && !this.isDeferred;
  }

  requestAction(): void {
    this.actionPending = true;
    this.isDeferred = this.wasDeferred = false;
    this.rt.nursery.limit = this.rt.nursery.end;
  }

  /** OCaml 5's collector has had a turn, after which there may be OCaml code to call. */
  deferAction(): void {
    this.actionPending = this.isDeferred = true;
    this.updateLimit();
  }

  /** The same, unless something has been requested that cannot wait. */
  deferIfPossible(): void {
    if (this.isUrgent && !this.wasDeferred) return;
    this.deferAction();
  }

  /** OCaml code is about to run again. */
  endDeferral(): void {
    if (!this.isDeferred) return;
    this.requestAction();
    this.wasDeferred = true;
  }

  /** That code is about to be called. */
  takeDeferred(): void {
    if (this.isDeferred) this.actionPending = this.isDeferred = false;
  }

  requestOutOfMemory(): void {
    this.outOfMemory = true;
    this.requestAction();
  }

  updateLimit(): void {
    const { memprof, nursery } = this.rt;
    const interrupt = this.isUrgent || this.isStressing;
    nursery.limit = interrupt ? nursery.end : Math.max(nursery.trigger, memprof.trigger);
  }

  /**
   * An allocation, a store or a primitive is over: a turn for a collector that `stopsAtEach`. No
   * OCaml code is called here, where the library does not expect it.
   */
  afterInstruction(): void {
    if (!this.stopsAtEach) return;
    const { memory, roots } = this.rt;
    const accumulator = roots.holdWord(Fixed.Accumulator);
    memory.store(Fixed.Environment, this.collectIfRequested(memory.load(Fixed.Environment)));
    memory.copyWord(Fixed.Accumulator, accumulator);
    roots.release(accumulator);
  }

  /** The program has stopped, at the nursery's limit or for what is pending. */
  offerTurn(): void {
    const { collector } = this.rt;
    if (collector.takesEveryTurn) collector.takeTurn();
    else this.collectIfRequested();
  }

  /** Gives the collector the turn that it has asked for. Returns `keep`, which may have moved. */
  collectIfRequested(keep: Value = UNIT): Value {
    const { alloc, collector, nursery, roots } = this.rt;
    if (!collector.wantsTurn) return keep;
    if (!nursery.isOpen) alloc.announce();
    const held = roots.hold(keep);
    collector.takeTurn();
    return roots.release(held);
  }
}
