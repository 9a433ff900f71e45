/**
 * OCaml 4.14's three allocation policies, for holes of at most 17 words. All sizes count the header.
 *
 * Each cuts a block from the end of a hole. A leftover of one word is a fragment, on no list.
 * Next-fit resumes at the hole that it last cut, or at the next if that is gone. Best-fit keeps a
 * list for each size: leftovers come first, newest first, and then swept holes by address.
 */

/** By the number that `allocation_policy` takes. */
export const POLICIES = ['next-fit', 'first-fit', 'best-fit'] as const;
export type Policy = (typeof POLICIES)[number];

/** Best-fit keeps larger ones in a tree, which breaks ties in another way. */
export const LARGEST_HOLE_WORDS = 17;

export interface Extent {
  word: number;
  words: number;
}

export interface Hole extends Extent {
  /** Which request it was last cut for, counting from 1. */
  cutFor?: number;
}

export interface Placement {
  /** As the search finds them, by address. */
  holes: Hole[];
  /** Those that the policy prefers come first, whether they fit or not. */
  ranked: Hole[];
  chosen: Hole;
  /** Where the block goes. */
  word: number;
  holesAfter: Hole[];
  /** The hole at which next-fit would resume. */
  cursorAfter: Hole | undefined;
}

export const endOf = ({ word, words }: Extent): number => word + words;

/** Extents that touch become one. */
export function merged(extents: Extent[]): Extent[] {
  const holes: Extent[] = [];
  for (const { word, words } of extents) {
    const last = holes.at(-1);
    if (last && endOf(last) === word) last.words += words;
    else holes.push({ word, words });
  }
  return holes;
}

function rankedBy(policy: Policy, holes: Hole[], cursor: Hole | undefined): Hole[] {
  if (policy === 'best-fit') {
    return holes.toSorted((a, b) => a.words - b.words || (b.cutFor ?? 0) - (a.cutFor ?? 0));
  }
  const start = policy === 'next-fit' && cursor ? holes.indexOf(cursor) : 0;
  return [...holes.slice(start), ...holes.slice(0, start)];
}

/** One for each request. Null if one of them fits nowhere. */
export function placeAll(policy: Policy, swept: Extent[], requests: number[]): Placement[] | null {
  const placements: Placement[] = [];
  for (const words of requests) {
    const last = placements.at(-1);
    const holes: Hole[] = last?.holesAfter ?? swept;
    const ranked = rankedBy(policy, holes, last?.cursorAfter);
    const chosen = ranked.find((hole) => hole.words >= words);
    if (!chosen) return null;
    const rest = { word: chosen.word, words: chosen.words - words, cutFor: placements.length + 1 };
    const holesAfter = holes.flatMap((hole) => {
      if (hole !== chosen) return [hole];
      return rest.words > 1 ? [rest] : [];
    });
    const cursorAfter = holesAfter.find(({ word }) => word >= chosen.word) ?? holesAfter.at(0);
    placements.push({ holes, ranked, chosen, word: endOf(rest), holesAfter, cursorAfter });
  }
  return placements;
}

/** Another hole is of just the size of the chosen one. */
export const isTie = ({ holes, chosen }: Placement): boolean =>
  holes.some((hole) => hole !== chosen && hole.words === chosen.words);

/** Next-fit's search has passed the last hole, and gone on from the first. */
export const wrapsRound = ({ ranked, chosen }: Placement): boolean => chosen.word < ranked[0].word;
