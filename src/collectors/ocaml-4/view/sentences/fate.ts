/** Which collection will free a block that nothing reaches, and why not an earlier one. */
import type { Prospects } from '../../../../explain/collector-words';

import { chip, unlessEnded } from '../../../../explain/narration/phrases';
import { watchersOf } from '../../../../explain/queries/watchers';
import type { Scene } from '../../../../explain/scene';
import { code, say } from '../../../../protocol/sentence';
import { Colour, NULL, type Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { holderAmong, willBeFound } from '../../../generational/view/survivors';
import { Phase } from '../../events';
import { ocaml4Of } from '../../of';

/** The old block whose remembered field leads to this young one, or `NULL`. */
function rememberedHolderOf(scene: Scene, block: Block): Block {
  const { minor, minorCollector, youngTables } = ocaml4Of(scene.rt);
  const { count, entries } = youngTables.rememberedSet;
  return holderAmong(
    scene,
    entries.slice(0, count),
    block,
    (each) => minor.contains(each) || minorCollector.isRunning,
  );
}

/** A block that was reachable when the cycle started is marked, whatever has happened since. */
function willBeMarked(scene: Scene, block: Block): boolean {
  const { major, memory } = ocaml4Of(scene.rt);
  return (
    memory.colourOf(block) === Colour.Black ||
    willBeFound(scene, block, (each) => major.contains(each))
  );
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
