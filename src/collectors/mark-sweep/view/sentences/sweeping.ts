/** The sweep, and the holes that it leaves. */
import type { Narrators } from '../../../../explain/collector-words';
import { chip, fromLine, roomOf } from '../../../../explain/narration/phrases';
import type { Scene } from '../../../../explain/scene';
import { say, words } from '../../../../protocol/sentence';
import { WORD_BYTES, type Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { MarkSweepEvent } from '../../events';
import { isInTurns, markSweepOf } from '../reading';

function sweepKeep(scene: Scene, block: Block): Sentence {
  const subject = chip(scene, block);
  return isInTurns(markSweepOf(scene)) && scene.isPlainlyGarbage(block)
    ? say`${subject} is garbage by now, but it is [[black]], so the sweeper only turns it white: it is [[floating garbage]], for the next collection.`
    : say`${subject} is [[black]], so the sweeper keeps it, and turns it [[white]] again for the next collection.`;
}

function merge({ rt }: Scene, hole: Block, second: Block): Sentence {
  const totalWords = rt.memory.sizeOf(hole) + 1;
  const firstWords = (second - hole) / WORD_BYTES;
  return say`Two [[holes|hole]] of ${firstWords} and ${words(totalWords - firstWords)} lie side by side, so they
    are merged into one of ${totalWords}, which can hold a larger block.`;
}

function fragmented(scene: Scene, sizeWords: number, hasCollected: number): Sentence {
  const { freeList, host, roomWords } = markSweepOf(scene);
  const largestWords = host.memory.sizeOf(freeList.largest()) + 1;
  const needs = hasCollected ? 'The new block still does not fit: it needs' : 'A new block needs';
  return say`${needs} ${words(sizeWords + 1)}, and ${roomWords} are free, but the largest [[hole]] has only
    ${largestWords}. This is [[fragmentation]]${hasCollected ? ', and no block can be moved to cure it' : ''}.`;
}

export const sweepNarrators: Narrators = {
  [MarkSweepEvent.SweepStart]: () =>
    say`No [[grey]] block is left, so whatever is still [[white]] is [[garbage]]: [[sweeping]] starts, and will visit every block in order.`,
  [MarkSweepEvent.SweepKeep]: sweepKeep,
  [MarkSweepEvent.SweepFree]: (scene, block) =>
    say`Marking never reached ${chip(scene, block)}${fromLine(scene, block)}, so the sweeper frees it: its
      ${roomOf(scene, block)} become a [[hole]] on the [[free list]].`,
  [MarkSweepEvent.Merge]: merge,
  [MarkSweepEvent.Fragmented]: fragmented,
};
