import type { Narrators } from '../../../../explain/collector-words';
import { chip, holderPhrase } from '../../../../explain/narration/phrases';
import type { Scene } from '../../../../explain/scene';
import { code, count, say, words } from '../../../../protocol/sentence';
import { Fixed } from '../../../../memory/layout';
import { Colour, NULL, type Block, type Slot } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { redirect, shortCut } from '../../../generational/view/sentences';
import { MinorReason, MinorStage, Ocaml4Event } from '../../events';
import { ocaml4Of } from '../../of';
import { preparation } from './compaction';

function minorStart(scene: Scene, reason: MinorReason, usedWords: number): Sentence {
  const { rt } = scene;
  const causes: Record<MinorReason, Sentence> = {
    [MinorReason.Full]: say`The next block does not fit in the [[minor heap]], so`,
    [MinorReason.CycleDue]: say`A [[major cycle]] is due, and can start only when the minor heap is empty, so`,
    [MinorReason.CycleEnded]: say`A [[major cycle]] has ended, and the next can start only when the minor heap is empty, so`,
    [MinorReason.TableFull]: say`The [[remembered set]], or one of the tables like it, has reached its limit, so`,
    [MinorReason.OutsideMemory]: say`Young [[custom blocks|custom-block]], such as channels and bigarrays, hold too much memory outside the heap, so`,
    [MinorReason.LargeArray]: say`${code('Array.make')} would fill a large old array with pointers to one young value, so first`,
    [MinorReason.Requested]: say`As requested,`,
    [MinorReason.Compaction]: say`${preparation(scene) ?? ''}, so first`,
    [MinorReason.Stress]: say`Stress mode collects at every allocation, so`,
  };
  return say`${causes[reason]} a [[minor collection]] starts, with ${usedWords} of ${words(ocaml4Of(rt).minor.sizeWords)} in use.`;
}

function minorStage({ rt }: Scene, stage: MinorStage): Sentence {
  switch (stage) {
    case MinorStage.Roots:
      return say`The collection starts from the [[roots|root]], such as the program’s variables: a young block that one of them points to is alive.`;
    case MinorStage.RememberedSet:
      return say`Old blocks can point to young ones too; instead of searching the major heap, the collection
        reads the [[remembered set]], which lists ${count(ocaml4Of(rt).youngTables.rememberedSet.count, 'field')}.`;
    case MinorStage.Copies:
      return say`The blocks copied so far may point to other young blocks, which are then alive too, so their fields are followed next.`;
  }
}

function promote(scene: Scene, _young: Block, copy: Block, slot: Slot): Sentence {
  const { heap, moment, roots, rt } = scene;
  const block = chip(scene, copy);
  const isBlack = rt.memory.colourOf(copy) === Colour.Black;
  const copied = say`[[promoted|promotion]]: copied to the major heap${isBlack ? say`, and [[black]] so that this cycle will not free it` : ''}`;
  const root = roots.followedTo(slot, copy);
  const isWatched = rt.finalisers.first.entries
    .slice(rt.finalisers.first.oldCount)
    .some(({ value }) => heap.blockOf(value) === copy);
  if (slot === Fixed.Scratch && isWatched) {
    return say`${block} has a [[finaliser]], and only a major cycle can declare such a block dead, so it is ${copied}.`;
  }
  const holder = root && !root.isCaptured ? NULL : moment.holderOf(slot);
  const pointer = say`${holderPhrase(scene, slot, copy)} points to ${block}`;
  if (holder === NULL) return say`${pointer}, so that block is ${copied}.`;
  if (heap.isEphemeron(holder)) {
    return say`${block} is the data of an [[ephemeron]] that has no dead young key, so it is ${copied}.`;
  }
  const { count: remembered, entries } = ocaml4Of(rt).youngTables.rememberedSet;
  const index = entries.indexOf(slot);
  if (index < 0 || index >= remembered) return say`${pointer}, so that block too is ${copied}.`;
  if (scene.isPlainlyGarbage(holder)) {
    return say`The [[remembered set]] says that ${pointer}; the old block is [[garbage]], but a minor
      collection cannot know that, so the young one is [[promoted|promotion]] all the same.`;
  }
  return say`The [[remembered set]] says that ${pointer}, so that block is ${copied}.`;
}

function survivors(_scene: Scene, promotedWords: number, usedWords: number): Sentence {
  if (promotedWords === 0)
    return say`No young block is alive, so nothing is copied: all ${words(usedWords)} in the minor heap are [[garbage]].`;
  if (promotedWords >= usedWords)
    return say`All ${words(usedWords)} in the minor heap were alive, and have been copied out.`;
  return say`Every survivor has been copied, ${words(promotedWords)} in all; what is left,
    ${words(usedWords - promotedWords)}, is [[garbage]] that the collector never had to look at.`;
}

export const minorNarrators = {
  [Ocaml4Event.MinorStart]: minorStart,
  [Ocaml4Event.MinorStage]: minorStage,
  [Ocaml4Event.Promote]: promote,
  [Ocaml4Event.Redirect]: redirect,
  [Ocaml4Event.ShortCut]: shortCut,
  [Ocaml4Event.MinorSurvivors]: survivors,
  [Ocaml4Event.MinorEnd]: (_scene, promotedWords, usedWords) =>
    say`The [[minor heap]] is empty again, simply by moving its allocation pointer back:
      ${promotedWords} of ${words(usedWords)} survived.`,
} satisfies Narrators;
