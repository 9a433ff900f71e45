/** What a name in the editor stands for at one step. */
import { NULL, fieldSlot, type Block } from '../../memory/value';
import type { NameDetail } from '../../protocol';
import type { Name } from '../code/names';
import type { Scene } from '../scene';

/** Of several calls that bind the variable, the innermost. */
function blockOf({ heap, roots, vocabulary }: Scene, { path, definition }: Name): Block {
  if (definition === null) return NULL;
  const units = vocabulary.map.units.filter(({ isUsers }) => isUsers);
  // Two instances of a functor share the places of their definitions.
  const owner = /^([A-Z][\w']*)\./.exec(path)?.[1];
  for (const { stamp, name, target } of roots.named.toReversed()) {
    if (stamp === undefined || (owner !== undefined && name !== owner)) continue;
    for (const { scope } of units) {
      const fields = scope.fieldsTo(stamp, definition.file, definition.start);
      if (fields === null) continue;
      return fields.reduce(
        (module, index) =>
          module !== NULL && heap.isScanned(module) && index < heap.memory.sizeOf(module)
            ? heap.targetOf(fieldSlot(module, index))
            : NULL,
        target,
      );
    }
  }
  return NULL;
}

export function describeName(scene: Scene, offset: number): NameDetail | null {
  const found = scene.vocabulary.nameAt(offset);
  if (found === null) return null;
  const { name, span } = found;
  const block = blockOf(scene, name);
  const isKnown =
    block !== NULL && scene.heap.rt.isInValueArea(block) && scene.heap.memory.sizeOf(block) > 0;
  return { span, type: name.type, block: isKnown ? scene.labels.ref(block) : null };
}
