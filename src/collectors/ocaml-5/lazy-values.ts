import type { Memory } from '../../memory/memory';
import { Tag, type Block } from '../../memory/value';

/**
 * Whether a pointer to a forced lazy value may be replaced by one to this result. Not if the result
 * could be taken for a lazy value itself, or is a float, which would make an array of them look flat.
 */
export function canStandForLazy(memory: Memory, result: Block): boolean {
  const tag = memory.tagOf(result);
  return tag !== Tag.Forward && tag !== Tag.Lazy && tag !== Tag.Forcing && tag !== Tag.Float;
}
