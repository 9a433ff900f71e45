/** How this collector finds a block dead, for weak pointers, finalisers and alarms. */
import type { DeathWords, Narrators, Occasion } from '../../../../explain/collector-words';
import { chip } from '../../../../explain/narration/phrases';
import { weakName } from '../../../../explain/narration/weak';
import type { Scene } from '../../../../explain/scene';
import { say } from '../../../../protocol/sentence';
import type { Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { Ocaml4Event } from '../../events';
import { ocaml4Of } from '../../of';
import { marked } from './marking';

function foundDead(scene: Scene, block: Block, occasion: Occasion): Sentence {
  const subject = chip(scene, block);
  if (occasion === 'alarm')
    return say`marking did not reach ${subject}, since nothing points to it`;
  if (occasion === 'finalise')
    return say`marking has found all that the program can reach and ${subject} is still [[white]]`;
  if (ocaml4Of(scene.rt).minor.contains(block))
    return say`${subject} did not survive the minor collection`;
  return occasion === 'weak'
    ? say`${subject} was not marked`
    : say`${subject} is still white at the very end of marking`;
}

export const deathWords: DeathWords = {
  foundDead,
  finder: 'a major cycle',
  pastFinder: (area) => (area === 'minor' ? say`a [[minor collection]]` : say`a [[major cycle]]`),
  revival: say`that block is marked after all, with all it points to: this cycle will not free it`,
  willLater: 'a later cycle will',
  alarm: {
    since: say`a major cycle has done its marking`,
    did: say`took a [[major cycle]] to the end of its marking`,
    does: say`takes a [[major cycle]] to the end of its marking`,
  },
  board: {
    revived: 'Its value is marked after all, so that the function can be given it.',
    unfreed: 'Its value is still in the heap, for a later cycle to free.',
    alarmWaits: 'Waiting for a cycle’s marking to end with its block unmarked.',
    alarmMisses:
      'A cycle that starts while it is due or ringing finds that block alive, and passes in silence.',
    decidingActivity: 'mark',
  },
};

export const weakNarrators = {
  [Ocaml4Event.EphemeronKeep]: (scene, data, ephemeron) =>
    say`${weakName(scene, ephemeron)} and all its keys are alive, so its data, ${chip(scene, data)}, ${marked(scene, data)}.`,
  [Ocaml4Event.WeakMark]: (scene, block, holder) =>
    say`The program uses a [[weak|weak-pointer]] cell of ${weakName(scene, holder)} during marking and may now hold on to
      ${chip(scene, block)}, which therefore ${marked(scene, block)}.`,
  [Ocaml4Event.CleanStart]: () =>
    say`Marking is over, and what is still [[white]] is dead; before it is freed, the [[weak pointers|weak-pointer]] to it must be emptied.`,
} satisfies Narrators;
