/** How this collector finds a block dead, for weak pointers, finalisers and alarms. */
import type { DeathWords, Narrators, Occasion } from '../../../../explain/collector-words';
import { chip } from '../../../../explain/narration/phrases';
import { weakName } from '../../../../explain/narration/weak';
import type { Scene } from '../../../../explain/scene';
import { count, say } from '../../../../protocol/sentence';
import type { Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { Ocaml5Event } from '../../events';
import { gcOf } from '../reading';
import { marked, worker } from './phrases';

const WEAK_BLOCKS = ['weak array or ephemeron', 'weak arrays or ephemerons'] as const;

function foundDead(scene: Scene, block: Block, occasion: Occasion): Sentence {
  const subject = chip(scene, block);
  if (occasion === 'alarm')
    return say`marking did not reach ${subject}, since nothing points to it`;
  if (occasion === 'finalise')
    return say`marking has found all that the program can reach and ${subject} is still [[unmarked]]`;
  if (gcOf(scene).minor.contains(block))
    return say`${subject} did not survive the minor collection`;
  return occasion === 'weak'
    ? say`${subject} was not marked`
    : say`${subject} is still [[unmarked]] at the very end of marking`;
}

export const deathWords: DeathWords = {
  foundDead,
  finder: 'a major cycle',
  pastFinder: () => say`a [[major cycle]]`,
  revival: say`that block is [[marked]] after all, with all it points to: this cycle will not count it as garbage`,
  willLater: 'a later cycle will',
  alarm: {
    since: say`a major cycle has done its marking`,
    did: say`took a [[major cycle]] to the end of its marking`,
    does: say`takes a [[major cycle]] to the end of its marking`,
  },
  board: {
    revived: 'Its value is marked after all, so that the function can be given it.',
    unfreed:
      'Its value is still in the heap: one cycle must leave it unmarked, and the next sweep it.',
    alarmWaits: 'Waiting for a cycle’s marking to end with its block unmarked.',
    alarmMisses:
      'A cycle that starts while it is due or ringing finds that block alive, and passes in silence.',
    decidingActivity: 'mark',
  },
};

export const weakNarrators = {
  [Ocaml5Event.EphemeronRound]: (scene, _round, _domain, undecided) =>
    say`An [[ephemeron]] keeps its data only if it and its keys are [[marked]], so ${worker(scene, 'the collector')} makes a round of the
      ${count(undecided, ...WEAK_BLOCKS)} still in doubt.`,
  [Ocaml5Event.EphemeronKeep]: (scene, data, ephemeron) => {
    const cause = gcOf(scene).domains.acting.isEnding
      ? say`The domain that has ${weakName(scene, ephemeron)} is ending, and cannot wait to see if the keys are alive`
      : say`${weakName(scene, ephemeron)} and all its keys are alive`;
    return say`${cause}, so its data, ${chip(scene, data)}, ${marked(scene, data)}.`;
  },
  [Ocaml5Event.WeakMark]: (scene, block, holder) =>
    say`The program uses a [[weak|weak-pointer]] cell of ${weakName(scene, holder)} and may now hold on to
      ${chip(scene, block)}, which therefore ${marked(scene, block)}.`,
  [Ocaml5Event.CleanStart]: (scene, _domain, total) =>
    say`${worker(scene, 'the collector')} [[cleans|cleaning]] ${count(total, ...WEAK_BLOCKS)}: no cell may point to an [[unmarked]] block once that has been freed.`,
} satisfies Narrators;
