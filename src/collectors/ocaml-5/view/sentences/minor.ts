import type { Narrators } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import type { Sentence } from '../../../../protocol';
import { chip, holderPhrase } from '../../../../explain/narration/phrases';
import { weakName } from '../../../../explain/narration/weak';
import { code, count, say, words } from '../../../../protocol/sentence';
import { NULL, type Block, type Slot } from '../../../../memory/value';
import { redirect, shortCut } from '../../../generational/view/sentences';
import { MinorReason, MinorStage, Ocaml5Event } from '../../events';
import { gcOf, hasDomains, makerOf, slotsIn, wordsIn } from '../reading';
import { homeOf, worker, workers } from './phrases';

const heapsOf = (scene: Scene): string => (hasDomains(gcOf(scene)) ? 'minor heaps' : 'minor heap');

function minorStart(scene: Scene, reason: MinorReason, usedWords: number): Sentence {
  const gc = gcOf(scene);
  const { all, running } = gc.domains;
  const own = hasDomains(gc) ? `Domain ${running.id}’s` : 'The';
  const causes: Record<MinorReason, Sentence> = {
    [MinorReason.Full]: say`${own} [[minor heap]] has too little room left, so`,
    [MinorReason.CycleTurn]: say`The [[colours can rotate|rotation]] only when no block is young, so first`,
    [MinorReason.TableFull]: say`${own} [[remembered set]], or one of the tables like it, has reached its limit, so`,
    [MinorReason.OutsideMemory]: say`Young [[custom blocks|custom-block]], such as bigarrays, hold too much memory outside the heap, so`,
    [MinorReason.LargeArray]: say`${code('Array.make')} would fill a large old array with pointers to one young value, so first`,
    [MinorReason.Requested]: say`As requested,`,
    [MinorReason.DomainEnd]: say`Domain ${String(running.id)} is ending, and its [[minor heap]] goes with it, so first`,
    [MinorReason.Stress]: say`Stress mode collects at every allocation, so`,
  };
  const totalWords = all.reduce((sum, domain) => sum + wordsIn(gc.domains.minorHeapOf(domain)), 0);
  const scope = hasDomains(gc)
    ? ` in ${all.length === 2 ? 'both' : `all ${all.length}`} domains`
    : '';
  return say`${causes[reason]} a [[minor collection]] starts${scope}, with ${usedWords} of ${words(totalWords)} in use.`;
}

function minorStage(scene: Scene, stage: MinorStage): Sentence {
  const who = worker(scene, 'the collection');
  switch (stage) {
    case MinorStage.GlobalRoots:
      return say`${who} starts with the [[roots|root]] that belong to no domain, such as the runtime’s own: a young block that one points to is alive.`;
    case MinorStage.RememberedSet: {
      const fields = count(slotsIn(gcOf(scene), 'rememberedSet').length, 'field');
      const list = hasDomains(gcOf(scene))
        ? say`its share of all the [[remembered sets|remembered-set]], which list`
        : say`the [[remembered set]], which lists`;
      return say`Old blocks can point to young ones; instead of searching the major heap, ${who} reads ${list} ${fields}.`;
    }
    case MinorStage.Finalisers:
      return say`${who} keeps what the runtime holds for [[finalisers|finaliser]] and the profiler, such as their functions.`;
    case MinorStage.Copies:
      return say`The blocks copied so far may point to other young blocks, which are then alive too, so their fields are followed next.`;
    case MinorStage.WeakCells:
      return say`${who} reads the [[weak|weak-pointer]] cells that hold young blocks; unlike 4.14 it keeps them all, and leaves it to a [[major cycle]] to judge.`;
    case MinorStage.Stack:
      return say`${who} follows the [[roots|root]] on ${hasDomains(gcOf(scene)) ? 'its own' : 'the'} [[stack]], such as the program’s variables: a young block that one points to is alive.`;
  }
}

function promote(scene: Scene, young: Block, copy: Block, slot: Slot): Sentence {
  const { heap, moment, roots, rt } = scene;
  const gc = gcOf(scene);
  const block = chip(scene, copy);
  const maker = makerOf(gc, young);
  const isForeign = maker !== undefined && maker !== gc.domains.acting;
  const whose = isForeign ? ` from domain ${maker.id}’s heap by ${worker(scene, '')}` : '';
  const promoted = say`[[promoted|promotion]]${whose}: copied, already [[marked]], to ${homeOf(scene, copy)}`;
  const root = roots.followedTo(slot, copy);
  const holder = root && !root.isCaptured ? NULL : moment.holderOf(slot);
  const isWatched = rt.finalisers.first.entries.some(({ value }) => heap.blockOf(value) === copy);
  if (isWatched && holder === NULL && root?.kind !== 'global' && root?.kind !== 'local') {
    return say`${block} has a [[finaliser]], and only a major cycle can declare such a block dead, so it is ${promoted}.`;
  }
  if (holder !== NULL && heap.isEphemeron(holder)) {
    return say`${weakName(scene, holder)} holds ${block}, and a minor collection treats a weak cell as strong, so that block is ${promoted}.`;
  }
  const pointer = say`${holderPhrase(scene, slot, copy)} points to ${block}`;
  if (holder === NULL) return say`${pointer}, so that block is ${promoted}.`;
  if (!slotsIn(gc, 'rememberedSet').includes(slot))
    return say`${pointer}, so that block too is ${promoted}.`;
  if (scene.isPlainlyGarbage(holder)) {
    return say`The [[remembered set]] says that ${pointer}; the old block is [[garbage]], but a minor
      collection cannot know that, so the young one is [[promoted|promotion]] all the same.`;
  }
  return say`The [[remembered set]] says that ${pointer}, so that block is ${promoted}.`;
}

function survivors(scene: Scene, promotedWords: number, usedWords: number): Sentence {
  const all = `${words(usedWords)} in the ${heapsOf(scene)}`;
  if (promotedWords === 0)
    return say`No young block is alive, so nothing is copied: all ${all} are [[garbage]].`;
  if (promotedWords >= usedWords) return say`All ${all} had to be kept, and have been copied out.`;
  return say`Every survivor has been copied, ${words(promotedWords)} in all; what is left,
    ${words(usedWords - promotedWords)}, is [[garbage]] that the collector never had to look at.`;
}

function minorEnd(scene: Scene, promotedWords: number, usedWords: number): Sentence {
  return say`${hasDomains(gcOf(scene)) ? 'Every' : 'The'} [[minor heap]] is empty again, simply by moving its allocation pointer back:
    ${promotedWords} of ${words(usedWords)} survived.`;
}

export const minorNarrators = {
  [Ocaml5Event.MinorStart]: minorStart,
  [Ocaml5Event.MinorDomain]: (scene) =>
    say`${workers(scene)} share is next: it promotes what its roots lead to, from any minor heap, into its own [[pools|pool]]. Real domains do their shares at once.`,
  [Ocaml5Event.MinorStage]: minorStage,
  [Ocaml5Event.Promote]: promote,
  [Ocaml5Event.Redirect]: redirect,
  [Ocaml5Event.ShortCut]: shortCut,
  [Ocaml5Event.MinorSurvivors]: survivors,
  [Ocaml5Event.MinorEnd]: minorEnd,
} satisfies Narrators;
