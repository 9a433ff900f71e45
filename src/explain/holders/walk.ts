import { NULL, Tag, WORD_BYTES, type Block } from '../../memory/value';
import type { Scene } from '../scene';

/**
 * Visits the blocks that this one keeps alive: its fields, what its stacks hold, or an ephemeron's data while its keys
 * are alive. `field` is the index of the pointer.
 */
export function forEachHeld(
  scene: Scene,
  block: Block,
  visit: (child: Block, field: number) => void,
): void {
  const { heap } = scene;
  const { memory } = heap;
  if (heap.isContinuation(block)) {
    heap.forEachSuspended(block, (slot, field) => {
      const child = heap.targetOf(slot);
      if (child !== NULL && !heap.isOutside(child)) visit(child, field);
    });
  } else if (heap.isScanned(block)) {
    const size = memory.sizeOf(block);
    for (let field = memory.firstValueField(block); field < size; field++) {
      const child = heap.targetOf(block + field * WORD_BYTES);
      if (child !== NULL && !heap.isOutside(child)) visit(child, field);
    }
  } else if (memory.tagOf(block) === Tag.Abstract && heap.isEphemeron(block)) {
    const slot = heap.dataSlotOf(block);
    const data = heap.targetOf(slot);
    if (data === NULL || heap.isOutside(data)) return;
    if (heap.keysOf(block).every((key) => scene.isReachable(key)))
      visit(data, (slot - block) / WORD_BYTES);
  }
}
