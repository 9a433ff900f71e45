/** Which collection will free a block that nothing reaches, and why not an earlier one. */
import type { Prospects } from '../../../../explain/collector-words';
import { Reach } from '../../../../explain/heap/reach';
import { chip, unlessEnded } from '../../../../explain/narration/phrases';
import { watchersOf } from '../../../../explain/queries/watchers';
import type { Scene } from '../../../../explain/scene';
import { code, say } from '../../../../explain/sentence';
import { Colour, NULL, type Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { Phase } from '../../events';
import { ocaml4Of } from '../../of';

/** The old block whose remembered field leads to this young one, or `NULL`. */
function rememberedHolderOf({ heap, moment, rt }: Scene, block: Block): Block {
  const survivors = new Reach(heap, {
    admits: (each) => ocaml4Of(rt).minor.contains(each) || ocaml4Of(rt).minorCollector.isRunning,
  });
  const { count, entries } = ocaml4Of(rt).youngTables.rememberedSet;
  for (const slot of entries.slice(0, count)) survivors.add(heap.targetOf(slot), slot);
  const slot = survivors.spread().pathTo(block)[0]?.slot;
  return slot === undefined ? NULL : moment.holderOf(slot);
}

/** A block that was reachable when the cycle started is marked, whatever has happened since. */
function willBeMarked({ heap, moment, rt }: Scene, block: Block): boolean {
  if (rt.memory.colourOf(block) === Colour.Black) return true;
  const isWhite = (each: Block): boolean =>
    ocaml4Of(rt).major.contains(each) && moment.stateOf(each) !== 'black';
  const pending = new Reach(heap, { admits: isWhite });
  moment.forEachBlock((each) => {
    if (ocaml4Of(rt).major.contains(each) && moment.stateOf(each) === 'grey') pending.add(each);
  });
  const survives = (each: Block): boolean => !isWhite(each) || pending.has(each);
  // An ephemeron's data is marked if it and its keys are, and may lead to the keys of others.
  for (let found = -1; found < pending.spread().size;) {
    found = pending.size;
    for (const ephemeron of ocaml4Of(rt).ephemerons.all()) {
      if (!survives(ephemeron) || !heap.keysOf(ephemeron).every(survives)) continue;
      pending.add(heap.targetOf(heap.dataSlotOf(ephemeron)));
    }
  }
  return pending.has(block);
}

/** The cycle that will find an old block dead, and why it is not an earlier one. */
function findingCycle(scene: Scene, block: Block): { cycle: Sentence; delay: Sentence } {
  const next = say`the next [[major cycle]]`;
  const { phase } = ocaml4Of(scene.rt).cycle;
  if (phase === Phase.Idle) return { cycle: next, delay: [] };
  if (phase !== Phase.Mark)
    return { cycle: next, delay: say`This cycle’s marking is over, and counted it as alive. ` };
  if (!willBeMarked(scene, block)) return { cycle: say`this [[major cycle]]`, delay: [] };
  return {
    cycle: next,
    delay: say`It was alive at some point in this cycle, so this cycle keeps it. `,
  };
}

function youngFate(scene: Scene, block: Block, reviver: Block): Sentence {
  const collection = say`${ocaml4Of(scene.rt).minorCollector.isRunning ? 'This' : 'The next'} [[minor collection]]`;
  const later = say`and only a [[major cycle]] can free it after that`;
  if (reviver === block) {
    return say`${collection} will promote it all the same, because only a [[major cycle]] can queue its [[finaliser]].`;
  }
  const holder = rememberedHolderOf(scene, block);
  if (holder !== NULL) {
    return say`${collection} will promote it all the same, because ${chip(scene, holder)}, an old block that is
      garbage too, leads to it from the [[remembered set]], ${later}.`;
  }
  if (reviver !== NULL) {
    return say`${collection} will promote it all the same, because ${chip(scene, reviver)} has a [[finaliser]] and leads to it, ${later}.`;
  }
  const queues =
    watchersOf(scene, block).length > 0
      ? say`, and queue its ${code('finalise_last')} function`
      : '';
  return say`${collection} will leave it behind${queues}.`;
}

export function knownFate({ heap, rt }: Scene, block: Block): Sentence | null {
  if (rt.memory.colourOf(block) === Colour.Blue)
    return say`No [[root]] leads to it, and the sweeper has just freed it.`;
  if (!heap.isCondemned(block)) return null;
  return say`It is [[garbage]], and the collector knows: marking left it white, so it will be freed when the [[sweeper|sweeping]] gets to it in this cycle.`;
}

export function fate(scene: Scene, block: Block, { reviver, isWatched }: Prospects): Sentence {
  const atExit = unlessEnded(isWatched);
  if (ocaml4Of(scene.rt).minor.contains(block))
    return say`${youngFate(scene, block, reviver)}${atExit}`;

  const { cycle, delay } = findingCycle(scene, block);
  if (reviver === block) {
    return say`${delay}Its [[finaliser]] will be queued by ${cycle}, and the cycle after that can free it.${atExit}`;
  }
  if (reviver !== NULL) {
    return say`${chip(scene, reviver)} leads to it and has a [[finaliser]], so it is kept until that has run, and freed by a cycle after that.`;
  }
  const queues = isWatched ? say`, which also queues its ${code('finalise_last')} function` : '';
  return say`${delay}It will be freed by ${cycle}${queues}.${atExit}`;
}
