/** The state of each block, and what the states mean. */
import type { StateWords } from '../../../explain/collector-spaces';
import type { Recording } from '../../../explain/collector-view';
import { BlockSet } from '../../../explain/heap/block-set';
import { Colour, Tag, type Block } from '../../../memory/value';
import type { BlockState } from '../../../protocol';
import { Phase } from '../events';
import type { Ocaml4Parts } from '../parts';

/** The blocks that the marker has found and not finished with. */
function greyBlocks({ cycle, marker }: Ocaml4Parts): BlockSet {
  if (cycle.phase !== Phase.Mark) return new BlockSet([]);
  return new BlockSet(marker.stack.blocks().concat(marker.queued(), marker.scanning));
}

export function oldStates(gc: Ocaml4Parts, recording: Recording): (block: Block) => BlockState {
  const { memory } = gc;
  const grey = greyBlocks(gc);
  return (block) => {
    const colour = memory.colourOf(block);
    if (colour === Colour.Blue) return 'free';
    if (grey.has(block)) return 'grey';
    if (colour === Colour.Black) return 'black';
    if (memory.sizeOf(block) === 0) return 'fragment';
    // Best-fit leaves the small remnant of a split block white, though it is free.
    const isRemnant = memory.tagOf(block) === Tag.Abstract && !recording.hasId(block);
    return isRemnant ? 'free' : 'white';
  };
}

/** What white means depends on where the major cycle stands. */
const WHITE: Readonly<Record<Phase, StateWords>> = {
  [Phase.Idle]: {
    names: ['old'],
    meaning: 'in the major heap, and white until it is next marked',
  },
  [Phase.Mark]: { names: ['white: not seen yet', 'white'], meaning: 'not seen yet in this cycle' },
  [Phase.Clean]: { names: ['white: not reached', 'white'], meaning: 'marking did not reach it' },
  [Phase.Sweep]: {
    names: ['white: dead, or already swept', 'white'],
    meaning: 'dead if the sweep has yet to reach it; otherwise ready for the next cycle',
  },
};

export const statesIn = (phase: Phase): Partial<Record<BlockState, StateWords>> => ({
  young: { names: ['young'], meaning: 'in the minor heap' },
  forwarded: {
    names: ['forwarded: moved away', 'forwarded'],
    meaning: 'copied to the major heap; this is what it left behind',
  },
  white: { ...WHITE[phase], word: 'white' },
  grey: {
    names: ['grey: found', 'grey'],
    meaning: 'found, but not fully scanned (no header is really grey)',
  },
  black: {
    names: [phase === Phase.Mark ? 'black: scanned' : 'black: marked', 'black'],
    meaning: 'marked, so it survives this cycle',
  },
  free: { names: ['free'], word: 'blue', meaning: 'room for new blocks; its header is blue' },
  fragment: { names: ['fragment'], meaning: 'one word, too small for a free list' },
});
