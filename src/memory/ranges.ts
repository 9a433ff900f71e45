import type { Range } from './address-space';

/** In order, with those that overlap or are no more than `gapBytes` apart made one. */
export function joined(ranges: readonly Range[], gapBytes: number): Range[] {
  const whole: Range[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    if (start >= end) continue;
    const last = whole.at(-1);
    if (last && start <= last.end + gapBytes) last.end = Math.max(last.end, end);
    else whole.push({ start, end });
  }
  return whole;
}

/** Each list is in order, and does not overlap itself. */
export function without(ranges: readonly Range[], holes: readonly Range[]): Range[] {
  const left: Range[] = [];
  let next = 0;
  for (const range of ranges) {
    let { start } = range;
    for (; next < holes.length && holes[next].start < range.end; next++) {
      const hole = holes[next];
      if (hole.start > start) left.push({ start, end: hole.start });
      start = Math.max(start, hole.end);
      if (hole.end > range.end) break;
    }
    if (start < range.end) left.push({ start, end: range.end });
  }
  return left;
}
