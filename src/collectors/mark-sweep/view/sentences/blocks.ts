/** What the inspector says of a block under this collector. */
import type { BlockWords, Prospects } from '../../../../explain/collector-words';
import { Reach } from '../../../../explain/heap/reach';
import type { Scene } from '../../../../explain/scene';
import { say } from '../../../../protocol/sentence';
import { Colour, type Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { tracedFate } from '../../../textbook/view/sentences/deaths';
import { isInTurns, lossOf, markSweepOf } from '../reading';

/** Whether it is marked, or a grey block leads to it through white ones. */
function willBeMarked(scene: Scene, block: Block): boolean {
  const { heap, rt } = scene;
  const { marker, space } = markSweepOf(scene);
  if (rt.memory.colourOf(block) !== Colour.White) return true;
  const pending = new Reach(heap, {
    admits: (each) => space.contains(each) && rt.memory.colourOf(each) !== Colour.Black,
  });
  for (const grey of [marker.scanning, ...marker.workList]) pending.add(grey);
  return pending.spread().has(block);
}

function fate(scene: Scene, block: Block, prospects: Prospects): Sentence {
  if (!markSweepOf(scene).isMarking) return tracedFate(scene, block, prospects, false);
  if (!willBeMarked(scene, block)) return tracedFate(scene, block, prospects, true);
  const floats = isInTurns(markSweepOf(scene)) ? say`, so it is [[floating garbage]]` : '';
  return say`The marking under way counts it as alive${floats}. ${tracedFate(scene, block, prospects, false)}`;
}

function knownFate({ heap, rt }: Scene, block: Block): Sentence | null {
  if (!heap.isCondemned(block)) return null;
  return rt.memory.colourOf(block) === Colour.Blue
    ? say`No [[root]] leads to it, and the sweeper has just freed it.`
    : say`It is [[garbage]], and the collector knows: marking left it [[white]], so it will be freed when the [[sweeper|sweeping]] gets to it.`;
}

export const blockWords: Partial<BlockWords> = {
  fate,
  knownFate,
  whileAlive: (scene, block) =>
    lossOf(markSweepOf(scene))?.block === block
      ? say`Yet marking has missed it: it is a [[lost block]], which the sweep would free.`
      : null,
};
