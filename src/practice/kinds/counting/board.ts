/** The nodes with their counts, and the assignment that is being counted. */
import type { Board, Box, Slot } from '../../core/board';
import type { HeapBlock } from '../../core/heap';
import { assignmentTray, heldStill, slotAfter } from '../shared/assignments';
import { fieldSpot } from '../shared/graph';
import { graphBoard } from '../shared/pane';
import type { Key } from './key';
import type { Ledger } from './ledger';

export type BoxDress = (block: HeapBlock) => Partial<Box>;

const NOTE = 'nil and the two refs are blocks too, not counted here.';

const LEGEND: NonNullable<Board['legend']> = [
  { state: 'used', text: 'not freed' },
  { state: 'free', text: 'freed' },
  { state: 'leaked', text: 'leaked' },
];

export const counted = (total: number | '?'): Partial<Box> => ({
  state: 'used',
  badge: String(total),
  badgeName: 'count',
});

export function withLegend(board: Board): Board {
  const boxes = board.panes.flatMap((pane) =>
    pane.kind === 'graph' ? pane.zones.flatMap((zone) => zone.boxes) : [],
  );
  return {
    ...board,
    legend: LEGEND.filter(({ state }) => boxes.some((box) => box.state === state)),
  };
}

/** A freed block keeps its place, and each of its arrows until that has been subtracted. */
export function ledgerBoard(key: Key, ledger: Ledger, dress: BoxDress): Board {
  const { graph, assignments } = key;
  const { index, counts, losses } = ledger;
  const freedFields = graph.blocks
    .filter((block) => !counts.has(block))
    .flatMap((block) => block.fields.map((field) => fieldSpot(block, field)));
  const slot = (id: string): Partial<Slot> => {
    const content = slotAfter(assignments.slice(0, index + 1), id);
    if (id === assignments[index]?.place.id) return { ...content, look: 'about' };
    if (!freedFields.includes(id)) return content;
    const isOwed = losses.some((loss) => loss.id === id);
    return isOwed ? { ...content, look: 'struck' } : { to: undefined, text: '', look: 'quiet' };
  };
  const box: BoxDress = (block) =>
    counts.has(block) ? { ...counted(counts.get(block)!), ...dress(block) } : { state: 'free' };
  const board = heldStill(graphBoard(graph, { box, slot }), graph, assignments);
  const panes = [assignmentTray(assignments, index), ...board.panes];
  return withLegend({ ...board, panes, note: NOTE });
}

/** Before any assignment, with all of them listed. */
export function sheetBoard({ graph, assignments, counts }: Key): Board {
  const board = graphBoard(graph, { box: (block) => counted(counts.get(block)!) });
  return { ...board, panes: [...board.panes, assignmentTray(assignments, 'all')], note: NOTE };
}
