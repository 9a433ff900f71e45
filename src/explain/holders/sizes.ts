/**
 * The room that a block takes with 64-bit words, and would take with 32-bit ones. A field is one
 * word on either; only raw data, whose length is in bytes, needs a different number of words.
 */
import { CustomKind, customKindOf } from '../../memory/custom';
import type { Memory } from '../../memory/memory';
import { Tag, type Block } from '../../memory/value';
import { bytesOf, WORD_WIDTHS, type Sizes } from '../../protocol';

const NARROW_WORD_BYTES = 4;

export const noSize = (): Sizes => ({
  64: { words: 0, outsideBytes: 0 },
  32: { words: 0, outsideBytes: 0 },
});

export function outsideSize(bytes: number, narrowBytes = bytes): Sizes {
  return { 64: { words: 0, outsideBytes: bytes }, 32: { words: 0, outsideBytes: narrowBytes } };
}

export function addSize(total: Sizes, more: Sizes): Sizes {
  for (const bits of WORD_WIDTHS) {
    total[bits].words += more[bits].words;
    total[bits].outsideBytes += more[bits].outsideBytes;
  }
  return total;
}

export function addBlock(total: Sizes, memory: Memory, block: Block): void {
  total[64].words += 1 + memory.sizeOf(block);
  total[32].words += 1 + narrowFields(memory, block);
}

export const largestFirst = (a: { size: Sizes }, b: { size: Sizes }): number =>
  bytesOf(b.size, 64) - bytesOf(a.size, 64);

function narrowFields(memory: Memory, block: Block): number {
  const size = memory.sizeOf(block);
  switch (memory.tagOf(block)) {
    case Tag.String:
      // There is always at least one byte of padding.
      return Math.floor(memory.stringLength(block) / NARROW_WORD_BYTES) + 1;
    case Tag.Float:
    case Tag.FloatArray:
      return 2 * size;
    case Tag.Custom:
      return customKindOf(memory, block) === CustomKind.Int64 ? size + 1 : size;
    default:
      return size;
  }
}
