/**
 * Lends compaction its table. A program that compacts a small heap in a loop would otherwise keep
 * JavaScript's own collector busy with them. A table has one user at a time, and one that is never
 * returned, as when a run is frozen in the middle, is simply not used again.
 */

/** A larger table is not worth the memory that keeping it would take. */
const LARGEST_KEPT_BYTES = 4 * 2 ** 20;

let spare: ArrayBufferLike | null = null;

/** All zeros. */
export function borrowTable(length: number): Int32Array {
  const buffer = spare;
  spare = null;
  const fits = buffer !== null && buffer.byteLength >= length * Int32Array.BYTES_PER_ELEMENT;
  return fits ? new Int32Array(buffer, 0, length).fill(0) : new Int32Array(length);
}

export function returnTable({ buffer }: Int32Array): void {
  if (buffer.byteLength <= LARGEST_KEPT_BYTES) spare = buffer;
}
