/**
 * Lays the graph out as trees that grow rightwards from a column of roots.
 *
 * The trees depend only on what points to what, never on addresses or colours, so the picture holds
 * still while the collector works.
 */
import type { Subject } from '../../../app/subjects';
import type { BlockId, GraphNode, HeapGraph, RootGroup } from '../../../protocol';
import { fitText, textWidth } from '../../map/layout/text';
import { boxOf, pillOf } from './boxes';
import { bundlesOf } from './bundles';
import { arrange, TITLE_HEIGHT, type Shelf } from './columns';
import { withDetours } from './detours';
import { growForest, type Forest } from './forest';
import { namingOf } from './names';
import { Cluster } from './packing';
import { LINE_HEIGHT, rootItemKey, SMALL_FONT } from './picture';
import type { Box, Item, Picture, Size } from './picture';
import { isDense } from './weight';
import type { Work } from './work';

const GAP_X = 18;
/** Added for each further arrow out of one box, so that they have room to fan out. */
const FAN_X = 5;
/** Added for a box with arrows that must find their own way out, past those that it places. */
const LANE_X = 16;
const GAP_Y = 13;
const DROP = 12;
const GAP_BETWEEN_ROOTS = 16;
const GAP_BETWEEN_PILLS = 4;
/** The column of roots fits the globals. It widens in steps, so most new names leave it as it is. */
const COLUMN_STEP = 20;
const NARROWEST_COLUMN = 60;
const WIDEST_COLUMN = 120;
/** A row of loose trees is as wide as the roots' trees, within these. */
const NARROWEST_LOOSE_ROW = 260;
const WIDEST_LOOSE_ROW = 560;

/** The last to be drawn is the one that changes most often, so that it pushes nothing about. */
const LOOSE_TITLES = {
  garbage: 'garbage: no root leads here',
  hidden: 'reached by a way that is not drawn',
  newborn: 'just made: no variable holds it yet',
};

export interface Setting {
  /** The block that this step has made. */
  newborn?: BlockId;
  subjects?: readonly Subject[];
  /** The room to fill. */
  view?: Size;
  /** That of the picture on show, which is kept if it will do. */
  columnHeight?: number;
}

export function* layOutGraph(
  graph: HeapGraph,
  groups: readonly RootGroup[],
  { newborn, subjects = [], view, columnHeight: shownHeight }: Setting = {},
): Work<Picture> {
  const forest = growForest(graph);
  const names = namingOf(graph.roots, subjects);
  const boxes = new Map<string, Box>();
  for (const node of graph.nodes) {
    yield;
    boxes.set(node.key, boxOf(node, names.get(node.block.id)));
  }
  const rooted = graph.roots.flatMap(({ key }) => forest.branches.get(rootItemKey(key))!);
  const trees = new Map<string, Cluster>();
  for (const key of [...rooted.map(({ to }) => to), ...forest.loose]) {
    trees.set(key, yield* growTree(key, boxes, forest));
  }
  const treeOf = (key: string): Cluster => trees.get(key)!;
  const shelves = rootShelves(graph, groups, forest, treeOf);

  const widest = Math.max(NARROWEST_LOOSE_ROW, ...shelves.map(({ cluster }) => cluster.width));
  for (const title of Object.values(LOOSE_TITLES)) {
    const tops = forest.loose.filter((key) => whyLoose(boxes.get(key)!.node, newborn) === title);
    shelves.push(...looseShelves(title, tops.map(treeOf), Math.min(widest, WIDEST_LOOSE_ROW)));
  }
  const { whole, columnHeight } = yield* arrange(shelves, forest.links, view, shownHeight);
  const links = yield* withDetours(whole.items, forest.links);
  const corners = links.flatMap(({ detour = [] }) => detour);
  const width = corners.reduce((most, { x }) => Math.max(most, x), whole.width);
  const height = corners.reduce((most, { y }) => Math.max(most, y), whole.height);
  const { items } = whole;
  const bundles = isDense({ items, links }) ? yield* bundlesOf(items, links) : null;
  return { items, links, bundles, width, height, columnHeight };
}

function whyLoose({ block, mayBeReachable }: GraphNode, newborn?: BlockId): string {
  if (block.id === newborn) return LOOSE_TITLES.newborn;
  return mayBeReachable && block.state !== 'free' ? LOOSE_TITLES.hidden : LOOSE_TITLES.garbage;
}

function* growTree(key: string, boxes: ReadonlyMap<string, Box>, forest: Forest): Work<Cluster> {
  const box = boxes.get(key)!;
  const tree = Cluster.of({ ...box, key, x: 0, y: 0 });
  const beside: Cluster[] = [];
  const below: Cluster[] = [];
  for (const { field, side } of box.ports) {
    for (const { to } of forest.branches.get(key)!.filter((link) => link.field === field)) {
      (side === 'right' ? beside : below).push(yield* growTree(to, boxes, forest));
    }
  }
  yield;

  const hasStrays = box.ports.length > beside.length + below.length && box.rows.length > 0;
  const gap =
    GAP_X + (hasStrays ? LANE_X : 0) + FAN_X * Math.min(Math.max(beside.length - 1, 0), 8);
  // An element hangs below its dot, which a name may have pushed to the right.
  const dot = box.ports.find(({ side }) => side === 'down');
  const hangsAt = dot && box.name !== '' ? Math.max(dot.x - box.headWidth - DROP, 0) : 0;
  const hangingWidth = below.length === 0 ? 0 : hangsAt + below[0].items[0].width + GAP_Y;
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
    tree.put(branch, hangsAt, tree.restingPlace(branch, hangsAt, box.height + DROP, GAP_Y));
  }
  return tree;
}

function titleOf(key: string, text: string): Cluster {
  const label = fitText(text, WIDEST_LOOSE_ROW, SMALL_FONT, 'sans');
  const width = Math.ceil(textWidth(label, SMALL_FONT, 'sans'));
  const place = { x: 0, y: 0, width, height: TITLE_HEIGHT };
  return Cluster.of({ type: 'title', key: `title ${key}`, label, ...place });
}

function rootShelves(
  graph: HeapGraph,
  groups: readonly RootGroup[],
  forest: Forest,
  treeOf: (key: string) => Cluster,
): Shelf[] {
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
  return pills.map((pill) => {
    const cluster = Cluster.of(pill);
    const [branch] = forest.branches.get(pill.key)!;
    if (branch) cluster.put(treeOf(branch.to), Math.max(column, pill.width) + GAP_X, 0);
    const group = groupOf.get(pill.root.key);
    const title = group && group !== lastGroup ? titleOf(group.key, group.title) : undefined;
    lastGroup = group;
    return { cluster, title, gap: branch ? GAP_BETWEEN_ROOTS : GAP_BETWEEN_PILLS };
  });
}

/** Trees that hang from no root flow in rows, under a title that says why they are there. */
function looseShelves(title: string, trees: Cluster[], width: number): Shelf[] {
  const rows: Cluster[] = [];
  for (const tree of trees) {
    const row = rows.at(-1);
    if (row && row.width + GAP_X + tree.width <= width) row.put(tree, row.width + GAP_X, 0);
    else rows.push(tree);
  }
  return rows.map((cluster, index) => ({
    cluster,
    title: index === 0 ? titleOf(title, title) : undefined,
    gap: GAP_BETWEEN_ROOTS,
  }));
}
