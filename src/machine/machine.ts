import { Fixed, codePointer, pcOf } from '../memory/layout';
import {
  NULL,
  Tag,
  UNIT,
  WORD_BYTES,
  smallInt,
  type Block,
  type Slot,
  type Value,
} from '../memory/value';
import type { Request } from './collector';
import type { Core } from './core';
import { CONTINUATION_WORDS, endFiber } from './effects';
import { Engine } from './engine/engine';
import { Stop } from './engine/stop';
import type { Workspace } from './engine/workspace';
import { GcEvent } from './events';
import { catchRaised } from './exceptions';
import { Crash, RAISED } from './fail';
import { Handler, NO_FIBER } from './fibers';

import { Op } from './opcodes';
import { activationOf, poll, type Activation, type Pause } from './pauses';
import { runPendingActions } from './pending';
import {
  callPrimitive,
  callerOfPrimitive,
  suspendThenRetry,
  suspendThenReturn,
} from './primitive-calls';
import { runRareInstruction } from './rare-instructions';
import { EXITED, crash, exit } from './shutdown';
import { enterFirstLine, startUp } from './startup';
import { preempt, preemptDomain } from './turns';

/** Collecting this many words takes about as long as one call. */
const WORDS_PER_TICK = 4;

const MAX_FUEL = 2 ** 29;
const NEVER = -(2 ** 30);

/** What a callback replaces, and must put back. */
interface Caller {
  depth: number;
  floorDepth: number;
  heldBase: Slot;
  heldTop: Slot;
}

/**
 * Runs the program: by turns the engine, while there is OCaml code to run, and the agenda,
 * while that code is paused. The accumulator and the running closure are kept in `Fixed` slots.
 */
export class Machine {
  pc = 0;
  extraArgs = 0;
  /** Calls and loop turns left before `run` returns. */
  fuel = 0;
  /** What `fuel` will be when the running thread's turn is over, and the same but at least 0. */
  fuelAtTurnEnd = NEVER;
  reserve = 0;
  /** Whether the registers belong to OCaml code that is running, or is calling a primitive. */
  isRunning = false;
  /** The number of arguments of the primitive that is running, or 0. */
  primitiveArgs = 0;
  /** The running thread's OCaml code that is waiting, outermost first. */
  pauses: Pause[] = [];
  /** The roots held up to here belong to paused code. */
  heldBase: Slot = Fixed.LocalRootsEnd;
  reachedFirstLine = false;

  readonly interventions: Request[] = [];
  /** Set while a primitive that polled is being called again. */
  hasJustPolled = false;

  /** The watched instruction that the engine may now run, or -1. */
  passedWatchpoint = -1;
  readonly engine: Engine;

  private fuelGiven = 0;
  private turnEndTicks = Infinity;
  /** The runtime has entered a function, and the checks that follow a call are still to do. */
  private isEntering = false;
  private siteOverride: number | null = null;

  constructor(
    private readonly rt: Core,
    workspace: Workspace,
  ) {
    this.engine = new Engine(rt, workspace);

    rt.agenda.push(startUp);
  }

  /** A measure of the work done so far, which is the same however the run was cut up. */
  get ticks(): number {
    return this.fuelGiven - this.fuel;
  }

  /** The end of the instruction that is running or has just run: where its debug event is. */
  get sitePc(): number {
    if (this.siteOverride !== null) return this.siteOverride;
    return this.isRunning ? this.pc : (this.pauses.at(-1)?.endPc ?? this.pc);
  }

  /** Those on the running stack, innermost first. Up to date between runs, and while the probe is being told of something. */
  activations(): Activation[] {
    const { pc, rt } = this;
    const here = this.pauses.filter(({ fiber }) => fiber === rt.fibers.runningId);
    const paused = here.map((pause) => activationOf(rt.stack, pause)).reverse();
    if (!this.isRunning) return paused;
    if (this.primitiveArgs > 0) return [callerOfPrimitive(rt), ...paused];
    const registers = { envSlot: Fixed.Environment, accuSlot: Fixed.Accumulator };
    return [{ pc, endPc: pc, sp: rt.stack.pointer, ...registers }, ...paused];
  }

