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
  /** The collector has gone past the memory limit, and the program is yet to hear of it. */
  outOfMemory = false;
  /** Set by a collector that wants a turn at every call and loop turn, and `afterInstruction`. */
  stopsAtEach = false;

  constructor(private readonly rt: Parts) {}

  /** Stress starts with the program's own code: the library's start-up is the same every time. */
  get isStressing(): boolean {
    return this.rt.options.stress === true && this.rt.machine.reachedFirstLine;
  }

  requestAction(): void {
    this.actionPending = true;
    this.rt.nursery.limit = this.rt.nursery.end;
  }

  requestOutOfMemory(): void {
    this.outOfMemory = true;
    this.requestAction();
  }

  updateLimit(): void {
    const { memprof, nursery } = this.rt;
    const interrupt = this.actionPending || this.isStressing;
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
