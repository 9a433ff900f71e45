/** Weak arrays and ephemerons, under the names by which the program knows them. */
import { GcEvent } from '../../machine/events';
import { DATA_FIELD, FIRST_KEY_FIELD } from '../../memory/ephemeron';
import type { Block } from '../../memory/value';
import type { Sentence } from '../../protocol';
import type { Narrators } from '../collector-words';
import type { Scene } from '../scene';
import { say } from '../../protocol/sentence';
import { byName, chip, fieldPhrase } from './phrases';

/** A variable that points to the block, or else the field that does. Null if neither is known. */
export function placeOf(scene: Scene, block: Block): Sentence | null {
  if (scene.roots.variableOf(block)) return say`${byName(scene, block)}`;
  const way = scene.weakTables.wayTo(block);
  return way.length > 1 ? fieldPhrase(scene, way.at(-1)!.slot) : null;
}

/** "the weak set `names`", "the weak array in the `cache` field of `t`". */
function described(scene: Scene, noun: Sentence, block: Block): Sentence {
  const place = placeOf(scene, block);
  if (place === null) return say`${chip(scene, block)}`;
  return say`the ${noun} ${scene.roots.variableOf(block) ? '' : 'in '}${place}`;
}

/** What the program would call the thing that this weak array or ephemeron is, or is part of. */
export function weakName(scene: Scene, holder: Block): Sentence {
  const table = scene.weakTables.tableOf(holder);
  if (table?.kind === 'weak set') return described(scene, say`weak set`, table.block);
  if (table) return say`an entry of ${described(scene, say`[[ephemeron]] table`, table.block)}`;
  return described(
    scene,
    scene.heap.weakKindOf(holder) === 'ephemeron' ? say`[[ephemeron]]` : say`weak array`,
    holder,
  );
}

function weakClear(scene: Scene, holder: Block, index: number, dead: Block): Sentence {
  const cause = scene.words.foundDead(scene, dead, 'weak');
  const owner = weakName(scene, holder);
  if (index === DATA_FIELD)
    return say`${cause}, because a key of ${owner} is dead, so its data is emptied.`;
  if (scene.heap.weakKindOf(holder) === 'ephemeron') {
    return say`${cause}, and a key does not keep its block alive, so ${owner} loses that key, and its data with it.`;
  }
  const effect = scene.weakTables.tableOf(holder)
    ? say`it drops out of ${owner}`
    : say`cell ${String(index - FIRST_KEY_FIELD)} of ${owner} is emptied`;
  return say`${cause}, and a [[weak pointer]] does not keep it alive, so ${effect}.`;
}

export const weakNarrators = { [GcEvent.WeakClear]: weakClear } satisfies Narrators;
