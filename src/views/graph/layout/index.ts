/**
 * Lays the graph out as trees that grow rightwards from a column of roots.
 *
 * The picture depends only on what points to what, never on addresses, colours or the steps shown
 * before. So it holds still while the collector works, and a step looks the same by any route.
 */
import type { BlockId, GraphNode, HeapGraph, RootGroup } from '../../../worker/protocol';
import { fitText, textWidth } from '../../map/layout/text';
import { boxOf, pillOf } from './boxes';
import { withDetours } from './detours';
import { growForest, type Forest } from './forest';
import { Cluster } from './packing';
import { LINE_HEIGHT, rootItemKey, SMALL_FONT } from './picture';
import type { Box, Item, Picture } from './picture';

const GAP_X = 18;
/** Added for each further arrow out of one box, so that they have room to fan out. */
const FAN_X = 5;
const GAP_Y = 13;
const DROP = 12;
const GAP_BETWEEN_ROOTS = 16;
const TITLE_HEIGHT = 16;
/** The column of roots fits the globals. It widens in steps, so most new names leave it as it is. */
const COLUMN_STEP = 20;
const NARROWEST_COLUMN = 60;
const WIDEST_COLUMN = 120;
const LOOSE_ROW_WIDTH = 560;

/** The last to be drawn is the one that changes most often, so that it pushes nothing about. */
const LOOSE_TITLES = {
  garbage: 'garbage: no root leads here',
  hidden: 'reached by a way that is not drawn',
  newborn: 'just made: no variable holds it yet',
};

/** `newborn` is the block that this step has made. */
export function layOutGraph(
  graph: HeapGraph,
  groups: readonly RootGroup[],
  newborn?: BlockId,
): Picture {
  const forest = growForest(graph);
  const boxes = new Map(graph.nodes.map((node) => [node.key, boxOf(node)]));
  const treeOf = (key: string): Cluster => growTree(key, boxes, forest);
  const whole = new Cluster();
  addRoots(whole, graph, groups, forest, treeOf);

  for (const title of Object.values(LOOSE_TITLES)) {
    const tops = forest.loose.filter((key) => whyLoose(boxes.get(key)!.node, newborn) === title);
    addLoose(whole, title, tops.map(treeOf));
  }
  const links = withDetours(whole.items, forest.links);
  const width = Math.max(
    whole.width,
    ...links.flatMap(({ detour = [] }) => detour.map(({ x }) => x)),
  );
  return { items: whole.items, links, width, height: whole.height };
}

function whyLoose({ block, mayBeReachable }: GraphNode, newborn?: BlockId): string {
  if (block.id === newborn) return LOOSE_TITLES.newborn;
  return mayBeReachable && block.state !== 'free' ? LOOSE_TITLES.hidden : LOOSE_TITLES.garbage;
}

function growTree(key: string, boxes: ReadonlyMap<string, Box>, forest: Forest): Cluster {
  const box = boxes.get(key)!;
  const tree = Cluster.of({ ...box, key, x: 0, y: 0 });
  const leaving = (side: 'right' | 'down'): Cluster[] =>
    box.ports
      .filter((port) => port.side === side)
      .flatMap(({ field }) => forest.branches.get(key)!.filter((link) => link.field === field))
      .map(({ to }) => growTree(to, boxes, forest));
  const [beside, below] = [leaving('right'), leaving('down')];

  const gap = GAP_X + FAN_X * Math.min(Math.max(beside.length - 1, 0), 8);
  const hangingWidth = below.length === 0 ? 0 : below[0].items[0].width + GAP_Y;
  const x = Math.max(box.width + gap, hangingWidth);
  let y = 0;
  for (const branch of beside) {
    y = tree.restingPlace(branch, x, y, GAP_Y);
    tree.put(branch, x, y);
  }
  if (beside.length > 1) {
    tree.reserve({ x: box.width, y: 0, width: x - box.width, height: y + LINE_HEIGHT / 2 });
  }
  for (const branch of below) {
    tree.put(branch, 0, tree.restingPlace(branch, 0, box.height + DROP, GAP_Y));
  }
  return tree;
}

function titleOf(key: string, text: string, room: number): Cluster {
  const label = fitText(text, room, SMALL_FONT, 'sans');
  const width = Math.ceil(textWidth(label, SMALL_FONT, 'sans'));
  const place = { x: 0, y: 0, width, height: TITLE_HEIGHT };
  return Cluster.of({ type: 'title', key: `title ${key}`, label, ...place });
}

function addRoots(
  whole: Cluster,
  graph: HeapGraph,
  groups: readonly RootGroup[],
  forest: Forest,
  treeOf: (key: string) => Cluster,
): void {
  const pointing = new Set(forest.links.map(({ from }) => from));
  const pills = graph.roots.map((root): Item & { type: 'root' } => {
    const key = rootItemKey(root.key);
    return { ...pillOf(root, pointing.has(key)), key, x: 0, y: 0 };
  });
  const lasting = pills.filter(({ root, ports }) => root.kind === 'global' && ports.length > 0);
  const widest = Math.max(NARROWEST_COLUMN, ...lasting.map(({ width }) => width));
  const column = Math.min(Math.ceil(widest / COLUMN_STEP) * COLUMN_STEP, WIDEST_COLUMN);
  const groupOf = new Map(groups.flatMap((group) => group.roots.map(({ key }) => [key, group])));
  let lastGroup: RootGroup | undefined;
  let floor = 0;
  for (const pill of pills) {
    const row = Cluster.of(pill);
    const [branch] = forest.branches.get(pill.key)!;
    if (branch) row.put(treeOf(branch.to), Math.max(column, pill.width) + GAP_X, 0);
    const group = groupOf.get(pill.root.key);
    const opensGroup = group !== undefined && group !== lastGroup;
    if (opensGroup) {
      // A call's roots start below all that the earlier ones hold, so that the two read apart.
      floor = lastGroup ? whole.height + GAP_Y : 0;
      whole.put(titleOf(group.key, group.title, LOOSE_ROW_WIDTH), 0, floor);
      floor += TITLE_HEIGHT + 2;
      lastGroup = group;
    }
    const y = opensGroup
      ? floor
      : whole.restingPlace(row, 0, floor, branch ? GAP_BETWEEN_ROOTS : 4);
    whole.put(row, 0, y);
    floor = y + LINE_HEIGHT;
  }
}

/** Trees that hang from no root flow in rows, under a title that says why they are there. */
function addLoose(whole: Cluster, title: string, trees: Cluster[]): void {
  if (trees.length === 0) return;
  whole.put(titleOf(title, title, LOOSE_ROW_WIDTH), 0, whole.height + GAP_BETWEEN_ROOTS);
  let [x, y] = [0, whole.height + GAP_Y];
  for (const tree of trees) {
    if (x > 0 && x + tree.width > LOOSE_ROW_WIDTH) [x, y] = [0, whole.height + GAP_BETWEEN_ROOTS];
    whole.put(tree, x, y);
    x += tree.width + GAP_X;
  }
}
