/**
 * Packs words, most of them into a quarter of the space. A word is usually a header or a small
 * integer, a pointer to somewhere near, or much like the last word that was neither. Each of those
 * takes one 16-bit unit, whose low two bits say which it is.
 *
 * Where that would gain little, as among strings and floats, the words are copied as they are. The
 * length tells the two forms apart.
 */
import type { Range } from './address-space';
import type { Memory } from './memory';
import type { Page } from './pages';

const enum Form {
  /** The rest of the unit is the word. */
  Small,
  /** The rest is how many words away it points. */
  Near,
  /** The rest is its difference from the last word that was `Like` or `Whole`. */
  Like,
  /** Two more units hold the low half. The high half only repeats its sign. */
  Whole,
  /** Four more units hold both halves. */
  Wide = Whole | 4,
}

const unitsOf = (packed: Int32Array): Int16Array =>
  new Int16Array(packed.buffer, packed.byteOffset, packed.length * 2);

const fitsInUnit = (signed: number): boolean => (signed + 0x2000) >>> 14 === 0;

export function packWords({ halves }: Memory, { start, end }: Range, out: Int32Array): number {
  const units = unitsOf(out);
  const plainLength = (end - start) >> 2;
  const mostUnits = plainLength + (plainLength >> 1);
  let at = 0;
  let last = 0;
  for (let slot = start; slot < end && at <= mostUnits; slot += 8) {
    const low = halves[slot >> 2];
    const high = halves[(slot >> 2) + 1];
    const distance = (low - slot) | 0;
    const difference = (low - last) | 0;
    if (high !== low >> 31) {
      units[at++] = Form.Wide;
      units[at++] = low;
      units[at++] = low >> 16;
      units[at++] = high;
      units[at++] = high >> 16;
    } else if (low >>> 14 === 0) {
      units[at++] = (low << 2) | Form.Small;
    } else if ((distance & 7) === 0 && fitsInUnit(distance >> 3)) {
      units[at++] = (distance >> 1) | Form.Near;
    } else if (fitsInUnit(difference)) {
      units[at++] = (difference << 2) | Form.Like;
      last = low;
    } else {
      units[at++] = Form.Whole;
      units[at++] = low;
      units[at++] = low >> 16;
      last = low;
    }
  }
  units[at] = 0;
  const length = (at + 1) >> 1;
  if (at <= mostUnits && length < plainLength) return length;
  out.set(halves.subarray(start >> 2, end >> 2));
  return plainLength;
}

export function unpackWords({ halves }: Memory, { start, end, packed }: Page): void {
  if (packed.byteLength === end - start) return halves.set(packed, start >> 2);
  const units = unitsOf(packed);
  let at = 0;
  let last = 0;
  for (let slot = start; slot < end; slot += 8) {
    const unit = units[at++];
    const form = unit & 3;
    let low: number;
    if (form === Form.Small) low = (unit & 0xffff) >> 2;
    else if (form === Form.Near) low = (slot + ((unit >> 2) << 3)) | 0;
    else if (form === Form.Like) low = last = (last + (unit >> 2)) | 0;
    else {
      low = (units[at++] & 0xffff) | (units[at++] << 16);
      if (unit === Form.Whole) last = low;
    }
    halves[slot >> 2] = low;
    halves[(slot >> 2) + 1] =
      unit === Form.Wide ? (units[at++] & 0xffff) | (units[at++] << 16) : low >> 31;
  }
}
