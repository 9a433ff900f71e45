/** What is said where a collector has no words of its own. All of it is true under any collector. */
import { MemprofCallback } from '../../machine/events';
import { NULL, type Block } from '../../memory/value';
import type { Sentence } from '../../protocol';
import type { CollectorWords, FullWords, OptionalWords, Prospects } from '../collector-words';
import type { Scene } from '../scene';
import { code, say } from '../../protocol/sentence';
import { chip, unlessEnded } from './phrases';

const COLOURS = ['white', 'grey', 'blue', 'black'];

const MEMPROF_CAUSES: Record<MemprofCallback, string> = {
  [MemprofCallback.AllocMinor]: 'has been allocated',
  [MemprofCallback.AllocMajor]: 'has been allocated',
  [MemprofCallback.Promote]: 'has survived a collection',
  [MemprofCallback.DeallocMinor]: 'has died',
  [MemprofCallback.DeallocMajor]: 'has died',
};

function fate(scene: Scene, block: Block, { reviver, isWatched }: Prospects): Sentence {
  if (reviver === block) {
    return say`Once it is found dead its [[finaliser]] is queued, and it is kept until that has run.${unlessEnded(true)}`;
  }
  if (reviver !== NULL) {
    return say`${chip(scene, reviver)} leads to it and has a [[finaliser]], so it is kept at least until that has run.`;
  }
  const queues = isWatched ? say`, and so does its ${code('finalise_last')} function` : '';
  return say`It waits in the heap until it is found dead${queues}.${unlessEnded(isWatched)}`;
}

const PLAIN_WORDS: OptionalWords = {
  roomTaken: (_scene, _block, room) => say`${room} of the [[heap]]`,
  allocation: () => null,
  afterStore: () => null,
  afterOutsideBlock: () => say`the collector will never move it or free it`,
  memprofCause: (callback, block) =>
    callback === MemprofCallback.AllocMinor && block === NULL
      ? 'is being allocated'
      : MEMPROF_CAUSES[callback],

  foundDead: (scene, block) => say`the collector has found ${chip(scene, block)} dead`,
  siteOfStep: () => null,
  trigger: 'code',
  finder: 'the collector',
  pastFinder: () => say`the collector`,
  revival: say`that block is kept after all, with all it points to`,
  willLater: 'the collector may',
  alarm: {
    since: say`the collector has found the alarm’s block dead`,
    did: say`made the collector find the alarm’s block dead`,
    does: say`makes the collector find the alarm’s block dead`,
  },
  board: {
    revived: 'Its value is kept after all, so that the function can be given it.',
    unfreed: 'Its value is still in the heap, until the collector frees it.',
    alarmWaits: 'Waiting for the collector to find its block dead.',
    alarmMisses: 'While it is due or ringing that block is alive, so it is not queued twice.',
    decidingActivity: null,
  },

  knownFate: ({ heap }, block) =>
    heap.isCondemned(block) ? say`It is [[garbage]], and the collector has found that out.` : null,
  fate,
  whileAlive: () => null,
  notes: () => [],
  outsideNote: (_scene, _block, lead) =>
    say`${lead}. The collector does not look inside it, so a heap pointer stored here is no [[root]], and may go stale.`,
  whereIs: () => 'in the heap',
  colourName: ({ rt }, block) => COLOURS[rt.memory.colourOf(block)],
  colourRemark: () => null,
  borrowedBits: () => [],
  ageOf: () => null,
};

export const withDefaults = (own: CollectorWords): FullWords => ({ ...PLAIN_WORDS, ...own });
