import type { Address } from './value';

export interface Range {
  start: Address;
  end: Address;
}

/** Neighbouring gaps, lowest first. */
interface Group {
  gaps: Range[];
  /** None of them is wider. It may be too high, until a search finds that out. */
  widestBytes: number;
}

/** A group that grows past this is halved. */
const MAX_GROUP_LENGTH = 48;

/** What `takeLowest` and `takeHighest` give when no gap is wide enough. */
export const NO_GAP: Address = -1;

/**
 * The unused stretches of an address space, in order of address. No two touch.
 *
 * OCaml 5 takes memory for each large block, so there can be many thousands. They are kept in short
 * groups, so that a search passes over those with no gap wide enough, and a change moves little.
 */
export class Gaps {
  /** None is empty. */
  private groups: Group[] = [];

  all(): Range[] {
    return this.groups.flatMap(({ gaps }) => gaps);
  }

  /** Cuts this much from the start of the lowest gap that has it. */
  takeLowest(sizeBytes: number): Address {
    const { groups } = this;
    for (let g = 0; g < groups.length; g++) {
      const group = groups[g];
      if (group.widestBytes < sizeBytes) continue;
      let widestBytes = 0;
      for (let i = 0; i < group.gaps.length; i++) {
        const gap = group.gaps[i];
        const { start, end } = gap;
        if (end - start >= sizeBytes) {
          gap.start += sizeBytes;
          if (gap.start === end) this.remove(g, i);
          return start;
        }
        widestBytes = Math.max(widestBytes, end - start);
      }
      group.widestBytes = widestBytes;
    }
    return NO_GAP;
  }

  /** Cuts this much from the end of the highest gap that has it. */
  takeHighest(sizeBytes: number): Address {
    for (let g = this.groups.length - 1; g >= 0; g--) {
      const { gaps, widestBytes } = this.groups[g];
      for (let i = gaps.length - 1; i >= 0 && widestBytes >= sizeBytes; i--) {
        const gap = gaps[i];
        if (gap.end - gap.start < sizeBytes) continue;
        gap.end -= sizeBytes;
        if (gap.start === gap.end) this.remove(g, i);
        return gap.end;
      }
    }
    return NO_GAP;
  }

  /** Joins the stretch to any gaps that it touches. */
  add(start: Address, end: Address): void {
    const { groups } = this;
    if (groups.length === 0) {
      groups.push({ gaps: [{ start, end }], widestBytes: end - start });
      return;
    }
    const g = this.groupAt(start);
    const group = groups[g];
    const { gaps } = group;
    let i = 0;
    while (i < gaps.length && gaps[i].start <= start) i++;

    if (i > 0 && gaps[i - 1].end === start) gaps[--i].end = end;
    else insert(gaps, i, { start, end });
    const gap = gaps[i];
    const nextGroup = i + 1 < gaps.length ? g : g + 1;
    const nextIndex = nextGroup === g ? i + 1 : 0;
    if (nextGroup < groups.length && groups[nextGroup].gaps[nextIndex].start === end) {
      gap.end = groups[nextGroup].gaps[nextIndex].end;
      this.remove(nextGroup, nextIndex);
    }

    const widestBytes = (group.widestBytes = Math.max(group.widestBytes, gap.end - gap.start));
    if (gaps.length <= MAX_GROUP_LENGTH) return;
    groups.splice(g + 1, 0, { gaps: gaps.splice(MAX_GROUP_LENGTH / 2), widestBytes });
  }

  /** The last group that starts at or below the address, or else the first. */
  private groupAt(address: Address): number {
    let low = 0;
    let high = this.groups.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.groups[middle].gaps[0].start <= address) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private remove(groupIndex: number, index: number): void {
    const { gaps } = this.groups[groupIndex];
    for (let i = index + 1; i < gaps.length; i++) gaps[i - 1] = gaps[i];
    gaps.pop();
    if (gaps.length === 0) this.groups.splice(groupIndex, 1);
  }
}

/** As `splice`, which would also make an array to return. */
function insert(gaps: Range[], index: number, gap: Range): void {
  for (let i = gaps.push(gap) - 1; i > index; i--) gaps[i] = gaps[i - 1];
  gaps[index] = gap;
}
