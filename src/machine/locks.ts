/**
 * Mutexes and condition variables. Each is a custom block whose one word holds an id and, for a
 * mutex, its holder. A mutex checks its use, as OCaml has the system's do: a thread that locks one
 * twice gets `Sys_error` where it would have waited for itself.
 *
 * Unlocking wakes the thread that has waited longest, which must still try again: another may get
 * there first. A condition never wakes a thread for no reason, although a real one may.
 */
import { CustomKind, payloadOf } from '../memory/custom';
import type { Memory } from '../memory/memory';
import type { Block, Slot } from '../memory/value';
import type { Core } from './core';
import { GcEvent } from './events';
import { Predefined, raiseWithMessage } from './fail';
import { NO_THREAD, type ThreadId } from './threads';
import { waitFor } from './turns';

const PAYLOAD_BYTES = 8;

export const lockIdOf = (memory: Memory, lock: Block): number => memory.load(payloadOf(lock));

/** `NO_THREAD` if it is free. Of a thread's status, the thread. */
export const holderOf = (memory: Memory, mutex: Block): ThreadId =>
  memory.loadHigh(payloadOf(mutex));

export function setHolder(memory: Memory, mutex: Block, holder: ThreadId): void {
  memory.storeHalves(payloadOf(mutex), lockIdOf(memory, mutex), holder);
}

export function createLock(
  rt: Core,
  kind: CustomKind.Mutex | CustomKind.Condition | CustomKind.ThreadStatus,
): Block {
  const block = rt.alloc.custom(kind, PAYLOAD_BYTES, 0);
  rt.memory.storeHalves(payloadOf(block), rt.threads.nextLockId++, NO_THREAD);
  return block;
}

export function tryLock(rt: Core, mutex: Block): boolean {
  if (holderOf(rt.memory, mutex) !== NO_THREAD) return false;
  setHolder(rt.memory, mutex, rt.threads.runningId);
  rt.report(GcEvent.Lock, mutex);
  return true;
}

export function refuseIfOwn(rt: Core, mutex: Block): void {
  if (holderOf(rt.memory, mutex) !== rt.threads.runningId) return;
  rt.report(GcEvent.LockRefused, mutex);
  raiseWithMessage(rt, Predefined.SysError, 'Mutex.lock: Resource deadlock avoided');
}

/** A task that ends when the thread has the mutex, which is in a held slot. */
export function acquire(rt: Core, held: Slot): void {
  const block = rt.memory.load(held);
  if (tryLock(rt, block)) return;
  rt.agenda.push(acquire, held);
  waitFor(rt, { kind: 'mutex', block });
}

export function requireOwn(rt: Core, mutex: Block, caller: string): void {
  if (holderOf(rt.memory, mutex) === rt.threads.runningId) return;
  raiseWithMessage(rt, Predefined.SysError, `${caller}: Operation not permitted`);
}

export function unlock(rt: Core, mutex: Block): void {
  setHolder(rt.memory, mutex, NO_THREAD);
  rt.report(GcEvent.Unlock, mutex);
  wakeWaiters(rt, mutex, 1);
}

export function wakeWaiters({ threads }: Core, lock: Block, count: number): void {
  if (threads.all.size === 1) return;
  const waiters = threads.waitingFor((wait) => 'block' in wait && wait.block === lock);
  for (const thread of waiters.slice(0, count)) threads.wake(thread);
}
