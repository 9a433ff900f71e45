/** This collector's side of what the program does: allocating, storing and calling `Gc`. */
import type { CollectingCall, Narrators } from '../../../../explain/collector-words';
import { chip, fieldPhrase } from '../../../../explain/narration/phrases';
import { weakName } from '../../../../explain/narration/weak';
import type { Scene } from '../../../../explain/scene';
import { say, words } from '../../../../protocol/sentence';
import { GcCall } from '../../../../machine/events';
import { Colour, NULL, type Block, type Slot, type Value } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { TURNS_GREY } from '../../../textbook/view/sentences/marking';
import { effectOfCall as wholeCollection } from '../../../textbook/view/sentences/program';
import { MarkSweepEvent } from '../../events';
import { barrierOf, markSweepOf } from '../reading';

function roomTaken(scene: Scene, _block: Block, room: string): Sentence {
  const hole = say`${room} of the first [[hole]] that is large enough`;
  return markSweepOf(scene).isMarking
    ? say`${hole}; it is made [[black]], so that the marking under way will keep it`
    : hole;
}

/** The white block that the value points to, or `NULL`. */
function whiteTarget(scene: Scene, value: Value): Block {
  const { marker, space } = markSweepOf(scene);
  return space.holds(value) && marker.reached(value) === NULL
    ? scene.rt.memory.enclosing(value)
    : NULL;
}

function unguarded(scene: Scene, slot: Slot, stored: Block, overwritten: Block): Sentence | null {
  const untold = say`there is no [[barrier|write-barrier]] to tell the marker`;
  if (stored !== NULL && scene.rt.memory.colourOf(scene.moment.holderOf(slot)) === Colour.Black) {
    return say`a [[black]] block now points to a [[white]] one, and ${untold}`;
  }
  if (overwritten === NULL || overwritten === stored) return null;
  return say`that cuts a path to ${chip(scene, overwritten)}, which is still [[white]], and ${untold}`;
}

/** The store is a step before whatever the barrier does about it. */
function afterStore(scene: Scene, slot: Slot, old: Value): Sentence | null {
  const gc = markSweepOf(scene);
  if (!gc.isMarking || !gc.contains(slot)) return null;
  const stored = whiteTarget(scene, scene.rt.memory.load(slot));
  const overwritten = whiteTarget(scene, old);
  switch (barrierOf(gc)?.name) {
    case 'insertion':
      return stored === NULL
        ? say`no [[white]] block is stored, so the [[insertion barrier]] has nothing to do`
        : say`marking is under way and that value is [[white]], so the [[insertion barrier]] steps in`;
    case 'deletion':
      return overwritten === NULL
        ? say`no pointer to a [[white]] block is overwritten, so the [[deletion barrier]] has nothing to do`
        : say`marking is under way and the old value is [[white]], so the [[deletion barrier]] steps in`;
    default:
      return unguarded(scene, slot, stored, overwritten);
  }
}

function effectOfCall(scene: Scene, call: CollectingCall, argument: number): Sentence {
  const gc = markSweepOf(scene);
  if (call === GcCall.MajorSlice && barrierOf(gc) !== null) {
    if (!gc.isMarking) return say`[[incremental marking]] will start now, with its first turn`;
    return say`the marker will take one turn${argument > 0 ? `, of about ${words(argument)}` : ''}`;
  }
  if (!gc.isMarking) return wholeCollection(scene, call);
  const finish = say`the collector will finish the [[collection]] that is under way`;
  if (call === GcCall.Major) return finish;
  return say`${finish}, and then run ${call === GcCall.Minor ? 'a whole one' : 'two whole ones'}`;
}

export const programWords = { roomTaken, afterStore, effectOfCall };

export const barrierNarrators: Narrators = {
  [MarkSweepEvent.ShadeStored]: (scene, block, slot) =>
    say`The marker may already be past ${fieldPhrase(scene, slot)}, so the [[insertion barrier]] sees to what
      was stored there: ${chip(scene, block)} ${TURNS_GREY}.`,
  [MarkSweepEvent.ShadeInitial]: (scene, block, _slot, holder) =>
    say`The new ${chip(scene, holder)} is [[black]] and will not be scanned, so the [[insertion barrier]] sees
      to what it holds: ${chip(scene, block)} ${TURNS_GREY}.`,
  [MarkSweepEvent.ShadeOverwritten]: (scene, block) =>
    say`That may have been the marker’s last path to ${chip(scene, block)}, so the [[deletion barrier]] sees to
      it: it ${TURNS_GREY}.`,
  [MarkSweepEvent.ShadeCaptured]: (scene, block, _slot, continuation) =>
    say`The stack in ${chip(scene, continuation)} is no longer a [[root]], and the last look at the roots would
      miss it, so it is scanned now: ${chip(scene, block)} ${TURNS_GREY}.`,
  [MarkSweepEvent.ShadeResumed]: (scene, block, _slot, continuation) =>
    say`The marker has not scanned ${chip(scene, continuation)}, and no barrier will see its stack once that runs,
      so it is scanned now: ${chip(scene, block)} ${TURNS_GREY}.`,
  [MarkSweepEvent.ShadeWeak]: (scene, block, holder) =>
    say`The marker does not follow the [[weak|weak-pointer]] cells of ${weakName(scene, holder)}, but through one
      the program now has ${chip(scene, block)}, which therefore ${TURNS_GREY}.`,
};