  run(fuel: number, stopAtFirstLine: boolean): void {
    const rt = this.rt;
    if (rt.outcome !== null) return;
    // A checkpoint holds no code, so a runtime restored from one has yet to hear of these.
    rt.program.setRacing(rt.threads.hasSpawned);
    rt.program.interruptAt(rt.exit.entryPc);
    rt.program.interruptAt(rt.exit.startPc);
    const granted = Math.min(fuel, MAX_FUEL) | 0;
    this.fuelGiven += granted - this.fuel;
    this.fuel = granted;
    this.endTurnAt(this.turnEndTicks);
    while (rt.outcome === null && (this.fuel > 0 || !this.isRunning)) {
      if (stopAtFirstLine && this.reachedFirstLine) return;
      try {
        this.advance();
      } catch (thrown) {
        this.recover(thrown);
      }
    }
    if (rt.outcome !== null) rt.report(GcEvent.End);
  }

  /** Counts the collector's work as time, so that a run yields even if it does little else. */
  charge(words: number): void {
    this.fuel = Math.max(this.fuel - ((words / WORDS_PER_TICK) | 0), -MAX_FUEL);
  }

  get isTurnOver(): boolean {
    return this.fuel <= this.fuelAtTurnEnd;
  }

  get hasTurnEnd(): boolean {
    return this.turnEndTicks !== Infinity;
  }

  /** The running thread is to let another run once `ticks` has come to this. */
  endTurnAt(ticks: number): void {
    this.turnEndTicks = ticks;
    this.fuelAtTurnEnd = Math.min(Math.max(this.fuelGiven - ticks, NEVER), MAX_FUEL) | 0;
    this.reserve = Math.max(this.fuelAtTurnEnd, 0);
  }

  /** Has the collector do something at the next safe point, as if the program had asked. */
  intervene(intervention: Request): void {
    this.interventions.push(intervention);
    this.rt.safePoints.requestAction();
  }

  // For primitives

  /** Returns the value, once the collector's requests and any finalisers have been seen to. */
  pollThenReturn(value: Value): Value {
    if (!this.rt.safePoints.actionPending) return value;
    const suspended = suspendThenReturn(this.rt, value);
    runPendingActions(this.rt);
    return suspended;
  }

  /** If this is true, the primitive should return `pollThenRetry()` before it does anything. */
  mustPollFirst(): boolean {
    const must = this.rt.safePoints.actionPending && !this.hasJustPolled;
    this.hasJustPolled = false;
    return must;
  }

  pollThenRetry(): Value {
    const suspended = suspendThenRetry(this.rt);
    runPendingActions(this.rt);
    return suspended;
  }

  exit(code: number): never {
    exit(this.rt, code);
  }

  // For tasks

  /** Calls OCaml code. The next task finds its result, or its exception, in the accumulator. */
  callBack(closure: Block, args: Value[]): void {
    const { agenda, memory, program, roots, stack } = this.rt;
    agenda.pushCleanup(Machine.leaveCallback, {
      depth: stack.depthOf(stack.pointer),
      floorDepth: stack.depthOf(stack.floor),
      heldBase: this.heldBase,
      heldTop: roots.heldTop,
    });
    const floor = stack.pointer;
    const closureSlot = stack.push(closure);
    stack.push(smallInt(0));
    stack.push(UNIT);
    // The low bit, which returning ignores, keeps this address out of backtraces.
    stack.push(codePointer(program.stopPc) | 1);
    for (const arg of args.toReversed()) stack.push(arg);
    const linkHolder = this.rt.release === '4.14' ? NULL : this.holdAsOcaml5Does(closure);
    // Only now: if Memprof samples that block, its call stack is still the caller's.
    stack.floor = floor;
    this.heldBase = roots.heldTop;
    this.enter(memory.load(closureSlot), args.length - 1);
    if (linkHolder !== NULL) this.rt.alloc.announce();
    if (this.rt.release === '4.14') return;
    // OCaml 5 goes straight into the function, which sees what is pending at its first safe point.
    this.isEntering = false;
    stack.reserve();
    this.rt.safePoints.endDeferral();
  }

  /** Calls a function whose arguments and return frame are on the stack. */
  enter(closure: Block, extraArgs: number): void {
    const { memory } = this.rt;
    memory.store(Fixed.Accumulator, closure);
    memory.store(Fixed.Environment, closure);
    this.pc = pcOf(memory.load(closure));
    this.extraArgs = extraArgs;
    this.isRunning = this.isEntering = true;
  }

