/** How counting finds a block dead, for the sentences about finalisers, alarms and weak cells. */
import type { DeathWords } from '../../../../explain/collector-words';
import { chip } from '../../../../explain/narration/phrases';
import type { Scene } from '../../../../explain/scene';
import { say } from '../../../../protocol/sentence';
import type { Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { countOf, countingOf } from './phrases';

function foundDead(scene: Scene, block: Block): Sentence {
  const subject = chip(scene, block);
  if (countingOf(scene).trial.pass !== null) {
    return say`[[trial deletion]] has found ${subject} dead`;
  }
  return countOf(scene, block) === 0
    ? say`the [[count]] of ${subject} is 0`
    : say`${subject} is held only by blocks that are dead`;
}

export const DEATH_WORDS: DeathWords = {
  foundDead,
  finder: 'the collector',
  pastFinder: () => say`the collector`,
  revival: say`the collector holds it like a [[root]]: its [[count]] rises by one, and it is kept with all it points to`,
  willLater: 'the collector will',
  alarm: {
    since: say`a [[collection]] has let go of the alarm’s block`,
    did: say`ran a [[collection]]`,
    does: say`runs a [[collection]]`,
  },
  board: {
    revived: 'Its value is counted once more, so that the function can be given it.',
    unfreed: 'Its value is still in the heap, until the collector next finds it dead.',
    alarmWaits: 'The collector holds its block until the next collection.',
    alarmMisses:
      'A collection while it is due, or while any finaliser runs, keeps that block and passes in silence.',
    decidingActivity: null,
  },
};
