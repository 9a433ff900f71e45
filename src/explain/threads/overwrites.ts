/**
 * Where an update may have been lost: the bytes and fields that others changed while a thread was
 * away, and that its next turn changed again.
 */
import { WORD_BYTES } from '../../memory/value';
import type { BlockId } from '../../protocol';
import { changedIndexes, type Contents, type Copy } from './changes';

const MAX_OVERWRITES = 256;

export interface Overwrite {
  id: BlockId;
  /** Of a byte in a string, or else of a field. */
  index: number;
  /** The block as the turn found it. */
  found: Copy;
}

export function changedBetween(before: Contents, after: Contents): Overwrite[] {
  return [...before].flatMap(([id, found]) => {
    const later = after.get(id);
    const indexes = later ? changedIndexes(found, later.bytes).slice(0, MAX_OVERWRITES) : [];
    return indexes.map((index) => ({ id, index, found }));
  });
}

/** Whether a block with these bytes has the same there as the turn found. */
export function isAsFound({ index, found }: Overwrite, bytes: Uint8Array): boolean {
  const width = found.kind === 'bytes' ? 1 : WORD_BYTES;
  const start = index * width;
  return found.bytes.subarray(start, start + width).every((byte, at) => byte === bytes[start + at]);
}

/** `left` is what there was when the thread's turn before ended. */
export function overOthers(changed: readonly Overwrite[], left: Contents): Overwrite[] {
  const isOthers = (each: Overwrite): boolean => {
    const old = left.get(each.id)?.bytes;
    if (old?.length !== each.found.bytes.length) return false;
    return !isAsFound(each, old);
  };
  return changed.filter(isOthers).slice(0, MAX_OVERWRITES);
}
