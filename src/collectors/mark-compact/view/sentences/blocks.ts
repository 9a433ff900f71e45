/** What the inspector says of a block under this collector. */
import type { BlockWords, Prospects } from '../../../../explain/collector-words';
import type { Scene } from '../../../../explain/scene';
import { say } from '../../../../protocol/sentence';
import { Colour, NULL, type Block } from '../../../../memory/value';
import type { Sentence } from '../../../../protocol';
import { tracedFate } from '../../../textbook/view/sentences/deaths';
import { Pass } from '../../events';
import { destinationOf, markCompactOf } from '../reading';
import { wordOf } from './places';

function fate(scene: Scene, block: Block, prospects: Prospects): Sentence {
  const { moment, rt } = scene;
  const isMarking =
    markCompactOf(scene).slider.pass === Pass.Mark || moment.eventType?.kind === 'collectionStart';
  return tracedFate(
    scene,
    block,
    prospects,
    isMarking && rt.memory.colourOf(block) === Colour.White,
  );
}

function knownFate({ heap, rt }: Scene, block: Block): Sentence | null {
  if (!heap.isCondemned(block)) return null;
  return rt.memory.colourOf(block) === Colour.Blue
    ? say`No [[root]] leads to it, so it has been given no [[new address]], and its words are free.`
    : say`It is [[garbage]], and the collector knows: marking left it [[white]], so it will get no [[new address]].`;
}

function notes(scene: Scene, block: Block): Sentence[] {
  const gc = markCompactOf(scene);
  const destination = scene.heap.isCollectable(block) ? destinationOf(gc, block) : NULL;
  if (destination === NULL || destination === block) return [];
  const plan = say`It is at ${wordOf(scene, block)}, and its [[new address]] is ${wordOf(scene, destination)}.`;
  if (gc.slider.pass === Pass.Addresses) return [plan];
  return [
    say`${plan} A pointer that has been updated holds that address already, but is shown as leading to the block.`,
  ];
}

export const blockWords: Partial<BlockWords> = { fate, knownFate, notes };
