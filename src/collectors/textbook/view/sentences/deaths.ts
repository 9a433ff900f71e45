/** How a tracing collector finds a block dead, and what lies ahead of one that it has yet to. */
import type { DeathWords, Prospects } from '../../../../explain/collector-words';
import { chip, unlessEnded } from '../../../../explain/narration/phrases';
import type { Scene } from '../../../../explain/scene';
import { code, say } from '../../../../protocol/sentence';
import { NULL, type Block } from '../../../../memory/value';
import type { Activity, Sentence } from '../../../../protocol';

export interface Tracing {
  /** "B …, so its finaliser is queued." */
  unreached: Sentence;
  /** What is done to a live block: `marked`, `copied`. */
  kept: string;
  /** The one in which the trace ends. */
  activity: Activity;
}

export const deathWords = ({ unreached, kept, activity }: Tracing): DeathWords => ({
  foundDead: (scene, block) => say`${chip(scene, block)} ${unreached}`,
  finder: 'a collection',
  pastFinder: () => say`a [[collection]]`,
  revival: say`that block is ${kept} after all, with all it points to: this collection will not free it`,
  willLater: 'a later collection will',
  alarm: {
    since: say`a collection has found the alarm’s block dead`,
    did: say`ran a [[collection]]`,
    does: say`runs a [[collection]]`,
  },
  board: {
    revived: `Its value is ${kept} after all, so that the function can be given it.`,
    unfreed: 'Its value is still in the heap, for a later collection to free.',
    alarmWaits: 'Waiting for a collection to find its block dead.',
    alarmMisses:
      'A collection while it is due, or while any finaliser runs, keeps that block and passes in silence.',
    decidingActivity: activity,
  },
});

/** `BlockWords.fate`, where `isUnderWay` says that the collection in progress will find it dead. */
export function tracedFate(
  scene: Scene,
  block: Block,
  { reviver, isWatched }: Prospects,
  isUnderWay: boolean,
): Sentence {
  const collection = say`${isUnderWay ? 'this' : 'the next'} [[collection]]`;
  const atExit = unlessEnded(isWatched);
  if (reviver === block) {
    return say`Its [[finaliser]] will be queued by ${collection}, and one after that can free it.${atExit}`;
  }
  if (reviver !== NULL) {
    return say`${chip(scene, reviver)} leads to it and has a [[finaliser]], so it is kept until that has run, and freed by a collection after that.`;
  }
  const queues = isWatched ? say`, which also queues its ${code('finalise_last')} function` : '';
  return say`It will be freed by ${collection}${queues}.${atExit}`;
}
