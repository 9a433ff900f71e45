/** Where a thread has got to, and what it waits for. */
import { holderOf } from '../../machine/locks';
import { NO_THREAD, type Thread } from '../../machine/threads';
import type { Block } from '../../memory/value';
import type { Sentence, SiteId } from '../../protocol';
import { findCallerOn } from '../heap/callers';
import type { FinaliserRecord } from '../records';
import type { CallStack } from '../roots/call-stack';
import type { Scene } from '../scene';
import { code, say } from '../../protocol/sentence';
import { joinedBy, lockName, semaphoreName, titleWith } from './names';

/** The library waits on a condition no more than this many calls deep. */
const LIBRARY_FRAMES = 3;

export const stackOf = ({ roots }: Scene, { id }: Thread): CallStack =>
  roots.stacks.find(({ chain }) => chain.thread === id && !chain.isInHand)!;

/** In the user's code, tail calls included; `NO_SITE` if none of that is running in it. */
export function siteOf(scene: Scene, thread: Thread): SiteId {
  if (thread.parked === null) return scene.userSite;
  const { map } = scene.vocabulary;
  const stack = stackOf(scene, thread);
  return map.unitAt(stack.pc - 1)?.isUsers
    ? stack.userPc
    : findCallerOn(scene.rt, map.userCode, thread.parked.fiber);
}

/** The innermost finaliser or alarm that it is in. */
export function finaliserIn({ moment, rt }: Scene, { id }: Thread): FinaliserRecord | undefined {
  const records = rt.finalisers.running.map((entry) => moment.finaliserRecord(entry.id));
  return records.findLast((record) => record?.runner?.id === id);
}

/** The module that has it wait on a condition of the library's own, if one does. */
export function waitsThrough(scene: Scene, thread: Thread): 'Semaphore' | 'Event' | null {
  const stack = stackOf(scene, thread);
  for (let index = stack.length - 1; index >= Math.max(stack.length - LIBRARY_FRAMES, 0); index--) {
    const unit = stack.routineOf(index)?.unit;
    if (!unit || unit.isUsers) break;
    if (unit.name === 'Semaphore' || unit.name === 'Event') return unit.name;
  }
  return null;
}

function forMutex(scene: Scene, mutex: Block): Sentence {
  const holder = holderOf(scene.rt.memory, mutex);
  const name = lockName(scene, mutex);
  if (holder === NO_THREAD) return say`waits its turn for ${name}`;
  return scene.rt.threads.all.has(holder)
    ? say`waits for ${name}, which ${titleWith(scene, holder)} holds`
    : say`waits for ${name}, which ${titleWith(scene, holder)} left locked when it ended`;
}

function forCondition(scene: Scene, thread: Thread, condition: Block): Sentence {
  const joined = joinedBy(scene, condition);
  if (joined) return say`waits for ${titleWith(scene, joined.id)} to end`;
  switch (waitsThrough(scene, thread)) {
    case 'Semaphore':
      return say`waits for ${semaphoreName(scene, condition)} to be released`;
    case 'Event':
      return say`waits for a partner to its ${code('Event')}`;
    case null:
      return say`waits for a signal on ${lockName(scene, condition)}`;
  }
}

/** To follow its title. Empty if it is not waiting. */
export function waitOf(scene: Scene, thread: Thread): Sentence {
  const { wait } = thread;
  switch (wait?.kind) {
    case undefined:
      return [];
    case 'sleep':
      return say`sleeps`;
    case 'join':
      return say`waits for ${titleWith(scene, wait.thread)} to end`;
    case 'mutex':
      return forMutex(scene, scene.heap.blockOf(wait.block));
    case 'condition':
      return forCondition(scene, thread, scene.heap.blockOf(wait.block));
  }
}
