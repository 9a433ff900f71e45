/**
 * Marking with three colours, in any order. A white block may turn grey once a root or a grey block
 * points to it, and a grey block black once it points to nothing white. So no black block ever
 * points to a white one.
 */
import type { HeapBlock } from '../../core/heap';
import type { Graph, Pointer } from '../shared/graph';

export interface Colours {
  /** The work list, in the order in which they were found. */
  grey: HeapBlock[];
  black: HeapBlock[];
  /** The student has said so. */
  isOver: boolean;
}

export interface Colouring {
  act: 'grey' | 'black';
  block: HeapBlock;
}

export const ALL_WHITE: Colours = { grey: [], black: [], isOver: false };

export function colourOf({ grey, black }: Colours, block: HeapBlock): 'white' | 'grey' | 'black' {
  if (grey.includes(block)) return 'grey';
  return black.includes(block) ? 'black' : 'white';
}

export const whiteBlocks = ({ blocks }: Graph, colours: Colours): HeapBlock[] =>
  blocks.filter((block) => colourOf(colours, block) === 'white');

/** The pointers that are yet to be followed: from a root or a grey block, to a white one. */
export const leads = ({ pointers }: Graph, colours: Colours): Pointer[] =>
  pointers.filter(
    ({ from, to }) =>
      colourOf(colours, to) === 'white' && (from === null || colours.grey.includes(from)),
  );

export function isLegal(graph: Graph, colours: Colours, { act, block }: Colouring): boolean {
  const open = leads(graph, colours);
  if (act === 'grey') return open.some(({ to }) => to === block);
  return colours.grey.includes(block) && !open.some(({ from }) => from === block);
}

export function after(colours: Colours, { act, block }: Colouring): Colours {
  const { grey, black } = colours;
  if (act === 'grey') return { ...colours, grey: [...grey, block] };
  return { ...colours, grey: grey.filter((each) => each !== block), black: [...black, block] };
}
