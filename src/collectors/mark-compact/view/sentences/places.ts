import type { Scene } from '../../../../explain/scene';
import { WORD_BYTES, headerSlot, type Block } from '../../../../memory/value';
import { markCompactOf } from '../reading';

/** "word 12", or "word 12 of chunk 2": where a block's header is, as its note counts. */
export function wordOf(scene: Scene, block: Block): string {
  const { chunks } = markCompactOf(scene).space;
  const index = chunks.findIndex(({ start, end }) => block > start && block < end);
  const word = `word ${(headerSlot(block) - chunks[index].start) / WORD_BYTES}`;
  return chunks.length > 1 ? `${word} of chunk ${index + 1}` : word;
}
