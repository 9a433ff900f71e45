/** Why a collection starts, what it has won, and why the heap grows. */
import type { Narrators } from '../../../../explain/collector-words';
import { chip } from '../../../../explain/narration/phrases';
import { weakName } from '../../../../explain/narration/weak';
import type { Scene } from '../../../../explain/scene';
import { code, count, say, words } from '../../../../protocol/sentence';
import type { Address } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { BumpSpace } from '../../bump';
import type { TextbookCollector } from '../../collector';
import { Reason, TextbookEvent } from '../../events';

export const textbookOf = ({ rt }: Scene): TextbookCollector => rt.collector as TextbookCollector;

/** "only 2 are free". Sizes count the header, as the room that a block takes on the map does. */
function lackOf(roomWords: number, sizeWords: number): string {
  if (roomWords === 0) return 'none is free';
  if (roomWords <= sizeWords) return `only ${count(roomWords, 'is', 'are')} free`;
  return `the ${count(roomWords, 'free word')} are in smaller pieces`;
}

/** As things stood before the heap grew by `grownWords`. */
function noRoom(scene: Scene, sizeWords: number, grownWords = 0): Sentence {
  const { roomWords, space } = textbookOf(scene);
  const needs = say`a new block needs ${words(sizeWords + 1)}`;
  if (space instanceof BumpSpace && space.wordsAhead < roomWords) {
    return say`${needs} and ${lackOf(space.wordsAhead - grownWords, sizeWords)} after the [[allocation pointer]]`;
  }
  return say`${needs} and ${lackOf(roomWords - grownWords, sizeWords)}`;
}

/** A clause, for "…, so the program stops". */
export function causeOf(scene: Scene, reason: Reason, sizeWords: number): Sentence {
  switch (reason) {
    case Reason.Full:
      return noRoom(scene, sizeWords);
    case Reason.Requested:
      return say`a [[collection]] has been asked for`;
    case Reason.Again:
      return say`the call asks for a second [[collection]], for whatever the first had to keep`;
    case Reason.OutsideMemory:
      return say`new [[custom blocks|custom-block]] hold more memory outside the heap than the heap has itself`;
    case Reason.Stress:
      return say`in stress mode the collector runs at every allocation`;
    case Reason.Due:
      return say`enough has been allocated since the last [[collection]]`;
  }
}

function collectionEnd(scene: Scene, wordsBefore: number, wordsNow: number): Sentence {
  const freed = wordsBefore - wordsNow;
  const gain = freed > 0 ? `has freed ${words(freed)}` : 'has freed nothing';
  return say`The [[collection]] is over and ${gain}: ${count(wordsNow, 'word is', 'words are')} in use
    and ${textbookOf(scene).roomWords} free. The program goes on.`;
}

/** A clause, for "…, so the heap grows". It has grown already. */
export function causeOfGrowth(scene: Scene, chunkWords: number, sizeWords: number): Sentence {
  if (sizeWords > 0) return noRoom(scene, sizeWords, chunkWords);
  const roomBefore = textbookOf(scene).roomWords - chunkWords;
  return say`with ${words(roomBefore)} free the next [[collection]] would come too soon for
    [[space_overhead|space-overhead]], which is ${scene.rt.control.spaceOverhead}%`;
}

const heapGrow = (scene: Scene, _start: Address, chunkWords: number, sizeWords: number): Sentence =>
  say`${causeOfGrowth(scene, chunkWords, sizeWords)}, so the heap grows by a [[chunk]] of ${words(chunkWords)}.`;

/** `plan` ends "…, so the program stops: …"; `kept` ends "…, so its data, B, …". */
export const collectionNarrators = (plan: Sentence, kept: Sentence): Narrators => ({
  [TextbookEvent.CollectionStart]: (scene, reason: Reason, _usedWords, sizeWords) =>
    say`${causeOf(scene, reason, sizeWords)}, so [[the program stops|stop-the-world]]: ${plan}.`,
  [TextbookEvent.CollectionEnd]: collectionEnd,
  [TextbookEvent.HeapGrow]: heapGrow,
  [TextbookEvent.HeapShrink]: (_scene, _start, chunkWords) =>
    say`A [[chunk]] of ${words(chunkWords)} is empty, so ${code('Gc.compact')} gives it back to the system.`,
  [TextbookEvent.EphemeronKeep]: (scene, data, ephemeron) =>
    say`${weakName(scene, ephemeron)} and all its keys are alive, so its data, ${chip(scene, data)}, ${kept}.`,
});
