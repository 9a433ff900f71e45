/** The steps of a collection. */
import type { Narrators } from '../../../../explain/collector-words';
import { chip, fieldPhrase, plainHolder } from '../../../../explain/narration/phrases';
import { weakName } from '../../../../explain/narration/weak';
import type { Scene } from '../../../../explain/scene';
import { say, words } from '../../../../protocol/sentence';
import { RootKind } from '../../../../machine/events';
import { Fixed } from '../../../../memory/layout';
import type { Block, Slot } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { foundFromRoot } from '../../../textbook/view/sentences/marking';
import { CopyingEvent } from '../../events';
import { copyingOf } from '../reading';

const IS_COPIED = say`is copied into [[to-space]] and joins the queue`;

/** A root in one of the runtime's tables. */
function copiedForTable(scene: Scene, copy: Block): Sentence {
  const { heap, roots, rt } = scene;
  const subject = chip(scene, copy);
  if (rt.finalisers.queued().some(({ value }) => heap.blockOf(value) === copy)) {
    return say`${subject} is to be given to a [[finaliser]] that is waiting to run, so it ${IS_COPIED}.`;
  }
  const root = roots.followedTo(Fixed.Scratch, copy);
  if (root === null) {
    return say`No [[alarm]] is set off from inside a [[finaliser]] or an alarm, so its block, ${subject}, ${IS_COPIED}.`;
  }
  const kind = root.kind === 'finaliser' ? RootKind.FinaliserFunction : RootKind.Memprof;
  return foundFromRoot(scene, copy, Fixed.Scratch, kind, IS_COPIED);
}

/** Whether the slot is on a stack that a continuation holds, and so is no root. */
function isCaptured({ rt: { fibers } }: Scene, slot: Slot): boolean {
  return [...fibers.captured.keys()].some((innermost) =>
    fibers.chainFrom(innermost).some(({ pointer, end }) => slot >= pointer && slot < end),
  );
}

function copied(scene: Scene, _original: Block, copy: Block, slot: Slot): Sentence {
  const { heap, moment, rt } = scene;
  if (slot === Fixed.Scratch) return copiedForTable(scene, copy);
  if (slot === Fixed.GlobalData)
    return foundFromRoot(scene, copy, slot, RootKind.Globals, IS_COPIED);
  if (!copyingOf(scene).halves.to.contains(slot) && !isCaptured(scene, slot)) {
    const kind = rt.staticArea.contains(slot) ? RootKind.Static : RootKind.Stack;
    return foundFromRoot(scene, copy, slot, kind, IS_COPIED);
  }
  const holder = moment.holderOf(slot);
  if (!isCaptured(scene, slot) && heap.isEphemeron(holder)) {
    return say`${chip(scene, copy)} is the data of ${weakName(scene, holder)}, which has no dead key, so it ${IS_COPIED}.`;
  }
  return say`The scan reads ${fieldPhrase(scene, slot)} and finds ${chip(scene, copy)}, which ${IS_COPIED}.`;
}

function scanned(scene: Scene, copy: Block): Sentence {
  const { heap } = scene;
  const subject = chip(scene, copy);
  const passes = say`the [[scan pointer]] moves past it and it turns [[black]]`;
  if (heap.weakKindOf(copy)) {
    return say`The cells of ${subject} are [[weak|weak-pointer]], and are not followed: ${passes}.`;
  }
  if (!heap.isScanned(copy)) return say`${subject} holds raw data and no pointers, so ${passes}.`;
  return say`No field of ${subject} points into [[from-space]] now, so ${passes}.`;
}

function survivors(_scene: Scene, copiedWords: number, usedWords: number): Sentence {
  const met = say`The [[scan pointer]] has met the [[free pointer]]`;
  if (usedWords === 0)
    return say`[[From-space|from-space]] has no blocks, so there is nothing to copy.`;
  if (copiedWords === 0) {
    return say`No [[root]] leads into [[from-space]], so nothing is copied: all ${words(usedWords)} there are [[garbage]].`;
  }
  if (copiedWords === usedWords) {
    return say`${met}, so the copying is over: all ${words(usedWords)} were alive.`;
  }
  return say`${met}, with ${words(copiedWords)} copied. The rest, ${words(usedWords - copiedWords)},
    is [[garbage]] that the scan never came to.`;
}

export const copyingNarrators = {
  [CopyingEvent.CopyStart]: () =>
    say`Two pointers start at the head of [[to-space]]: copies will go at the [[free pointer]], and the
      [[scan pointer]] will come behind, reading their fields. The [[roots|root]] are followed first.`,
  [CopyingEvent.Copy]: copied,
  [CopyingEvent.Forward]: (scene, slot, _original, copy) =>
    say`${plainHolder(scene, slot, copy)} still had the old address of ${chip(scene, copy)}, so it
      follows the [[forwarding pointer]] left there. Nothing is copied twice.`,
  [CopyingEvent.Scanned]: scanned,
  [CopyingEvent.Survivors]: survivors,
  [CopyingEvent.Discard]: () =>
    say`Nothing in [[from-space]] is needed now, so it is emptied at a stroke, by moving its
      [[allocation pointer]] back to the start.`,
  [CopyingEvent.Flip]: (scene) =>
    say`The [[flip]]: the halves change roles. The one with the survivors is [[from-space]] now, and the
      other’s ${words(copyingOf(scene).halves.to.sizeWords)} stand idle as [[to-space]].`,
} satisfies Record<CopyingEvent, Narrators[number]>;
