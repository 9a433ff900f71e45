import { NULL, Tag, fieldSlot, type Block } from '../../memory/value';
import type { HeapReader } from '../heap/reader';
import type { Vocabulary } from '../vocabulary';

/**
 * The program's format strings. The compiler turns each into a constant tree of blocks, which no
 * variable points to, paired with the original text. That text says which constants they are.
 */
export function formatConstants(heap: HeapReader, { formatPrefixes, map }: Vocabulary): Block[] {
  const { memory } = heap;
  if (formatPrefixes.length === 0) return [];
  const isFormat = (block: Block): boolean => {
    if (block === NULL || memory.tagOf(block) !== Tag.Tuple || memory.sizeOf(block) !== 2)
      return false;
    const string = heap.targetOf(fieldSlot(block, 1));
    if (string === NULL || memory.tagOf(string) !== Tag.String) return false;
    const text = memory.textOf(string);
    if (heap.targetOf(block) === NULL) return false;
    return formatPrefixes.some((prefix) => text.startsWith(prefix));
  };
  return map.units
    .flatMap((unit) => (unit.isUsers ? unit.globalsRead : []))
    .map((index) => heap.globalBlock(index))
    .filter(isFormat);
}
