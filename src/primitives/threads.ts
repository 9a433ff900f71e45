/** The `Thread` module, in both releases. A `Thread.t` is its number, its closure and its status. */
import type { Core } from '../machine/core';
import { SwitchCause } from '../machine/events';
import { formatException } from '../machine/exception-text';
import { createLock, holderOf, setHolder } from '../machine/locks';
import { runAnyPendingActions } from '../machine/pending';
import type { Primitive, Primitives } from '../machine/primitive';
import { suspendThenReturn } from '../machine/primitive-calls';
import { TICKS_PER_SECOND } from '../machine/schedule';
import type { Thread, ThreadId } from '../machine/threads';
import { endThread, giveWay, launch, parkedAtStart, waitFor } from '../machine/turns';
import { CustomKind } from '../memory/custom';
import { pcOf } from '../memory/layout';
import { Tag, UNIT, fieldSlot, smallInt, type Block, type Value } from '../memory/value';

const enum Field {
  Number,
  Closure,
  Status,
  Count,
}

/** Gives the running thread its `Thread.t`, if the program has that module. */
export function describeRunning(rt: Core): void {
  if (rt.threads.areDescribed) own(rt, rt.threads.running, newDescriptor(rt, UNIT));
  rt.alloc.announce();
}

/** A task that ends when the thread has. */
export function join(rt: Core, thread: ThreadId): void {
  if (rt.threads.all.has(thread)) waitFor(rt, { kind: 'join', thread });
}

function newDescriptor(rt: Core, closure: Value): Block {
  const { alloc, memory, roots, threads } = rt;
  const heldClosure = roots.hold(closure);
  const status = roots.hold(createLock(rt, CustomKind.ThreadStatus));
  const descriptor = alloc.small(Field.Count, Tag.Tuple);
  memory.setField(descriptor, Field.Number, smallInt(threads.nextNumber++));
  memory.setField(descriptor, Field.Status, memory.load(status));
  memory.setField(descriptor, Field.Closure, roots.release(heldClosure));
  return descriptor;
}

function own({ memory }: Core, thread: Thread, descriptor: Block): void {
  thread.descriptor = descriptor;
  thread.number = memory.intField(descriptor, Field.Number);
  setHolder(memory, memory.field(descriptor, Field.Status), thread.id);
}

function live(rt: Core): void {
  const { agenda, barrier, machine, roots, threads } = rt;
  const thread = threads.running;
  thread.hasStarted = true;
  barrier.write(fieldSlot(thread.descriptor, Field.Closure), UNIT);
  agenda.pushCleanup(die);
  machine.callBack(roots.release(roots.heldTop), [UNIT]);
}

function die(rt: Core): void {
  rt.agenda.raised = false;
  endThread(rt, false);
}

/** A primitive that returns `()` once a task is done. */
function waiting(start: (rt: Core, argument: Value) => void): Primitive {
  return (rt, a) => {
    const argument = rt.memory.load(a);
    const suspended = suspendThenReturn(rt, UNIT);
    start(rt, argument);
    return suspended;
  };
}

const sleep = waiting((rt, seconds) => {
  const ticks = Math.max(rt.memory.floatAt(seconds) * TICKS_PER_SECOND, 0) || 0;
  waitFor(rt, {
    kind: 'sleep',
    untilTicks: rt.threads.schedule.nowTicks + Math.min(ticks, 2 ** 50),
  });
});

export const threadPrimitives: Primitives = {
  caml_thread_initialize(rt) {
    if (rt.threads.areDescribed) return UNIT;
    rt.threads.areDescribed = true;
    describeRunning(rt);
    return UNIT;
  },
  caml_thread_cleanup: () => UNIT,
  caml_thread_new(rt, a) {
    const { memory, threads } = rt;
    const descriptor = newDescriptor(rt, memory.load(a));
    const closure = memory.field(descriptor, Field.Closure);
    const parked = parkedAtStart(rt, closure);
    const thread = threads.addThread(threads.domainId, false, pcOf(memory.load(closure)), parked);
    own(rt, thread, descriptor);
    launch(rt, thread, live);
    return descriptor;
  },
  caml_thread_self: ({ threads }) => threads.running.descriptor,
  caml_thread_id: ({ memory }, a) => memory.field(memory.load(a), Field.Number),
  caml_thread_join: waiting((rt, descriptor) => {
    rt.roots.hold(descriptor);
    join(rt, holderOf(rt.memory, rt.memory.field(descriptor, Field.Status)));
  }),
  caml_thread_yield: waiting(({ agenda }) => {
    agenda.push(giveWay, SwitchCause.Yielded);
    agenda.push(runAnyPendingActions);
  }),
  caml_thread_exit: waiting(({ agenda }) => agenda.push(die)),
  caml_thread_uncaught_exception(rt, a) {
    const text = formatException(rt, rt.memory.load(a));
    rt.library.printError(
      `Thread ${rt.threads.running.number} killed on uncaught exception ${text}\n`,
    );
    if (rt.backtrace.active) rt.backtrace.print();
    return UNIT;
  },
  // `Thread.delay`, by its names in 4.14 and 5.3.
  unix_sleep: sleep,
  caml_unix_sleep: sleep,
};
