/**
 * Changing the thread that runs. It is always a task on the agenda, so the old thread's code has been
 * paused, and its stack is in order for a collection that another may start. The roots that its
 * primitives hold go on top of that stack, and its tasks are set aside until its next turn.
 */
import { Fixed } from '../memory/layout';
import { UNIT, WORD_BYTES, fieldSlot, type Value } from '../memory/value';
import type { Step } from './agenda';
import type { Core } from './core';
import { deadlockOutcome } from './deadlock';
import { GcEvent, SwitchCause } from './events';
import { NO_FIBER } from './fibers';
import { Op } from './opcodes';
import { carryOn, pauseBetweenInstructions } from './pauses';
import { runPendingActions } from './pending';
import { EXITED, exit } from './shutdown';
import { INITIAL_STACK_WORDS } from './stack';
import { NO_THREAD, type Parked, type Thread, type Wait } from './threads';

/** What a stack has to spare without being asked. */
const SPARE_WORDS = 8;

/** The running thread's turn is over, at a safe point. */
export function preempt(rt: Core): void {
  pauseBetweenInstructions(rt, carryOn, undefined);
  rt.agenda.push(giveWayIfDue);
  if (rt.safePoints.isUrgent || rt.safePoints.stopsAtEach) runPendingActions(rt);
}

/** The same just before a load, a store or a primitive, where only another domain may cut in. */
export function preemptDomain(rt: Core): void {
  const { machine, memory, options, threads } = rt;
  // `incr` is one instruction, but a load and then a store to the processor.
  if (options.executable.code[machine.pc] === Op.OFFSETREF) {
    threads.running.hasRead = memory.bigIntAt(memory.load(Fixed.Accumulator));
    pauseBetweenInstructions(rt, finishIncrement, undefined);
  } else pauseBetweenInstructions(rt, carryOn, undefined);
  rt.agenda.push(takeTurns, SwitchCause.Preempted);
}

/** For a task: the tasks under it go on once another thread has woken this one. */
export function waitFor(rt: Core, wait: Wait): void {
  const { threads } = rt;
  threads.running.wait = wait;
  rt.report(GcEvent.ThreadWait, threads.runningId, 'block' in wait ? wait.block : 0);
  giveWay(rt, SwitchCause.Waits);
}

/** For a task: lets go of the domain, and goes to the back of its queue. */
export function giveWay(rt: Core, cause: SwitchCause): void {
  rt.threads.domain.holder = NO_THREAD;
  rt.threads.requeue(rt.threads.running);
  rt.agenda.push(takeTurns, cause);
}

/** The state of a thread that has yet to run. Its first task finds `closure` among the held roots. */
export function parkedAtStart(rt: Core, closure: Value): Parked {
  const fiber = rt.fibers.createForThread(INITIAL_STACK_WORDS);
  fiber.pointer -= 2 * WORD_BYTES;
  rt.memory.store(fiber.pointer, UNIT);
  rt.memory.store(fieldSlot(fiber.pointer, 1), closure);
  return {
    fiber: fiber.id,
    inHand: NO_FIBER,
    pauses: [],
    heldWords: 1,
    heldBase: Fixed.LocalRootsEnd,
    backtrace: [],
  };
}

/** Gives a new thread its life's work, as a task. */
export function launch(rt: Core, thread: Thread, life: Step<undefined, Core>): void {
  const { agenda, threads } = rt;
  agenda.exchange(threads.runningId, thread.id);
  agenda.push(life);
  agenda.exchange(thread.id, threads.runningId);
  threads.schedule.noteReady();
  rt.report(GcEvent.ThreadStart, thread.id, threads.runningId, Number(thread.isFirst));
}

/** The running thread's last task. With `endsDomain`, the collector hands on what the domain leaves. */
export function endThread(rt: Core, endsDomain: boolean): void {
  const { machine, roots, stack, threads } = rt;
  const thread = threads.running;
  rt.agenda.clear();
  machine.pauses = [];
  roots.heldTop = machine.heldBase = Fixed.LocalRootsEnd;
  stack.pointer = stack.end;
  thread.hasEnded = true;
  rt.memprof.endThread(thread.id, thread.domain);
  thread.descriptor = UNIT;
  rt.report(GcEvent.ThreadEnd, thread.id, Number(endsDomain));
  const joiners = threads.waitingFor((wait) => wait.kind === 'join' && wait.thread === thread.id);
  for (const joiner of joiners) threads.wake(joiner);
  // 4.14's `Thread.exit` in the main thread leaves the process to end with the last of the others.
  if (threads.all.size === 1) exit(rt, 0);
  threads.domain.holder = NO_THREAD;
  takeTurns(rt, endsDomain ? SwitchCause.DomainEnded : SwitchCause.Ended);
}

