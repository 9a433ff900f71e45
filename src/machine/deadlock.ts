/** When every thread waits, a real program hangs. Here the run ends, and says who waits for whom. */
import { payloadOf } from '../memory/custom';
import { UNIT } from '../memory/value';
import type { Core } from './core';
import type { Outcome } from './options';
import { MAIN_THREAD, NO_THREAD, type Thread, type ThreadId } from './threads';

type Parts = Pick<Core, 'memory' | 'threads'>;

/** A real run has none, since it never ends. */
const DEADLOCK_EXIT_CODE = 3;
const MAX_NAMED = 12;

/** The fields of the record that `Domain.spawn` and `Domain.join` share. */
export const enum Termination {
  State,
  Mutex,
  Condition,
}

export interface Obstacle {
  /** `domain` is `Domain.join`, which the library builds from a condition. */
  kind: 'mutex' | 'condition' | 'join' | 'domain' | 'sleep';
  /** Who holds the mutex, or is to end. It may be one that has ended. Or `NO_THREAD`. */
  thread: ThreadId;
}

export function obstacleOf({ memory, threads }: Parts, { wait }: Thread): Obstacle | null {
  if (wait === null) return null;
  if (wait.kind === 'join') return wait;
  if (wait.kind === 'sleep') return { kind: 'sleep', thread: NO_THREAD };
  if (wait.kind === 'mutex')
    return { kind: 'mutex', thread: memory.loadHigh(payloadOf(wait.block)) };
  const joined = threads.domains.find(
    ({ termination }) =>
      termination !== UNIT && memory.field(termination, Termination.Condition) === wait.block,
  );
  const first = [...threads.all.values()].find((it) => it.isFirst && it.domain === joined?.id);
  return first ? { kind: 'domain', thread: first.id } : { kind: 'condition', thread: NO_THREAD };
}

/** By the number that the program itself would get from `Domain.self` or `Thread.id`. */
export function nameOfThread({ threads }: Pick<Core, 'threads'>, thread: Thread): string {
  if (!thread.isFirst) return `thread ${thread.number}`;
  if (thread.id !== MAIN_THREAD) return `domain ${thread.domain}`;
  return threads.hasSpawned ? 'the main domain' : 'the main thread';
}

export function deadlockOutcome(rt: Parts): Outcome {
  const waiting = [...rt.threads.all.values()];
  const clauses = waiting
    .slice(0, MAX_NAMED)
    .map((it) => `${nameOfThread(rt, it)} waits ${reasonOf(rt, it)}`);
  if (waiting.length > MAX_NAMED) clauses.push(`${waiting.length - MAX_NAMED} more wait too`);
  return {
    kind: 'deadlock',
    exitCode: DEADLOCK_EXIT_CODE,
    message: `Deadlock: ${clauses.join('; ')}.`,
  };
}

function reasonOf(rt: Parts, thread: Thread): string {
  const obstacle = obstacleOf(rt, thread)!;
  const other = rt.threads.all.get(obstacle.thread);
  if (obstacle.kind === 'condition')
    return 'on a condition or semaphore that nobody is left to signal';
  if (other === undefined) return 'for a mutex whose holder has ended';
  const name = other === thread ? 'itself' : nameOfThread(rt, other);
  return obstacle.kind === 'mutex' ? `for a mutex that ${name} holds` : `for ${name} to end`;
}
