/** The start of a collection, and the steps of trial deletion. */
import type { Narrators } from '../../../../explain/collector-words';
import { chip } from '../../../../explain/narration/phrases';
import { weakName } from '../../../../explain/narration/weak';
import type { Scene } from '../../../../explain/scene';
import { count, say } from '../../../../protocol/sentence';
import type { Block, Slot } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { TextbookEvent, type Reason } from '../../../textbook/events';
import { causeOf, collectionNarrators } from '../../../textbook/view/sentences/collection';
import { CountEvent, TrialPass } from '../../events';
import { countOf, countingOf } from './phrases';

/** What a collection will do. */
export const planOf = (scene: Scene): Sentence =>
  countingOf(scene).collectsCycles
    ? say`[[recount]] the roots, and look for dead [[cycles|cycle]] by [[trial deletion]]`
    : say`[[recount]] the roots, which frees no dead [[cycle]]`;

function pass(_scene: Scene, which: TrialPass, blockCount: number): Sentence {
  if (which === TrialPass.Subtract) {
    const start =
      blockCount === 0
        ? say`the data of [[ephemerons|ephemeron]]`
        : say`${blockCount} ${blockCount === 1 ? say`[[candidate]]` : say`[[candidates|candidate]]`}`;
    return say`[[Trial deletion|trial-deletion]], pass 1 of 3: starting from ${start}, each pointer that is met
      will be subtracted from its target’s [[count]].`;
  }
  if (which === TrialPass.Restore) {
    return say`Pass 2 of 3, with ${count(blockCount, 'block')} [[grey]]: any [[count]] that is left comes from
      outside, so such a block is alive, with all that it leads to.`;
  }
  if (blockCount === 0)
    return say`Pass 3 of 3: no block is still [[grey]], so there is nothing to free.`;
  return say`Pass 3 of 3: ${count(blockCount, 'block is', 'blocks are')} still [[grey]], held by nothing that is alive, and can be freed.`;
}

function subtract(scene: Scene, block: Block, _slot: Slot, holder: Block): Sentence {
  const effect = say`${chip(scene, block)} is [[grey]], with a [[count]] of ${countOf(scene, block)}`;
  if (countingOf(scene).weak.isEphemeron(holder)) {
    return say`The data of ${weakName(scene, holder)} may be all that holds its key, so that pointer is subtracted: ${effect}.`;
  }
  return say`The pointer in ${chip(scene, holder)} is subtracted, as if it were gone: ${effect}.`;
}

function restore(scene: Scene, block: Block, _slot: Slot, holder: Block): Sentence {
  const cause = countingOf(scene).weak.isEphemeron(holder)
    ? say`${weakName(scene, holder)} and all its keys are alive`
    : say`${chip(scene, holder)} is alive`;
  return say`${cause}, so its pointer is counted again: ${chip(scene, block)} is [[black]], with a [[count]] of ${countOf(scene, block)}.`;
}

const shared = collectionNarrators([], []);

export const TRIAL_NARRATORS: Narrators = {
  [TextbookEvent.CollectionStart]: (scene, reason: Reason, _usedWords, sizeWords) =>
    say`${causeOf(scene, reason, sizeWords)}, so [[the program stops|stop-the-world]] for the collector to ${planOf(scene)}.`,
  [TextbookEvent.CollectionEnd]: shared[TextbookEvent.CollectionEnd],
  [TextbookEvent.HeapGrow]: shared[TextbookEvent.HeapGrow],
  [TextbookEvent.HeapShrink]: shared[TextbookEvent.HeapShrink],
  [CountEvent.TrialPass]: pass,
  [CountEvent.TrialSuspect]: (scene, block) =>
    say`${chip(scene, block)} is a [[candidate]], since its [[count]] fell and stayed above 0, so it goes on trial and turns [[grey]].`,
  [CountEvent.TrialSubtract]: subtract,
  [CountEvent.TrialAcquit]: (scene, block) =>
    say`${chip(scene, block)} still has a [[count]] of ${countOf(scene, block)}, from outside the trial, so it is kept and turns [[black]].`,
  [CountEvent.TrialRestore]: restore,
  [CountEvent.TrialCondemn]: (scene, block) =>
    say`Nothing has restored the [[count]] of ${chip(scene, block)}, so it is [[garbage]], and turns [[white]].`,
};
