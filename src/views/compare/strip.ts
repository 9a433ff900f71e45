/** A space of the heap as one line of pieces, measured in words. */
import {
  BLOCK_STATES,
  BlockFlag,
  NO_BLOCK,
  stateAt,
  wordsInBin,
  type AreaView,
  type Bins,
  type BlockColumns,
  type BlockId,
  type BlockState,
  type Snapshot,
  type Space,
} from '../../protocol';

export interface Piece {
  startWord: number;
  words: number;
  state: BlockState;
  isGarbage: boolean;
  /** `NO_BLOCK` for free space, and for a stretch of many blocks. */
  id: BlockId;
  label: string | null;
}

/** More than this could not be told apart, or clicked. */
const MOST_BLOCKS = 400;

function blockPieces(blocks: BlockColumns): Piece[] {
  return Array.from({ length: blocks.count }, (_, index) => ({
    startWord: blocks.startWord[index],
    words: blocks.words[index],
    state: stateAt(blocks, index),
    isGarbage: (blocks.flags[index] & BlockFlag.Garbage) !== 0,
    id: blocks.id[index],
    label: blocks.labels?.[index] ?? null,
  }));
}

/** Each bin goes by the state that has most of it, and like neighbours are joined. */
function binPieces(bins: Bins, totalWords: number): Piece[] {
  const pieces: Piece[] = [];
  for (let bin = 0; bin < bins.count; bin++) {
    const startWord = bins.startWord + bin * bins.wordsPerBin;
    const words = Math.min(bins.wordsPerBin, totalWords - startWord);
    const state = BLOCK_STATES.reduce((most, each) =>
      wordsInBin(bins, bin, each) > wordsInBin(bins, bin, most) ? each : most,
    );
    const isGarbage = bins.garbageWords[bin] > words / 2;
    const last = pieces.at(-1);
    if (last?.state === state && last.isGarbage === isGarbage) last.words += words;
    else pieces.push({ startWord, words, state, isGarbage, id: NO_BLOCK, label: null });
  }
  return pieces;
}

export function piecesOf({ blocks, minimap, startWord, endWord, totalWords }: AreaView): Piece[] {
  const isWhole = startWord === 0 && endWord === totalWords;
  return blocks && isWhole && blocks.count <= MOST_BLOCKS
    ? blockPieces(blocks)
    : binPieces(minimap, totalWords);
}

/** The collector's own spaces. */
export const heapsOf = ({ description, heap }: Snapshot): (Space & { view: AreaView })[] =>
  description.spaces
    .filter(({ role }) => role === 'heap')
    .map((space) => ({ ...space, view: heap.areas[space.area] }));

export const wordsIn = (snapshot: Snapshot, measure: 'totalWords' | 'usedWords'): number =>
  heapsOf(snapshot).reduce((sum, { view }) => sum + view[measure], 0);
