/** Each change of a count, with its cause; and the freeing of a block. */
import type { Narrators } from '../../../../explain/collector-words';
import { lineAt } from '../../../../explain/narration/actors';
import { chip, fieldPhrase, plainHolder, roomOf } from '../../../../explain/narration/phrases';
import { weakName } from '../../../../explain/narration/weak';
import type { Scene } from '../../../../explain/scene';
import { count, say } from '../../../../protocol/sentence';
import { RootKind } from '../../../../machine/events';
import { NULL, type Block, type Slot } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { CountEvent } from '../../events';
import { waitsForCollection } from '../../root-counts';
import { countingOf, falls, rises } from './phrases';

const JOINS = say`, and it joins the [[work list]]`;
const WAITS = say`, and it waits on the [[work list]] until a [[recount]] shows that the stack has not picked it up`;

/** "A recount at line 5". The line is where the safe point is, which may be past the cause. */
function recount(scene: Scene): Sentence {
  const line = lineAt(scene, scene.userSite);
  return say`a [[recount]]${line === null ? '' : ` at line ${line}`}`;
}

export const isAwaitingCollection = ({ rt: { finalisers } }: Scene, block: Block): boolean =>
  [finalisers.first, finalisers.last].some(({ entries }) =>
    entries.some((entry) => entry.value === block && waitsForCollection(entry)),
  );

/** What the running code has in hand is as good as on the stack. */
const isOnStack = (kind: RootKind): boolean =>
  kind === RootKind.Stack || kind === RootKind.Primitive;

function gainRoot(scene: Scene, block: Block, slot: Slot, kind: RootKind): Sentence {
  const subject = chip(scene, block);
  const effect = say`so its ${rises(scene, block)}`;
  if (kind === RootKind.FinaliserValue) {
    return say`The collector holds ${subject} for the sake of its [[finaliser]], ${effect}.`;
  }
  if (kind === RootKind.FinaliserFunction) {
    return say`${subject} is a [[finaliser]]’s function, and so a [[root]], and its ${rises(scene, block)}.`;
  }
  const { pointer, end } = scene.rt.stack;
  const variable = scene.roots.named.find(
    (root) =>
      root.target === block && root.stamp !== undefined && root.slot >= pointer && root.slot < end,
  );
  const unnamed = isOnStack(kind) ? say`the [[stack]]` : plainHolder(scene, slot, block);
  return say`${recount(scene)} finds that ${variable?.phrase ?? unnamed} now holds ${subject}, ${effect}.`;
}

function loseRoot(scene: Scene, block: Block, _slot: Slot, kind: RootKind): Sentence {
  const subject = chip(scene, block);
  const effect = say`so its ${falls(scene, block, JOINS)}`;
  if (isAwaitingCollection(scene, block)) {
    return say`The collector has held ${subject} back from its [[finaliser]] until this [[collection]], and now lets go, ${effect}.`;
  }
  return say`${recount(scene)} finds that ${isOnStack(kind) ? say`the [[stack]]` : 'the runtime'} no longer holds ${subject}, ${effect}.`;
}

function loseData(scene: Scene, block: Block, _slot: Slot, ephemeron: Block): Sentence {
  const { dying } = countingOf(scene).cascade;
  const owner = weakName(scene, ephemeron);
  const subject = chip(scene, block);
  if (dying === NULL) {
    return say`${subject} is no longer the data of ${owner}, so its ${falls(scene, block, WAITS)}.`;
  }
  const cause = dying === ephemeron ? 'is dead' : 'has lost a key';
  return say`${owner} ${cause}, and lets go of its data, ${subject}, whose ${falls(scene, block, JOINS)}.`;
}

function free(scene: Scene, block: Block, isCondemned: number): Sentence {
  const waiting = countingOf(scene).counts.workList.length;
  const cause = isCondemned ? 'was held only by dead blocks' : say`has a [[count]] of 0`;
  const more =
    waiting === 0
      ? ''
      : say` ${count(waiting, 'more block is', 'more blocks are')} on the [[work list]].`;
  return say`${chip(scene, block)} ${cause}, so it is freed: its ${roomOf(scene, block)} can be used again.${more}`;
}

export const COUNT_NARRATORS: Narrators = {
  [CountEvent.GainNewField]: (scene, block, _slot, holder) =>
    say`The new block, ${chip(scene, holder)}, points to ${chip(scene, block)}, whose ${rises(scene, block)}.`,
  [CountEvent.GainStore]: (scene, block, slot) =>
    say`${fieldPhrase(scene, slot)} now points to ${chip(scene, block)}, whose ${rises(scene, block)}.`,
  [CountEvent.GainRoot]: gainRoot,
  [CountEvent.GainData]: (scene, block, _slot, ephemeron) =>
    say`${chip(scene, block)} is now the data of ${weakName(scene, ephemeron)}, which is counted like a field until a key dies, so its ${rises(scene, block)}.`,
  [CountEvent.LoseStore]: (scene, block, slot) =>
    say`${fieldPhrase(scene, slot)} no longer points to ${chip(scene, block)}, whose ${falls(scene, block, WAITS)}.`,
  [CountEvent.GainCaptured]: (scene, block, _slot, continuation) =>
    say`The stack in ${chip(scene, continuation)} is no [[root]], so its pointers are counted like fields. One is to ${chip(scene, block)}, whose ${rises(scene, block)}.`,
  [CountEvent.LoseResumed]: (scene, block, _slot, continuation) =>
    say`${chip(scene, continuation)} gives up its stack, and with it a counted pointer to ${chip(scene, block)}, whose ${falls(scene, block, WAITS)}.`,
  [CountEvent.LoseRoot]: loseRoot,
  [CountEvent.LoseField]: (scene, block, _slot, holder) =>
    say`${chip(scene, holder)} is dead, and lets go of ${chip(scene, block)}, whose ${falls(scene, block, JOINS)}.`,
  [CountEvent.LoseData]: loseData,
  [CountEvent.Free]: free,
};
