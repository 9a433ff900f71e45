/** A graph as a board draws it. */
import type { Board, Box, Slot } from '../../core/board';
import type { HeapBlock, HeapField } from '../../core/heap';
import { blockSpot, fieldSpot, rootSpot, type Graph } from './graph';

/** Fields that point to no box are left out of a block that has more than this many. */
const MAX_SLOTS = 4;

/** What an exercise adds to the plain picture: offers, looks, states. */
export interface Dress {
  box?(block: HeapBlock): Partial<Box>;
  /** For each root and field, by its spot. */
  slot?(id: string): Partial<Slot>;
  /** Without them there is one zone, with no title. */
  zones?: { title: string; holds(block: HeapBlock): boolean }[];
}

function shownFields({ name, fields }: HeapBlock): HeapField[] {
  const isItsName = (field: HeapField): boolean =>
    field.name === 'name' && field.text === `'${name}'`;
  const values = fields.filter(
    (field) => !isItsName(field) && !['code', 'infix', 'bytes', 'raw'].includes(field.kind),
  );
  return values.length > MAX_SLOTS ? values.filter(({ target }) => target !== null) : values;
}

/** The roots and one graph pane. A box has its block's state in the run, unless it is dressed. */
export function graphBoard({ roots, blocks, helpers }: Graph, dress: Dress = {}): Board {
  const spotOf = (id: number | null): string | undefined => {
    const block = blocks.find((each) => each.id === id);
    return block && blockSpot(block);
  };
  const slotOf = (block: HeapBlock, field: HeapField): Slot => {
    const id = fieldSpot(block, field);
    const to = spotOf(field.target);
    const content = to ? { to, isWeak: field.kind === 'weak' } : { text: field.text };
    return { id, name: field.name, ...content, ...dress.slot?.(id) };
  };
  const boxOf = (block: HeapBlock): Box => ({
    id: blockSpot(block),
    name: block.name,
    state: block.state,
    slots: shownFields(block).map((field) => slotOf(block, field)),
    ...dress.box?.(block),
  });
  const zones = dress.zones?.map(({ title, holds }) => ({
    title,
    boxes: blocks.filter(holds).map(boxOf),
  })) ?? [{ boxes: blocks.map(boxOf) }];
  return {
    roots: roots.map((root) => ({
      id: rootSpot(root),
      name: root.name,
      to: spotOf(root.target),
      ...dress.slot?.(rootSpot(root)),
    })),
    panes: [{ kind: 'graph', zones }],
    ...(helpers.length > 0 && { note: 'Functions that hold no data are left out.' }),
  };
}

export const withNote = (board: Board, note: string | undefined): Board =>
  note ? { ...board, note: board.note ? `${note} ${board.note}` : note } : board;