function giveWayIfDue(rt: Core): void {
  if (!rt.machine.isTurnOver) return;
  if (rt.threads.schedule.isTimerDue) giveWay(rt, SwitchCause.Preempted);
  else takeTurns(rt, SwitchCause.Preempted);
}

function finishIncrement({ machine, memory, program, threads }: Core): void {
  const thread = threads.running;
  const sum = thread.hasRead! + BigInt(program.code[machine.pc + 1]);
  memory.storeBigInt(memory.load(Fixed.Accumulator), sum);
  memory.store(Fixed.Accumulator, UNIT);
  thread.hasRead = null;
  machine.pc += 2;
}

function takeTurns(rt: Core, cause: SwitchCause): void {
  const { machine, threads } = rt;
  const { schedule, running: old } = threads;
  // The library's exit is short, and nothing is lost by letting it finish undisturbed.
  if (cause === SwitchCause.Preempted && rt.exit.cause !== null) {
    threads.domain.holder = old.id;
    return machine.endTurnAt(Infinity);
  }
  schedule.wakeSleepers();
  const wasChosen = schedule.chosen;
  const next = schedule.pick();
  if (next === null) {
    if (old.hasEnded) switchTo(rt, threads.waitingFor(() => true)[0], cause);
    rt.outcome = deadlockOutcome(rt);
    throw EXITED;
  }
  if (next === old) return schedule.beginTurn();
  switchTo(rt, next, cause);
  schedule.beginTurn();
  const { chosen } = schedule;
  rt.report(
    GcEvent.ThreadSwitch,
    next.id,
    old.id,
    next.id === wasChosen ? SwitchCause.Chosen : cause,
  );
  // Someone watching that step has asked for another thread, before this one has done anything.
  if (schedule.chosen !== chosen) reconsider(rt);
}

/** A thread that stopped at no safe point keeps its domain. */
function reconsider(rt: Core): void {
  const pause = rt.machine.pauses.at(-1);
  const mayBeMidway = pause !== undefined && rt.program.isRacePoint(pause.pc);
  if (mayBeMidway) rt.agenda.push(takeTurns, SwitchCause.Preempted);
  else giveWay(rt, SwitchCause.Preempted);
}

function switchTo(rt: Core, next: Thread, cause: SwitchCause): void {
  const { agenda, collector, fibers, threads } = rt;
  const old = threads.running;
  if (cause === SwitchCause.DomainEnded) {
    collector.endDomain?.(old.domain);
    rt.memprof.endDomain?.(old.domain);
  }
  if (!old.hasEnded) old.parked = park(rt);
  const oldFiber = fibers.running;
  agenda.exchange(old.id, next.id);
  threads.runningId = next.id;
  threads.domainId = next.domain;
  fibers.switchTo(fibers.get(next.parked!.fiber));
  if (old.hasEnded) {
    fibers.destroy(oldFiber);
    threads.all.delete(old.id);
  }
  if (cause === SwitchCause.DomainEnded) threads.removeDomain(old.domain);
  if (next.domain !== old.domain) collector.enterDomain?.(next.domain);
  unpark(rt, next.parked!);
  next.parked = null;
  rt.memprof.enterThread(next.id, next.domain);
}

function park({ backtrace, fibers, machine, memory, roots, stack }: Core): Parked {
  const heldWords = (Fixed.LocalRootsEnd - roots.heldTop) / WORD_BYTES;
  if (heldWords > SPARE_WORDS) stack.reserve(heldWords + SPARE_WORDS);
  stack.drop(-heldWords);
  memory.copyWords(stack.pointer, roots.heldTop, heldWords);
  stack.pushWord(Fixed.LastException);
  return {
    fiber: fibers.runningId,
    inHand: fibers.inHand,
    pauses: machine.pauses,
    heldWords,
    heldBase: machine.heldBase,
    backtrace: backtrace.trace,
  };
}

function unpark(rt: Core, parked: Parked): void {
  const { backtrace, fibers, machine, memory, roots, stack } = rt;
  memory.copyWord(Fixed.LastException, stack.pointer);
  roots.heldTop = Fixed.LocalRootsEnd - parked.heldWords * WORD_BYTES;
  memory.copyWords(roots.heldTop, fieldSlot(stack.pointer, 1), parked.heldWords);
  stack.drop(1 + parked.heldWords);
  fibers.inHand = parked.inHand;
  machine.pauses = parked.pauses;
  machine.heldBase = parked.heldBase;
  backtrace.trace = parked.backtrace;
}
