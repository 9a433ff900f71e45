/** Lines up the positions of two runs of one text, by the lines that each goes through. */
import type { Itinerary, Leg } from '../../protocol';

/** A position in the first run, and the same place in the second. Both rise from one to the next. */
export type Anchor = readonly [from: number, to: number];

/** How many legs, in both runs together, may be passed over to find where they agree again. */
const MAX_DETOUR = 32;

/** What only one of the runs ever does counts as part of the leg before it. */
function legsInCommon({ legs }: Itinerary, other: Itinerary): Leg[] {
  const deeds = new Set(other.legs.map(({ deed }) => deed));
  return legs
    .filter(({ deed }) => deeds.has(deed))
    .filter(({ deed }, index, shared) => deed !== shared[index - 1]?.deed);
}

/** The nearest legs, from these on, that do the same. */
function nextAgreement(a: Leg[], b: Leg[], inA: number, inB: number): [number, number] | null {
  for (let detour = 0; detour <= MAX_DETOUR; detour++) {
    for (let skipped = 0; skipped <= detour; skipped++) {
      const [i, j] = [inA + skipped, inB + detour - skipped];
      if (i < a.length && a[i].deed === b[j]?.deed) return [i, j];
    }
  }
  return null;
}

export function align(from: Itinerary, to: Itinerary): Anchor[] {
  const [a, b] = [legsInCommon(from, to), legsInCommon(to, from)];
  const anchors: Anchor[] = [[0, 0]];
  for (let at = nextAgreement(a, b, 0, 0); at; at = nextAgreement(a, b, at[0] + 1, at[1] + 1)) {
    anchors.push([a[at[0]].position, b[at[1]].position]);
  }
  if (from.isWhole && to.isWhole) anchors.push([from.end + 1, to.end + 1]);
  return anchors;
}

/** Between two anchors it goes in proportion, and after the last, in step. */
export function translate(anchors: readonly Anchor[], position: number): number {
  const index = anchors.findLastIndex(([from]) => from <= position);
  const [from, to] = anchors[index];
  const [nextFrom, nextTo] = anchors[index + 1] ?? [from + 1, to + 1];
  return to + Math.floor(((position - from) * (nextTo - to)) / (nextFrom - from));
}
