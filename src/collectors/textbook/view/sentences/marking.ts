/** The steps of `ThreeColourMarker`. */
import type { DeathWords, Narrators } from '../../../../explain/collector-words';
import { chip, fieldPhrase, holderPhrase } from '../../../../explain/narration/phrases';
import type { Scene } from '../../../../explain/scene';
import { say } from '../../../../protocol/sentence';
import { RootKind } from '../../../../machine/events';
import type { Block, Slot } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { TextbookEvent } from '../../events';
import { deathWords } from './deaths';

export const TURNS_GREY = say`turns [[grey]] and joins the [[work list]]`;

/** "`xs` is a root and points to B, which …." For any tracing collector; `effect` fills the gap. */
export function foundFromRoot(
  scene: Scene,
  block: Block,
  slot: Slot,
  kind: RootKind,
  effect: Sentence,
): Sentence {
  const subject = chip(scene, block);
  if (kind === RootKind.Globals) {
    return say`The table of all modules and constants is a [[root]], so ${subject} ${effect}.`;
  }
  if (kind === RootKind.FinaliserFunction) {
    return say`A [[finaliser]]’s function is a [[root]] until it has run, so ${subject} ${effect}.`;
  }
  const rootKind = scene.roots.followedTo(slot, block)?.kind;
  const holder = holderPhrase(scene, slot, block);
  if (kind === RootKind.Static && rootKind !== 'global' && rootKind !== 'local') {
    return say`Data in the [[static area]] counts as a [[root]], and ${holder} points to ${subject}, which ${effect}.`;
  }
  const isSaid =
    Array.isArray(holder) && holder.some((part) => part.kind === 'term' && part.term === 'root');
  return say`${holder}${isSaid ? '' : say` is a [[root]] and`} points to ${subject}, which ${effect}.`;
}

function scanned(scene: Scene, block: Block): Sentence {
  const { heap } = scene;
  const leaves = say`it leaves the [[work list]] and turns [[black]]`;
  const subject = chip(scene, block);
  if (heap.weakKindOf(block)) {
    return say`The cells of ${subject} are [[weak|weak-pointer]], and are not followed: ${leaves}.`;
  }
  if (!heap.isScanned(block)) return say`${subject} holds raw data and no pointers, so ${leaves}.`;
  return say`Every field of ${subject} has been scanned and none leads to a [[white]] block now, so ${leaves}.`;
}

export const MARKING_NARRATORS: Narrators = {
  [TextbookEvent.MarkRoot]: (scene, block, slot, kind: RootKind) =>
    foundFromRoot(scene, block, slot, kind, TURNS_GREY),
  [TextbookEvent.MarkFind]: (scene, block, slot) =>
    say`The marker scans ${fieldPhrase(scene, slot)} and finds ${chip(scene, block)}, which ${TURNS_GREY}.`,
  [TextbookEvent.MarkScanned]: scanned,
};

export const MARKING_DEATH_WORDS: DeathWords = deathWords({
  unreached: say`is still [[white]] when marking has found all that the program can reach`,
  kept: 'marked',
  activity: 'mark',
});
