/**
 * Packs a stretch of the block table for a checkpoint. Neighbouring blocks were mostly made one
 * after another at the same place, so each number is kept as its difference from the one before, in
 * as few bytes as that needs. An entry of 12 bytes usually takes 4, and an empty one none.
 *
 * Each entry starts with its distance from the last. That is never 0, so zeros can pad the end.
 */
export const ENTRY_LENGTH = 3;

const bytesOf = (packed: Int32Array): Uint8Array =>
  new Uint8Array(packed.buffer, packed.byteOffset, packed.byteLength);

/** Seven bits to a byte, lowest first, with the sign in the lowest bit. Returns the next index. */
function writeDifference(bytes: Uint8Array, at: number, difference: number): number {
  let rest = (difference << 1) ^ (difference >> 31);
  for (; rest >>> 7 !== 0; rest >>>= 7) bytes[at++] = rest | 0x80;
  bytes[at] = rest;
  return at + 1;
}

/** An entry whose first number is 0 is empty. One may take up to 20 bytes of `out`. */
export function packEntries(entries: Int32Array, out: Int32Array): number {
  const bytes = bytesOf(out);
  let at = 0;
  let lastEntry = -ENTRY_LENGTH;
  let first = 0;
  let second = 0;
  let third = 0;
  for (let entry = 0; entry < entries.length; entry += ENTRY_LENGTH) {
    if (entries[entry] === 0) continue;
    at = writeDifference(bytes, at, entry - lastEntry);
    at = writeDifference(bytes, at, entries[entry] - first);
    at = writeDifference(bytes, at, entries[entry + 1] - second);
    at = writeDifference(bytes, at, entries[entry + 2] - third);
    lastEntry = entry;
    first = entries[entry];
    second = entries[entry + 1];
    third = entries[entry + 2];
  }
  while (at % 4 !== 0) bytes[at++] = 0;
  return at / 4;
}

/** Writes only the entries that are not empty. */
export function unpackEntries(packed: Int32Array, entries: Int32Array): void {
  const bytes = bytesOf(packed);
  // The entry's index, then its three numbers.
  const sums = Int32Array.of(-ENTRY_LENGTH, 0, 0, 0);
  for (let at = 0; at < bytes.length && bytes[at] !== 0;) {
    for (let column = 0; column <= ENTRY_LENGTH; column++) {
      let byte = bytes[at++];
      let rest = byte & 0x7f;
      for (let shift = 7; byte >= 0x80; shift += 7) {
        byte = bytes[at++];
        rest |= (byte & 0x7f) << shift;
      }
      sums[column] += (rest >>> 1) ^ -(rest & 1);
    }
    const entry = sums[0];
    entries[entry] = sums[1];
    entries[entry + 1] = sums[2];
    entries[entry + 2] = sums[3];
  }
}
