/**
 * Of an area too large to draw whole, a digest keeps the blocks that the user would look for, and
 * folds each stretch between them to one entry. The library's blocks are kept only if the step, the
 * selection or a variable leads to them.
 */
import { STATE, isOccupied, type AreaContents } from './area-contents';
import type { FrozenMoment } from './frozen-moment';

/** The user's blocks are all kept if there are no more than this. */
const FEW_BLOCKS = 300;
/** An area with more entries than this is not searched for them. */
const MOST_ENTRIES_SEARCHED = 20_000;
/** Surroundings come in pages of this many words, so that they do not shift with every step. */
const PAGE_WORDS = 32;
/** Free space that is this share of its area is worth an entry of its own. */
const NOTABLE_SPACE = 1 / 16;

/** Words of one area. */
export interface Landmarks {
  /** Where something is going on: these are kept with their surroundings. */
  scenes: number[];
  /** Only the block here is kept. */
  blocks: number[];
}

/** The entries from `first` up to `end`: one that is kept, or a stretch folded under a label. */
export interface Excerpt {
  first: number;
  end: number;
  folded: string | null;
}

/** The entries at which an excerpt must start, for the sake of one that is kept. */
function cutsAround(contents: AreaContents, entry: number): number[] {
  const { label, startWord, words, headWords = 0 } = contents.regionOf(contents.startWords[entry]);
  if (!label) return [entry, entry + 1];
  // A labelled region has rows of its own, and a block keeps the padding of its slot.
  const hasPadding = entry + 1 < contents.count && contents.states[entry + 1] === STATE.fragment;
  const edges = [startWord, startWord + headWords].map((word) => contents.entryAt(word));
  return [
    entry,
    entry + 1,
    entry + (hasPadding ? 2 : 1),
    ...edges,
    contents.entryAt(startWord + words - 1) + 1,
  ];
}

export function excerptsOf(
  moment: FrozenMoment,
  contents: AreaContents,
  landmarks: Landmarks,
): Excerpt[] {
  const isUsers = (entry: number): boolean => {
    if (!isOccupied(contents.states[entry])) return false;
    // What the library had dropped before the first line was never given an id.
    const { firstProgramId } = moment.recorder.tally;
    return contents.isRaw(entry) || moment.idOf(contents.blockOf(entry)) >= firstProgramId;
  };
  const isNotableSpace = (entry: number): boolean =>
    !isOccupied(contents.states[entry]) &&
    contents.wordsOf(entry) >= contents.totalWords * NOTABLE_SPACE;
  const entryAt = (word: number): number =>
    contents.entryAt(Math.max(0, Math.min(word, contents.totalWords - 1)));

  const kept = new Set(landmarks.blocks.map(entryAt));
  for (const word of landmarks.scenes) {
    const page = word - (word % PAGE_WORDS);
    const last = entryAt(page + 2 * PAGE_WORDS - 1);
    for (let entry = entryAt(page - PAGE_WORDS); entry <= last; entry++) {
      if (isUsers(entry) || isNotableSpace(entry)) kept.add(entry);
    }
  }
  const isSearched = contents.count <= MOST_ENTRIES_SEARCHED;
  const users: number[] = [];
  for (let entry = 0; isSearched && entry < contents.count; entry++) {
    if (isUsers(entry)) users.push(entry);
    else if (isNotableSpace(entry)) kept.add(entry);
  }
  if (users.length <= FEW_BLOCKS) for (const entry of users) kept.add(entry);

  const between = (first: number, end: number): Excerpt => {
    if (end - first === 1 && !isOccupied(contents.states[first])) {
      return { first, end, folded: null };
    }
    if (!contents.states.subarray(first, end).some(isOccupied))
      return { first, end, folded: 'free' };
    const isLibrary = isSearched && !users.some((entry) => entry >= first && entry < end);
    return { first, end, folded: isLibrary ? 'library' : 'other blocks' };
  };
  const cuts = [0, contents.count, ...[...kept].flatMap((entry) => cutsAround(contents, entry))];
  const edges = [...new Set(cuts)].sort((a, b) => a - b);
  return edges.slice(1).map((end, index) => {
    const first = edges[index];
    return kept.has(first) ? { first, end, folded: null } : between(first, end);
  });
}
