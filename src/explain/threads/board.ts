/** Where each thread stands at a step. */
import { GcEvent } from '../../machine/events';
import type { Thread } from '../../machine/threads';
import type { Sentence, ThreadBoard, ThreadStatus } from '../../protocol';
import type { Scene } from '../scene';
import { say } from '../../protocol/sentence';
import { inHandOf } from './in-hand';
import { nameOf } from './names';
import { finaliserIn, siteOf, waitOf } from './whereabouts';

export const MAX_LISTED_THREADS = 32;

function concernedBy({ moment: { event }, rt }: Scene): number[] {
  const isAboutTwo =
    event?.kind === GcEvent.ThreadStart ||
    event?.kind === GcEvent.ThreadSwitch ||
    event?.kind === GcEvent.ThreadWake;
  return [...new Set([rt.threads.runningId, ...(isAboutTwo ? [event.a, event.b] : [])])];
}

function stateOf({ hasEnded, wait, parked }: Thread): ThreadStatus['state'] {
  if (hasEnded) return 'ended';
  if (wait !== null) return 'waiting';
  return parked === null ? 'running' : 'ready';
}

function noteOn(scene: Scene, thread: Thread): Sentence {
  const state = stateOf(thread);
  if (state === 'waiting') return waitOf(scene, thread);
  const isResuming = state === 'running' && scene.moment.event?.kind === GcEvent.ThreadSwitch;
  if (state !== 'ready' && !isResuming) return [];
  if (!thread.hasStarted) return isResuming ? [] : say`ready to start`;
  const { phrase, isStore } = inHandOf(scene, thread);
  return isStore || phrase.length === 0 ? phrase : say`${state}, ${phrase}`;
}

export function threadBoard(scene: Scene): ThreadBoard {
  const { moment, rt, vocabulary } = scene;
  const records = moment.threadRecords();
  const concerned = concernedBy(scene).filter((id) => records.has(id));
  // A domain is made a few steps before the one that says so.
  const listed = [...new Set([...concerned, ...rt.threads.all.keys()])].filter((id) =>
    records.has(id),
  );
  const items = listed.slice(0, MAX_LISTED_THREADS).map((id): ThreadStatus => {
    const name = nameOf(rt, vocabulary, records.get(id)!);
    const thread = rt.threads.all.get(id);
    if (!thread || thread.hasEnded)
      return { ...name, state: 'ended', span: null, note: [], callback: null };
    const finaliser = finaliserIn(scene, thread);
    return {
      ...name,
      state: stateOf(thread),
      span: vocabulary.spanOf(siteOf(scene, thread)),
      note: noteOn(scene, thread),
      callback: finaliser ? (finaliser.isAlarm ? 'alarm' : 'finaliser') : null,
    };
  });
  return { threads: { items: items.sort((a, b) => a.id - b.id), total: listed.length }, concerned };
}
