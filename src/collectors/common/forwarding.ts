/** How a young block stands for its copy, under both of OCaml's collectors. */
import type { Memory } from '../../memory/memory';
import type { Block } from '../../memory/value';

export const enum Header {
  /** What a promoted block leaves behind, with the address of its copy in its first field. */
  Forwarded = 0,
}

export function isForwarded(memory: Memory, young: Block): boolean {
  return memory.headerOf(young) === Header.Forwarded;
}

/** Fills the copy, whose header is set, and leaves its address behind. */
export function forward({ halves }: Memory, young: Block, copy: Block, sizeWords: number): void {
  const from = young >> 2;
  const to = copy >> 2;
  for (let i = 0; i < sizeWords * 2; i += 2) {
    halves[to + i] = halves[from + i];
    halves[to + i + 1] = halves[from + i + 1];
  }
  halves[from - 2] = Header.Forwarded;
  halves[from - 1] = halves[from + 1] = 0;
  halves[from] = copy;
}

/** Where a pointer to a young block should now point, or `NULL` if the block has no copy. */
export function copyOf(memory: Memory, young: Block): Block {
  const block = memory.enclosing(young);
  return isForwarded(memory, block) ? memory.load(block) + (young - block) : 0;
}
