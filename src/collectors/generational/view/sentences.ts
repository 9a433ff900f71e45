/** The sentences that are true of both of OCaml's collectors. */
import { chip, holderPhrase, plainHolder } from '../../../explain/narration/phrases';
import type { Scene } from '../../../explain/scene';
import { say } from '../../../protocol/sentence';
import { MemprofCallback, RootKind } from '../../../machine/events';
import { NULL, type Block, type Slot } from '../../../memory/value';
import type { Sentence } from '../../../protocol';

export const redirect = (scene: Scene, slot: Slot, _young: Block, copy: Block): Sentence =>
  say`${plainHolder(scene, slot, copy)} still had the old address of ${chip(scene, copy)}, so it
    follows the [[forwarding pointer]] left there, and now points to the copy.`;

export function shortCut(scene: Scene, slot: Slot, lazy: Block): Sentence {
  const holder = plainHolder(scene, slot, lazy);
  return say`${chip(scene, lazy)} has been forced, so the collector makes ${holder} hold its result
    directly, and skips the [[lazy|lazy-value]] block.`;
}

/** `marked` is what the block does: "turns grey". */
export function fromRoot(
  scene: Scene,
  block: Block,
  slot: Slot,
  kind: RootKind,
  marked: Sentence,
): Sentence {
  const subject = chip(scene, block);
  if (kind === RootKind.Globals)
    return say`The table of all modules and constants is a [[root]], so ${subject} ${marked}.`;
  if (kind === RootKind.FinaliserFunction) {
    return say`A [[finaliser]]’s function is a [[root]] until it has run, so ${subject} ${marked}.`;
  }
  const root = scene.roots.followedTo(slot, block);
  const isVariable = root?.kind === 'global' || root?.kind === 'local';
  const holder = holderPhrase(scene, slot, block);
  if (kind === RootKind.Static && !isVariable) {
    return say`Data in the [[static area]] counts as a [[root]], and ${holder} points to ${subject}, which ${marked}.`;
  }
  const isSaid =
    Array.isArray(holder) && holder.some((part) => part.kind === 'term' && part.term === 'root');
  return say`${holder}${isSaid ? '' : say` is a [[root]] and`} points to ${subject}, which ${marked}.`;
}

export function memprofCause(callback: MemprofCallback, block: Block): string {
  return {
    [MemprofCallback.AllocMinor]: `${block === NULL ? 'is being' : 'has been'} allocated in the minor heap`,
    [MemprofCallback.AllocMajor]: 'has been allocated in the major heap',
    [MemprofCallback.Promote]: 'has been promoted',
    [MemprofCallback.DeallocMinor]: 'has died young',
    [MemprofCallback.DeallocMajor]: 'has died in the major heap',
  }[callback];
}
