/** The two heaps, and the remembered set. */
import type { Board, Box, TrayPane } from '../../core/board';
import type { HeapBlock } from '../../core/heap';
import type { Graph } from '../shared/graph';
import { graphBoard, type Dress } from '../shared/pane';
import { isYoung, type Entry } from './survival';

export type BoxDress = (block: HeapBlock) => Partial<Box>;

const ZONES: Dress['zones'] = [
  { title: 'Major heap: old', holds: (block) => !isYoung(block) },
  { title: 'Minor heap: young', holds: isYoung },
];

const LEGEND: Board['legend'] = [
  { state: 'white', text: 'old' },
  { state: 'young', text: 'young' },
];

function rememberedTray(entries: Entry[]): TrayPane {
  const items = entries.map(({ from, name }, index) => ({
    id: `entry:${index}`,
    text: /^\d+$/.test(name) ? `field ${name} of ${from.name}` : `${from.name}.${name}`,
    isCode: true,
  }));
  return { kind: 'tray', title: 'Remembered set', whenEmpty: 'No entry yet.', items };
}

/** The major collector's colours have nothing to do with the question, so old blocks have none. */
export function heapsBoard(graph: Graph, entries: Entry[], { box, slot }: Dress): Board {
  const board = graphBoard(graph, {
    zones: ZONES,
    slot,
    box: (block) => ({ state: isYoung(block) ? 'young' : 'white', ...box?.(block) }),
  });
  return { ...board, panes: [...board.panes, rememberedTray(entries)], legend: LEGEND };
}
