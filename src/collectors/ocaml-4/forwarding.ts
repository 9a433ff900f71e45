/** Two ways in which a block stands for another. */
import type { Memory } from '../../memory/memory';
import { Tag, headerSlot, isInt, type Block, type Value } from '../../memory/value';
import type { Ocaml4Parts } from './parts';

/** A promoted block leaves behind a zero header, and the address of its copy in its first field. */
export function isForwarded(memory: Memory, young: Block): boolean {
  return memory.load(headerSlot(young)) === 0;
}

/** Where a pointer to a young block should now point, or `NULL` if the block has no copy. */
export function copyOf(memory: Memory, young: Block): Block {
  const block = memory.enclosing(young);
  return isForwarded(memory, block) ? memory.load(block) + (young - block) : 0;
}

/**
 * Whether a pointer to a forced lazy value may be replaced by its result. Not if the result could
 * be taken for a lazy value itself, or is a float, which would make an array of them look flat.
 */
export function canShortCut(
  gc: Pick<Ocaml4Parts, 'host' | 'memory' | 'minor'>,
  result: Value,
): boolean {
  if (isInt(result)) return true;
  if (!gc.host.isInValueArea(result)) return false;
  const { memory, minor } = gc;
  const moved = minor.contains(result) && isForwarded(memory, result);
  const tag = memory.tagOf(moved ? memory.load(result) : result);
  return tag !== Tag.Forward && tag !== Tag.Lazy && tag !== Tag.Float;
}
