/**
 * How much there is to lay out and draw. It is counted and not timed, so that a graph behaves the
 * same on any machine. One unit is about one row of a box.
 */
import type { GraphNode, HeapGraph } from '../../../protocol';
import type { Item } from './picture';

/** What one frame takes on. */
export const FRAME_WEIGHT = 360;
const BOX = 4;
const PILL = 2;
const ARROW = 1;
/** Added for an arrow that has to find its way round the boxes. */
const DETOUR = 10;
/** More than these are too many to move at every frame. */
const MOST_GLIDING = { items: 110, links: 130 };

const weightOfNode = ({ fields }: GraphNode): number => BOX + fields.items.length;

export const weightOf = (item: Item): number => ('node' in item ? weightOfNode(item.node) : PILL);

/** A small graph is laid out and drawn in the frame of its step. */
export function isSmall({ roots, nodes, edges }: HeapGraph): boolean {
  const boxes = nodes.reduce((sum, node) => sum + weightOfNode(node), 0);
  const detours = Math.max(edges.length - nodes.length, 0);
  // A root may bring a title.
  const pills = 2 * PILL * roots.length;
  return boxes + pills + ARROW * edges.length + DETOUR * detours <= FRAME_WEIGHT;
}

/** A dense picture does not glide, has its arrows in bundles, and has text only where it is read. */
export const isDense = ({ items, links }: { items: unknown[]; links: unknown[] }): boolean =>
  items.length > MOST_GLIDING.items || links.length > MOST_GLIDING.links;
