import type { CollectingCall, CollectorWords } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import { say, words } from '../../../../protocol/sentence';
import { GcCall } from '../../../../machine/events';
import { NULL, type Block, type Slot, type Value } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { BLOCK_WORDS } from './blocks';
import { COUNT_NARRATORS } from './counts';
import { DEATH_WORDS } from './deaths';
import { countOf, countingOf } from './phrases';
import { TRIAL_NARRATORS, planOf } from './trial';

function effectOfCall(scene: Scene, call: CollectingCall): Sentence {
  const plan = say`the collector will ${planOf(scene)}`;
  switch (call) {
    case GcCall.Minor:
      return say`there is no minor heap here, so ${plan}`;
    case GcCall.MajorSlice:
      return say`there are no slices here, so ${plan}`;
    case GcCall.Major:
      return plan;
    case GcCall.FullMajor:
      return say`twice over, ${plan}`;
    case GcCall.Compact:
      return say`no block can move here, but ${plan}; then it gives back any [[chunk]] that is empty`;
  }
}

/** Unmarshalled blocks are counted only when they are all there. */
const roomTaken = (scene: Scene, block: Block, room: string): Sentence =>
  countOf(scene, block) === 1
    ? say`${room}, with a [[count]] of 1 for the [[stack]]`
    : say`${room} of the [[heap]]`;

function afterStore(scene: Scene, slot: Slot, old: Value): Sentence | null {
  const { counts } = countingOf(scene);
  const [gains, loses] = [counts.targetAt(slot), counts.targetOf(old)];
  if (gains === loses) return say`no [[count]] changes`;
  return gains !== NULL && loses !== NULL
    ? say`two [[counts|count]] are about to change`
    : say`one [[count]] is about to change`;
}

export const countingWords: CollectorWords = {
  ...DEATH_WORDS,
  ...BLOCK_WORDS,
  narrators: { ...COUNT_NARRATORS, ...TRIAL_NARRATORS },
  heapAtStart: (scene) =>
    say`one [[heap]] of ${words(countingOf(scene).heapWords)}, in which each [[block]] has a [[count]]: one for each
      field that points to it, and one if the [[stack]] held it at the last [[recount]]`,
  effectOfCall,
  roomTaken,
  afterStore,
};
