import type { Scene } from '../../../../explain/scene';
import { say } from '../../../../protocol/sentence';
import type { Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import type { ReferenceCounting } from '../../collector';

export const countingOf = ({ rt }: Scene): ReferenceCounting => rt.collector as ReferenceCounting;

export const countOf = (scene: Scene, block: Block): number =>
  countingOf(scene).headers.countOf(block);

/** Ends a sentence about a block that has just gained a reference. */
export const rises = (scene: Scene, block: Block): Sentence =>
  say`[[count]] rises to ${countOf(scene, block)}`;

/** The same for one that has lost one, with what comes of that. */
export function falls(scene: Scene, block: Block, atZero: Sentence): Sentence {
  const count = countOf(scene, block);
  const fall = say`[[count]] falls to ${count}`;
  if (count === 0) return say`${fall}${atZero}`;
  const state = scene.moment.stateOf(block);
  if (state === 'leaked') {
    return say`${fall}, and no further: only a dead [[cycle]] holds it, so it has [[leaked|leak]], unknown to the collector`;
  }
  return state === 'suspect' ? say`${fall}, which makes it a [[candidate]]` : fall;
}