  /** Under a handler, OCaml 5 makes a continuation to keep the link to the parent in. Ours is empty. */
  private holdAsOcaml5Does(closure: Block): Slot {
    const { alloc, fibers, memory, roots } = this.rt;
    const fiber = fibers.running;
    roots.hold(closure);
    if (fiber.parent === NO_FIBER || fiber.linkHolder !== NULL) return NULL;
    const block = alloc.small(CONTINUATION_WORDS, Tag.Continuation);
    memory.fillWords(block, CONTINUATION_WORDS, smallInt(NO_FIBER));
    return (fiber.linkHolder = roots.hold(block));
  }

  private static leaveCallback({ fibers, machine, roots, stack }: Core, caller: Caller): void {
    if (fibers.running.linkHolder < caller.heldTop) fibers.running.linkHolder = NULL;
    roots.heldTop = caller.heldTop;
    stack.pointer = stack.slotAt(caller.depth);
    stack.floor = stack.slotAt(caller.floorDepth);
    machine.heldBase = caller.heldBase;
  }

  /** Reports an event that belongs to another place than where the machine now is. */
  reportAt(sitePc: number, event: GcEvent, a: number): void {
    this.siteOverride = sitePc;
    this.rt.report(event, a);
    this.siteOverride = null;
  }

  private advance(): void {
    const rt = this.rt;
    if (!this.isRunning) return rt.agenda.runNext();
    const stop = this.isEntering ? Stop.Call : this.runWithCalls();
    this.isEntering = false;
    if (stop === Stop.Rare) runRareInstruction(rt);
    else if (stop === Stop.Watchpoint) this.passWatchpoint();
    else if (stop === Stop.Halt) this.halt();
    else if (stop === Stop.Fault) crash(rt, 'The program has corrupted its memory or its code.');
    else if (stop === Stop.Race) preemptDomain(rt);
    else if (stop !== Stop.Primitive) {
      if (stop === Stop.Call) rt.stack.reserve();
      if (this.isTurnOver) preempt(rt);
      else if (rt.safePoints.isUrgent || rt.safePoints.stopsAtEach) poll(rt);
    }
  }

  private halt(): void {
    if (this.rt.fibers.isUnderHandler) endFiber(this.rt, Handler.Value);
    else this.isRunning = false;
  }

  /** Sees to the frequent stops. Returns any other, or `Primitive` if one has suspended. */
  private runWithCalls(): Stop {
    const rt = this.rt;
    const { code } = rt.options.executable;
    for (let stop = this.engine.run(false); ; stop = this.engine.run(true)) {
      if (stop === Stop.Primitive) {
        this.primitiveArgs = code[this.pc - 2] - Op.C_CALL1 + 1;
        if (!callPrimitive(rt)) return stop;
        rt.safePoints.afterInstruction();
      } else if (stop === Stop.Allocated) {
        rt.probe!.report(GcEvent.Allocate, rt.memory.load(Fixed.Accumulator), 0, 0);
      } else if (stop === Stop.Store) {
        rt.barrier.writeWord(this.engine.storeSlot, rt.stack.pointer - WORD_BYTES);
        rt.memory.store(Fixed.Accumulator, UNIT);
        rt.safePoints.afterInstruction();
      } else {
        return stop;
      }
    }
  }

  private passWatchpoint(): void {
    const { pc, rt } = this;
    if (!this.reachedFirstLine && pc === rt.program.firstLinePc) return enterFirstLine(rt);
    if ((pc === rt.exit.entryPc || pc === rt.exit.startPc) && !rt.exit.enterLink()) return;
    if (rt.program.isWatched(pc)) rt.report(GcEvent.Watchpoint, pc);
    this.passedWatchpoint = pc;
  }

  private recover(thrown: unknown): void {
    const rt = this.rt;
    if (thrown === RAISED) catchRaised(rt);
    else if (thrown instanceof Crash) crash(rt, thrown.message);
    // What a wild pointer or a corrupt heap comes to in JavaScript.
    else if (thrown instanceof RangeError || thrown instanceof TypeError) {
      crash(rt, `The program has corrupted its memory or its code (${thrown.message}).`);
    } else if (thrown !== EXITED) throw thrown;
  }
}
