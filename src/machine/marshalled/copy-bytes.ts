/** Below this, a loop beats making the view that `set` needs. */
const SHORT_COPY_BYTES = 48;

/** The two ranges must not overlap. */
export function copyBytes(
  target: Uint8Array,
  to: number,
  source: Uint8Array,
  from: number,
  count: number,
): void {
  if (count > SHORT_COPY_BYTES) target.set(source.subarray(from, from + count), to);
  else for (let i = 0; i < count; i++) target[to + i] = source[from + i];
}

/** Copies `count` numbers of `width` bytes each, changing their byte order. */
export function copyReversed(
  target: Uint8Array,
  to: number,
  source: Uint8Array,
  from: number,
  count: number,
  width: number,
): void {
  if (width === 1) return copyBytes(target, to, source, from, count);
  // The width is a power of two, so this flips an offset within its number.
  const flip = width - 1;
  for (let i = 0; i < count * width; i++) target[to + i] = source[from + (i ^ flip)];
}
