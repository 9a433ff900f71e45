/**
 * Packs a stretch of the block table for a checkpoint. Neighbouring blocks were mostly made one
 * after another at the same place, so each number is kept as its difference from the one before, in
 * as few bytes as that needs. An entry of 12 bytes usually takes 4, and an empty one none.
 */
export const ENTRY_LENGTH = 3;

/** Four differences of five bytes. */
const MAX_PACKED_BYTES = 20;

let scratch = new Uint8Array(1 << 16);

/** Seven bits to a byte, lowest first, with the sign in the lowest bit. Returns the next index. */
function writeDifference(bytes: Uint8Array, at: number, difference: number): number {
  let rest = (difference << 1) ^ (difference >> 31);
  for (; rest >>> 7 !== 0; rest >>>= 7) bytes[at++] = rest | 0x80;
  bytes[at] = rest;
  return at + 1;
}

/** An entry whose first number is 0 is empty. */
export function packEntries(entries: Int32Array): Uint8Array {
  let bytes = scratch;
  let at = 0;
  let [lastEntry, first, second, third] = [0, 0, 0, 0];
  for (let entry = 0; entry < entries.length; entry += ENTRY_LENGTH) {
    if (entries[entry] === 0) continue;
    if (at + MAX_PACKED_BYTES > bytes.length) {
      scratch = new Uint8Array(bytes.length * 2);
      scratch.set(bytes);
      bytes = scratch;
    }
    at = writeDifference(bytes, at, entry - lastEntry);
    at = writeDifference(bytes, at, entries[entry] - first);
    at = writeDifference(bytes, at, entries[entry + 1] - second);
    at = writeDifference(bytes, at, entries[entry + 2] - third);
    lastEntry = entry;
    first = entries[entry];
    second = entries[entry + 1];
    third = entries[entry + 2];
  }
  return bytes.slice(0, at);
}

/** Writes only the entries that are not empty. */
export function unpackEntries(bytes: Uint8Array, entries: Int32Array): void {
  let at = 0;
  const readDifference = (): number => {
    let byte = bytes[at++];
    let rest = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      byte = bytes[at++];
      rest |= (byte & 0x7f) << shift;
    }
    return (rest >>> 1) ^ -(rest & 1);
  };
  let [entry, first, second, third] = [0, 0, 0, 0];
  while (at < bytes.length) {
    entry += readDifference();
    entries[entry] = first += readDifference();
    entries[entry + 1] = second += readDifference();
    entries[entry + 2] = third += readDifference();
  }
}
