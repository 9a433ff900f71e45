/** What the inspector says of a block under this collector. */
import type { BlockWords, Prospects } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import { say } from '../../../../protocol/sentence';
import type { Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { tracedFate } from '../../../textbook/view/sentences/deaths';
import { Stage } from '../../events';
import { copyingOf } from '../reading';

function fate(scene: Scene, block: Block, prospects: Prospects): Sentence {
  const { halves, stage } = copyingOf(scene);
  const hasBegun = stage !== Stage.Idle || scene.moment.eventType?.kind === 'collectionStart';
  return tracedFate(scene, block, prospects, hasBegun && halves.from.contains(block));
}

export const blockWords: Partial<BlockWords> = {
  fate,
  knownFate: ({ heap }, block) =>
    heap.isCondemned(block)
      ? say`It is [[garbage]]: nothing led to it, so it was not copied, and it will go with the rest of [[from-space]].`
      : null,
  whereIs: (area) => `in the ${area.replace('-', ' ')} of the heap`,
  colourRemark: ({ heap }, block) =>
    heap.isCollectable(block)
      ? 'This collector leaves these bits white. A copy is grey or black by where it lies.'
      : null,
};
