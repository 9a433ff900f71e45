/** Finding room in the major heap, and getting it back: free lists, chunks, sweeping, compaction. */
import type { Narrators } from '../../../../explain/collector-words';
import { chip, fromLine, roomOf } from '../../../../explain/narration/phrases';
import type { Scene } from '../../../../explain/scene';
import { count, say, words } from '../../../../protocol/sentence';
import { Policy } from '../../../../machine/control';
import { Colour, WORD_BYTES, blockAt, type Address, type Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { Fit, Ocaml4Event } from '../../events';
import { ocaml4Of } from '../../of';
import { compactStart } from './compaction';

/** Sizes here count the header, as the room that a block takes on the map does. */
const needs = ({ rt }: Scene, sizeWords: number): Sentence =>
  say`${ocaml4Of(rt).minorCollector.isRunning ? 'A survivor' : 'A new block'} needs ${words(sizeWords + 1)}`;

function fitSkip(scene: Scene, free: Block, sizeWords: number): Sentence {
  const { control, memory } = scene.rt;
  const onward =
    control.policy === Policy.BestFit
      ? say`[[best-fit]] goes down its tree towards larger sizes`
      : say`the search moves along the [[free list]]`;
  return say`${needs(scene, sizeWords)} and this free block has only ${memory.sizeOf(free) + 1}, so ${onward}.`;
}

function fitChosen(scene: Scene, free: Block, sizeWords: number, fit: Fit): Sentence {
  const freeWords = scene.rt.memory.sizeOf(free) + 1;
  const choices: Record<Fit, [Sentence, string]> = {
    [Fit.Next]: [say`[[next-fit]]`, 'the first that is large enough after where it last stopped'],
    [Fit.First]: [say`[[first-fit]]`, 'the first in the heap that is large enough'],
    [Fit.ExactSmall]: [say`[[best-fit]]`, 'the first on its list for just that size'],
    [Fit.LargerSmall]: [say`[[best-fit]]`, 'the smallest that is large enough'],
    [Fit.Tree]: [say`[[best-fit]]`, 'the smallest that is large enough'],
  };
  const [policy, why] = choices[fit];
  const spare = freeWords - sizeWords - 1;
  const takes =
    spare === 0
      ? say`takes this free block whole`
      : say`cuts them from this free block of ${freeWords}`;
  const left = spare === 1 ? say`, leaving a one-word [[fragment]]` : '';
  return say`${needs(scene, sizeWords)}, so ${policy} ${takes}, ${why}${left}.`;
}

interface Vacancy {
  freeWords: number;
  freeBlocks: number;
  largestWords: number;
  unsweptWords: number;
}

function vacancyWithout({ heap, rt }: Scene, newChunk: Address): Vacancy {
  const { major, memory } = ocaml4Of(rt);
  const vacancy = { freeWords: 0, freeBlocks: 0, largestWords: 0, unsweptWords: 0 };
  for (const { start, end } of major.chunks.filter((chunk) => chunk.start !== newChunk)) {
    for (let block = blockAt(start); block < end; block = memory.nextInMemory(block)) {
      const room = memory.sizeOf(block) + 1;
      if (memory.colourOf(block) === Colour.Blue) {
        vacancy.freeWords += room;
        vacancy.freeBlocks++;
        vacancy.largestWords = Math.max(vacancy.largestWords, room);
      } else if (room > 1 && heap.isCondemned(block)) {
        vacancy.unsweptWords += room;
      }
    }
  }
  return vacancy;
}

function heapGrow(scene: Scene, start: Address, chunkWords: number, sizeWords: number): Sentence {
  if (sizeWords === 0) {
    return say`Compacting left the heap over twice the size it needs, so a [[chunk]] of ${words(chunkWords)} is added to move everything into.`;
  }
  const { freeWords, freeBlocks, largestWords, unsweptWords } = vacancyWithout(scene, start);
  let lack = say`the [[free list]] is empty`;
  if (freeWords > sizeWords) {
    lack = say`in one piece; ${freeWords} are free, but in ${count(freeBlocks, 'piece')} of at most ${largestWords}`;
  } else if (freeWords > 0) {
    lack = say`only ${freeWords} are free`;
  }
  const joint = freeWords > sizeWords ? ' ' : ' and ';
  const unswept =
    unsweptWords > 0
      ? say`, without waiting for ${words(unsweptWords)} of garbage to be swept`
      : '';
  return say`${needs(scene, sizeWords)}${joint}${lack}, so the heap grows by a [[chunk]] of ${words(chunkWords)}${unswept}.`;
}

function sweepKeep(scene: Scene, block: Block): Sentence {
  const subject = chip(scene, block);
  if (scene.isPlainlyGarbage(block)) {
    return say`${subject} is [[garbage]] by now, but it is [[black]], so the sweeper only turns it white; a later cycle will free it.`;
  }
  return say`${subject} is [[black]], so the sweeper keeps it, and turns it [[white]] again for the next cycle.`;
}

function compactMove(scene: Scene, from: Block, to: Block): Sentence {
  const { major } = ocaml4Of(scene.rt);
  const chunk = major.chunkOf(to);
  if (chunk === major.chunkOf(from)) {
    return say`${chip(scene, to)} slides ${words((from - to) / WORD_BYTES)} towards the start of its chunk, closing the gap before it.`;
  }
  return say`${chip(scene, to)} moves to [[chunk]] ${major.chunks.indexOf(chunk!) + 1}, the first that has room for it.`;
}

function compactEnd(_scene: Scene, wordsBefore: number, wordsAfter: number): Sentence {
  const size =
    wordsAfter < wordsBefore
      ? say`the heap has shrunk from ${wordsBefore} to ${words(wordsAfter)}`
      : say`the heap is still ${words(wordsAfter)}, as no chunk could be spared`;
  return say`[[Compaction|compaction]] is over: each chunk’s free space is in one piece, and ${size}.`;
}

export const spaceNarrators = {
  [Ocaml4Event.FitSkip]: fitSkip,
  [Ocaml4Event.FitChosen]: fitChosen,
  [Ocaml4Event.HeapGrow]: heapGrow,
  [Ocaml4Event.HeapShrink]: (_scene, _start, chunkWords) =>
    say`A [[chunk]] of ${words(chunkWords)} is now empty and the heap has enough free space without it, so it goes back to the system.`,
  [Ocaml4Event.SweepStart]: () =>
    say`No [[grey]] block is left, so whatever is still [[white]] is garbage: [[sweeping]] starts, and will visit every block in order.`,
  [Ocaml4Event.SweepKeep]: sweepKeep,
  [Ocaml4Event.SweepFree]: (scene, block) =>
    say`Marking never reached ${chip(scene, block)}${fromLine(scene, block)}, so the sweeper frees it: its
      ${roomOf(scene, block)} turn [[blue]], ready to be used again.`,
  [Ocaml4Event.SweepMerge]: (scene, block, pieces) =>
    say`${pieces} free pieces lie side by side, so they are merged into one of ${roomOf(scene, block)}, which can hold a larger block.`,
  [Ocaml4Event.CompactStart]: compactStart,
  [Ocaml4Event.CompactMove]: compactMove,
  [Ocaml4Event.CompactUpdate]: (_scene, changed) =>
    changed === 0
      ? say`No block had to move, so no pointer needs changing.`
      : say`Every pointer to a block that moved is given its new address: ${changed} in all, in the roots and in the heap.`,
  [Ocaml4Event.CompactEnd]: compactEnd,
} satisfies Narrators;
