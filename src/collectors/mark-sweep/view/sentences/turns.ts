/** The turns of incremental marking. */
import type { Narrators } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import { count, say, words } from '../../../../protocol/sentence';
import type { Sentence } from '../../../../protocol';
import { Reason, TextbookEvent } from '../../../textbook/events';
import { causeOf } from '../../../textbook/view/sentences/collection';
import { MarkSweepEvent } from '../../events';
import { isInTurns, markSweepOf } from '../reading';

function firstTurn(scene: Scene, reason: Reason): Sentence {
  const { heapWords, roomWords } = markSweepOf(scene);
  const starts = say`[[incremental marking]] starts`;
  const first = say`Its first turn only makes [[grey]] what the [[roots|root]] point to.`;
  if (reason === Reason.Requested) return say`${starts}, as asked. ${first}`;
  if (reason !== Reason.Due) return say`${causeOf(scene, reason, 0)}, so ${starts}. ${first}`;
  return say`Only ${roomWords} of the heap’s ${words(heapWords)} ${roomWords === 1 ? 'is' : 'are'} free,
    so ${starts}, to be over before they run out. ${first}`;
}

function turnStart(_scene: Scene, budgetWords: number, since: number, wasAsked: number): Sentence {
  const work = say`it scans [[grey]] blocks until it has done ${words(budgetWords)} or more, or none is left`;
  return wasAsked
    ? say`The marker takes a turn: ${work}.`
    : say`The program has allocated ${words(since)} since the marker’s last turn, which earns it another: ${work}.`;
}

function turnEnd(scene: Scene): Sentence {
  const grey = count(markSweepOf(scene).marker.workList.length, 'block');
  return say`The marker’s turn is over, and the program goes on with ${grey} still [[grey]].`;
}

function hurry(scene: Scene, reason: Reason, sizeWords: number): Sentence {
  return say`${causeOf(scene, reason, sizeWords)}, so the program waits while the [[marking]] under way is finished in one go.`;
}

/** `whole` are the sentences for a collection that stops the world. */
export const turnNarrators = (whole: Narrators): Narrators => ({
  [TextbookEvent.CollectionStart]: (scene, reason: Reason, usedWords, sizeWords) =>
    isInTurns(markSweepOf(scene))
      ? firstTurn(scene, reason)
      : whole[TextbookEvent.CollectionStart](scene, reason, usedWords, sizeWords),
  [MarkSweepEvent.TurnStart]: turnStart,
  [MarkSweepEvent.TurnEnd]: turnEnd,
  [MarkSweepEvent.Hurry]: hurry,
  [MarkSweepEvent.Rescan]: () =>
    say`No [[grey]] block is left. The [[roots|root]] are scanned once more, since the program may have put a
      [[white]] block in a variable, where no barrier looks.`,
});
