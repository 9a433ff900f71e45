/** `Mutex` and `Condition`, which have other names in each release. `Semaphore` is built from them. */

import {
  acquire,
  createLock,
  refuseIfOwn,
  requireOwn,
  tryLock,
  unlock,
  wakeWaiters,
} from '../machine/locks';
import type { Primitive, Primitives } from '../machine/primitive';
import { suspendThenReturn } from '../machine/primitive-calls';
import { waitFor } from '../machine/turns';
import { CustomKind } from '../memory/custom';
import { UNIT, bool } from '../memory/value';

function waking(count: number): Primitive {
  return (rt, condition) => {
    wakeWaiters(rt, rt.memory.load(condition), count);
    return UNIT;
  };
}

const OPERATIONS: Primitives = {
  mutex_new: (rt) => createLock(rt, CustomKind.Mutex),
  mutex_try_lock: (rt, a) => bool(tryLock(rt, rt.memory.load(a))),
  mutex_lock(rt, a) {
    const mutex = rt.memory.load(a);
    if (tryLock(rt, mutex)) return UNIT;
    refuseIfOwn(rt, mutex);
    const suspended = suspendThenReturn(rt, UNIT);
    rt.agenda.push(acquire, rt.roots.hold(mutex));
    return suspended;
  },
  mutex_unlock(rt, a) {
    requireOwn(rt, rt.memory.load(a), 'Mutex.unlock');
    unlock(rt, rt.memory.load(a));
    return UNIT;
  },

  condition_new: (rt) => createLock(rt, CustomKind.Condition),
  condition_signal: waking(1),
  condition_broadcast: waking(Infinity),
  condition_wait(rt, a, b) {
    const [condition, mutex] = [rt.memory.load(a), rt.memory.load(b)];
    requireOwn(rt, mutex, 'Condition.wait');
    const suspended = suspendThenReturn(rt, UNIT);
    rt.roots.hold(condition);
    rt.agenda.push(acquire, rt.roots.hold(mutex));
    unlock(rt, mutex);
    waitFor(rt, { kind: 'condition', block: condition });
    return suspended;
  },
};

export const lockPrimitives = (prefix: 'caml_' | 'caml_ml_'): Primitives =>
  Object.fromEntries(
    Object.entries(OPERATIONS).map(([name, primitive]) => [prefix + name, primitive]),
  );
