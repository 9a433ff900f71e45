/** How a young block stands for its copy, under both of OCaml's collectors. */
import type { Memory } from '../../memory/memory';
import { headerSlot, type Block } from '../../memory/value';

/** A promoted block leaves behind a zero header, and the address of its copy in its first field. */
export function isForwarded(memory: Memory, young: Block): boolean {
  return memory.load(headerSlot(young)) === 0;
}

/** Where a pointer to a young block should now point, or `NULL` if the block has no copy. */
export function copyOf(memory: Memory, young: Block): Block {
  const block = memory.enclosing(young);
  return isForwarded(memory, block) ? memory.load(block) + (young - block) : 0;
}
