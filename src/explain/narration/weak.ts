/** Weak arrays and ephemerons, under the names by which the program knows them. */
import { Ocaml4Event } from '../../collectors/ocaml-4/events';
import { ocaml4Of } from '../../collectors/ocaml-4/of';
import { GcEvent } from '../../machine/events';
import { DATA_FIELD, FIRST_KEY_FIELD } from '../../memory/ephemeron';
import type { Block } from '../../memory/value';
import type { Sentence } from '../../protocol';
import type { Scene } from '../scene';
import { say } from '../sentence';
import { marked } from './marking';
import type { Narrators } from './narrator';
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
  const { heap, rt } = scene;
  const cause = ocaml4Of(rt).minor.contains(dead)
    ? 'did not survive the minor collection'
    : 'was not marked';
  const [block, owner] = [chip(scene, dead), weakName(scene, holder)];
  if (index === DATA_FIELD)
    return say`${block} ${cause}, because a key of ${owner} is dead, so its data is emptied.`;
  if (heap.weakKindOf(holder) === 'ephemeron') {
    return say`${block} ${cause}, and a key does not keep its block alive, so ${owner} loses that key, and its data with it.`;
  }
  const effect = scene.weakTables.tableOf(holder)
    ? say`it drops out of ${owner}`
    : say`cell ${String(index - FIRST_KEY_FIELD)} of ${owner} is emptied`;
  return say`${block} ${cause}, and a [[weak pointer]] does not keep it alive, so ${effect}.`;
}

export const weakNarrators = {
  [Ocaml4Event.EphemeronKeep]: (scene, data, ephemeron) =>
    say`${weakName(scene, ephemeron)} and all its keys are alive, so its data, ${chip(scene, data)}, ${marked(scene, data)}.`,
  [Ocaml4Event.WeakMark]: (scene, block, holder) =>
    say`The program uses a [[weak|weak-pointer]] cell of ${weakName(scene, holder)} during marking and may now hold on to
      ${chip(scene, block)}, which therefore ${marked(scene, block)}.`,
  [GcEvent.WeakClear]: weakClear,
  [Ocaml4Event.CleanStart]: () =>
    say`Marking is over, and what is still [[white]] is dead; before it is freed, the [[weak pointers|weak-pointer]] to it must be emptied.`,
} satisfies Partial<Narrators>;
