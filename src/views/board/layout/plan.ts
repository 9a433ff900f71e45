/** Chooses a graph's grid and the shape of its boxes, and has the boxes arranged on it. */
import type { GraphPane, Slot } from '../../../practice/core/board';
import { arrange, type Link } from './arrange';
import type { Shape } from './boxes';
import { sum } from './geometry';
import { roomForCells, type Graph, type Grid, type Plan, type Room, type Spacing } from './grid';

/** What it links does not change from state to state, if `everJoined` is complete. */
function linksOf({ zones, everJoined = [] }: GraphPane, roots: Slot[]): Link[] {
  const boxes = zones.flatMap((zone) => zone.boxes);
  const indexOf = new Map(boxes.map(({ id }, index) => [id, index]));
  const holders = [
    ...roots.map((root, index) => ({ from: -1 - index, id: root.id, slots: [root], more: [] })),
    ...boxes.map(({ id, slots, forwardsTo }, from) => ({ from, id, slots, more: [forwardsTo] })),
  ];
  return holders.flatMap(({ from, id, slots, more }) => {
    const changing = everJoined.filter(([holder]) => holder === id).map(([, to]) => to);
    const laneOf = (index: number, count: number): number => (index + 0.5) / count - 0.5;
    const lanes = new Map<string | undefined, number>();
    slots.forEach(({ to }, index) => {
      if (to !== undefined && !changing.includes(to)) lanes.set(to, laneOf(index, slots.length));
    });
    const isAllChanging = lanes.size === 0;
    changing.forEach((to, index) =>
      lanes.set(to, isAllChanging ? laneOf(index, changing.length) : 0),
    );
    for (const to of more) lanes.set(to, lanes.get(to) ?? 0);
    return [...lanes].flatMap(([target, lane]) => {
      const to = indexOf.get(target!);
      return to === undefined ? [] : [{ from, to, lane }];
    });
  });
}

function planOn(grid: Grid, { pane, roots }: Graph, kept?: Plan): Plan {
  const boxes = pane.zones.flatMap((zone, index) =>
    zone.boxes.map(({ id }) => ({ id, zone: index })),
  );
  const links = linksOf(pane, roots);
  const cells = arrange({
    columns: grid.columns,
    rowsOfZone: grid.rowsOfZone,
    isDown: grid.isDown,
    zoneOfBox: boxes.map(({ zone }) => zone),

    links,
    pinned: boxes.map(({ id, zone }) => {
      const place = kept?.places.get(id);
      return place?.zone === zone ? place.cell : null;
    }),
  });
  const besideRoot = roots.flatMap(({ id }, index): [string, string][] => {
    const link = links.find(({ from }) => from === -1 - index);
    const box = kept?.besideRoot.get(id) ?? (link && boxes[link.to].id);
    return box === undefined ? [] : [[id, box]];
  });
  return {
    ...grid,
    places: new Map(boxes.map(({ id, zone }, index) => [id, { zone, cell: cells[index] }])),
    besideRoot: new Map(besideRoot),
  };
}

/** The same grid, with the same boxes in the same cells. Null if the new ones have no room. */
export function keptPlan(graph: Graph, plan: Plan): Plan | null {
  const { zones } = graph.pane;
  const hasRoom =
    zones.length === plan.rowsOfZone.length &&
    zones.every(({ boxes }, zone) => boxes.length <= plan.columns * plan.rowsOfZone[zone]);
  return hasRoom ? planOn(plan, graph, plan) : null;
}

/** Each zone gets the rows that it needs, and the most crowded get those that are over. */
function shareRows(counts: number[], columns: number, rows: number): number[] {
  const shares = counts.map((count) => Math.max(1, Math.ceil(count / columns)));
  while (shares.length > 0 && sum(shares) < rows) {
    const crowding = counts.map((count, zone) => (count + 1) / shares[zone]);
    shares[crowding.indexOf(Math.max(...crowding))]++;
  }
  return shares;
}

/** From the most comfortable to the least. `slack` is cells for each box. */
const ATTEMPTS: { scale: number; spacing: Spacing; slack: number }[] = [
  { scale: 1.2, spacing: 'roomy', slack: 1.5 },
  { scale: 1, spacing: 'roomy', slack: 1.3 },
  { scale: 1, spacing: 'tight', slack: 1.3 },
  { scale: 1, spacing: 'roomy', slack: 1 },
  { scale: 1, spacing: 'tight', slack: 1 },
];
/** Arrows leave a stack to the right, and the other shapes downwards. */
const WAYS: { isDown: boolean; shapes: Shape[] }[] = [
  { isDown: false, shapes: ['stack'] },
  { isDown: false, shapes: ['row', 'line'] },
  { isDown: true, shapes: ['row', 'line', 'stack'] },
];
const MIN_WIDTH_FOR_ROOTS_AT_LEFT = 520;

export function freshPlan(graph: Graph, roomAt: (scale: number) => Room): Plan {
  const counts = graph.pane.zones.map(({ boxes }) => boxes.length);
  const ways = WAYS.filter(
    ({ isDown }) => isDown || roomAt(1).width >= MIN_WIDTH_FOR_ROOTS_AT_LEFT,
  );
  let nearest: { grid: Grid; excess: number } | undefined;
  for (const { isDown, shapes } of ways) {
    for (const { scale, spacing, slack } of ATTEMPTS) {
      for (const shape of shapes) {
        const room = roomForCells(graph, { shape, isDown }, roomAt(scale), spacing);
        const columns = Math.max(1, room.columns);
        const rowsOfZone = shareRows(counts, columns, room.rows);
        const grid = { shape, isDown, columns, rowsOfZone };
        const excess = room.columns < 1 ? Infinity : Math.max(room.excessAt(sum(rowsOfZone)), 0);
        if (excess === 0 && columns * room.rows >= slack * sum(counts)) return planOn(grid, graph);
        if (!nearest || excess < nearest.excess) nearest = { grid, excess };
      }
    }
  }
  return planOn(nearest!.grid, graph);
}
