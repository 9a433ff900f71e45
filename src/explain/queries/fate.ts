/** When a block that nothing reaches will go. The collector may be far from finding out. */
import { NULL, type Block } from '../../memory/value';
import { BlockFlag, type Sentence } from '../../protocol';
import { Reach } from '../heap/reach';
import type { Scene } from '../scene';
import { capitalised, say } from '../../protocol/sentence';
import { watchersOf } from './watchers';

/** The dead block with a `Gc.finalise` function that will bring this one back with it, or `NULL`. */
function reviverOf(scene: Scene, block: Block): Block {
  const { heap, rt } = scene;
  const revived = new Reach(heap, { admits: (each) => !scene.isReachable(each) });
  for (const { value } of rt.finalisers.first.entries) revived.add(heap.blockOf(value));
  return revived.spread().pathTo(block)[0]?.block ?? NULL;
}

export function fateOf(scene: Scene, block: Block): Sentence {
  const { rt } = scene;
  const known = scene.words.knownFate(scene, block);
  if (known) return capitalised(known);
  const isWeaklyHeld = (scene.moment.badgesOf(block) & BlockFlag.WeaklyHeld) !== 0;
  const verdict = isWeaklyHeld
    ? say`Only a [[weak pointer]] leads to it, so it is [[garbage]], unless the program takes it out in time.`
    : say`No [[root]] leads to it: it is [[garbage]] that the collector has not noticed yet.`;
  const isWatched = watchersOf(scene, block).length > 0;
  if (rt.outcome !== null || (isWatched && rt.exit.cause !== null)) {
    return say`${verdict} The program has ended with no last collection, so it is never freed${isWatched ? say`, and its [[finaliser]] never runs` : ''}.`;
  }
  const fate = scene.words.fate(scene, block, { reviver: reviverOf(scene, block), isWatched });
  return say`${verdict} ${capitalised(fate)}`;
}
