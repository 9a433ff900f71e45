/** Which collection will free a block that nothing reaches, and why not an earlier one. */
import type { Prospects } from '../../../../explain/collector-words';
import { chip, unlessEnded } from '../../../../explain/narration/phrases';
import { weakName } from '../../../../explain/narration/weak';
import type { Scene } from '../../../../explain/scene';
import { code, say } from '../../../../protocol/sentence';
import { NULL, type Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { holderAmong, willBeFound } from '../../../generational/view/survivors';
import { bitsOf, gcOf, slotsIn } from '../reading';

/** Why a minor collection will keep it, or null if it will not. */
function whyKept(scene: Scene, block: Block, reviver: Block): Sentence | null {
  if (reviver === block) return say`only a major cycle can queue its [[finaliser]]`;
  const gc = gcOf(scene);
  const holderIn = (table: 'rememberedSet' | 'weakCells'): Block =>
    holderAmong(
      scene,
      slotsIn(gc, table),
      block,
      (each) => gc.minor.contains(each) || gc.minorCollector.isRunning,
    );
  const old = holderIn('rememberedSet');
  if (old !== NULL)
    return say`${chip(scene, old)}, an old block that is garbage too, leads to it from the [[remembered set]]`;
  if (reviver !== NULL) return say`${chip(scene, reviver)} has a [[finaliser]] and leads to it`;
  const weak = holderIn('weakCells');
  return weak === NULL
    ? null
    : say`${weakName(scene, weak)} leads to it, and in OCaml 5 only a major cycle empties a weak cell`;
}

function youngFate(scene: Scene, block: Block, { reviver, isWatched }: Prospects): Sentence {
  const collection = say`${gcOf(scene).minorCollector.isRunning ? 'This' : 'The next'} [[minor collection]]`;
  const reason = whyKept(scene, block, reviver);
  if (reason !== null) return say`${collection} will promote it all the same, because ${reason}.`;
  return say`${collection} will leave it behind${isWatched ? say`, and queue its ${code('finalise_last')} function` : ''}.`;
}

function oldFate(scene: Scene, block: Block, { reviver, isWatched }: Prospects): Sentence {
  if (reviver !== NULL && reviver !== block) {
    return say`${chip(scene, reviver)} leads to it and has a [[finaliser]], so it is kept until that has run, and freed by a later cycle.`;
  }
  const { heap, memory } = gcOf(scene);
  const isKept =
    memory.colourOf(block) === heap.colours.marked ||
    willBeFound(scene, block, (each) => heap.contains(each));
  const finder = isKept
    ? say`It was alive or new at some point in this cycle, so this cycle keeps it. The next [[major cycle]]`
    : say`This [[major cycle]]`;
  if (reviver === block)
    return say`${finder} will queue its [[finaliser]], and a later one can free it.`;
  const queues = isWatched ? say` and queue its ${code('finalise_last')} function` : '';
  return say`${finder} will leave it [[unmarked]]${queues}, and the one after will [[sweep|sweeping]] it away.`;
}

export function fate(scene: Scene, block: Block, prospects: Prospects): Sentence {
  const told = gcOf(scene).minor.contains(block) ? youngFate : oldFate;
  return say`${told(scene, block, prospects)}${unlessEnded(prospects.isWatched)}`;
}

export function knownFate(scene: Scene, block: Block): Sentence | null {
  const { heap, memory } = gcOf(scene);
  if (block === heap.sweeper.dying)
    return say`No [[root]] leads to it, and the sweeper has just freed it.`;
  if (!scene.heap.isCondemned(block)) return null;
  const { garbage } = heap.colours;
  if (memory.colourOf(block) !== garbage) {
    return say`It is [[garbage]], and the collector knows: marking is over and has left it [[unmarked]]. Once the [[colours rotate|rotation]], the next cycle will sweep it away.`;
  }
  const when =
    heap.areas.at(block)?.kind === 'pool'
      ? say`its [[pool]] is [[swept|sweeping]]`
      : say`the [[sweeper|sweeping]] gets to it`;
  return say`It is [[garbage]], and its header says so: the last cycle left it unmarked, and the bits ${bitsOf(garbage)} now mean garbage. It will be freed in this cycle, when ${when}.`;
}
