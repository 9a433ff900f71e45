/** The pointers worth drawing: the step's, those among the subjects, and the selection's. */
import { CELL_KINDS, NO_BLOCK } from '../../../protocol';
import type { Arrow, Place, Root, Snapshot } from '../../../protocol';
import { cellIndexOf, findBlock, type Found } from './contents';
import { centreOf, clamp, type Box, type Point } from './geometry';
import { locate, locateCell, type BaseScene } from './locate';
import type { ArrowShape, Curve } from './scene';

type Pointer = Omit<Arrow, 'role'> & Pick<ArrowShape, 'role'>;

const MOST_ARROWS = 32;
/** How far into a subject to look for pointers to the others. */
const MOST_FIELDS = 64;
/** Between an arrow's point and its block. */
const CLEARANCE = 2;
/** How far a curve runs straight out of its ends: it grows with the way down, and less across. */
const REACH = { least: 18, most: 80, down: 1 / 2, across: 1 / 12 };
/** An arrow this many times longer across than up would graze a row, so it loops underneath. */
const GRAZING_SLOPE = 4;
const LOOP_DEPTH = 8;
const LEAN = 1 / 5;
/** An arrow from the column of roots enters a block from the side if it is no farther than this. */
const SIDE_ENTRY = 48;

function tailOf(base: BaseScene, from: Arrow['from']): Point | undefined {
  if ('place' in from) {
    const cell = locateCell(base, from.place);
    // The word that stands for a stack is left to be read.
    return cell && { ...centreOf(cell), ...(from.namesStack && { y: cell.y + cell.height }) };
  }
  const { pills, title } = base.roots;
  const pill =
    pills.find(({ key }) => key === from.root) ?? pills.find(({ key }) => key === 'more');
  const box = pill?.box ?? title;
  return pill?.dot ?? { x: box.x + box.width, y: centreOf(box).y };
}

/** Meets the target's header from above or below. `sideways` sets off to the right. */
function curveBetween(tail: Point, target: Box, sideways: boolean): Curve {
  const centre = centreOf(target);
  if (sideways && target.x - tail.x < SIDE_ENTRY) {
    const head = { x: target.x, y: centre.y };
    const bend = REACH.least + Math.abs(head.y - tail.y) * REACH.across;
    return [tail, { x: tail.x + bend, y: tail.y }, { x: head.x - bend, y: head.y }, head];
  }
  const { x } = centre;
  const fromAbove = tail.y < (sideways ? centre.y : target.y);
  const head = { x, y: fromAbove ? target.y - CLEARANCE : target.y + target.height + CLEARANCE };
  const [across, down] = [Math.abs(x - tail.x), Math.abs(head.y - tail.y)];
  const reach = clamp(down * REACH.down + across * REACH.across, REACH.least, REACH.most);
  const lean = (x - tail.x) * LEAN;
  const arrival = { x: x - lean / 2, y: head.y + (fromAbove ? -reach : reach) };
  if (sideways) return [tail, { x: tail.x + 2 * lean, y: tail.y }, arrival, head];
  const loops = !fromAbove && (tail.y <= head.y || across > GRAZING_SLOPE * down);
  const drop = loops ? reach + LOOP_DEPTH : (fromAbove ? reach : -reach) / 2;
  return [tail, { x: tail.x + lean, y: tail.y + drop }, arrival, head];
}

/** An arrow to a word, where its block is yet to come, ends inside it: an edge has two sides. */
const middleOf = (cell: Box): Box => ({ ...centreOf(cell), width: 0, height: 0 });

/** A block that slides leaves no ghost, so an arrow shows where it came from. */
function trailOf({ event: { move, block }, description }: Snapshot): Pointer[] {
  if (description.step.manner !== 'slide' || !move) return [];
  const [from, to] = [move.from, move.to].map((place) => ({ place, block }));
  return [{ from, to, kind: 'forward', role: 'step' }];
}

const endAt = ({ view, index, word }: Found, offset = 0): { place: Place; block: number } => ({
  place: { area: view.area, word: word + offset },
  block: view.blocks!.id[index],
});

function fromRoot(root: Root, target: Found | null | undefined, role: Pointer['role']): Pointer[] {
  return target ? [{ from: { root: root.key }, to: endAt(target), kind: 'pointer', role }] : [];
}

/** A field that leads to a block with a ghost may still hold the ghost's address, so gets no arrow. */
function amongSubjects(
  base: BaseScene,
  blocks: readonly Found[],
  roots: readonly Root[],
): Pointer[] {
  const drawn = base.sections.flatMap((section) => section.blocks);
  const moving = new Set(drawn.filter(({ holds }) => holds === 'ghost').map(({ id }) => id));
  const byId = new Map(blocks.map((found) => [endAt(found).block, found]));
  const pointers = roots.flatMap((root) => fromRoot(root, byId.get(root.target), 'subject'));
  for (const holder of blocks) {
    const { view, index, word, words } = holder;
    for (let offset = 1; offset < Math.min(words, MOST_FIELDS); offset++) {
      const cell = cellIndexOf(view, index, word + offset);
      const target = cell >= 0 && byId.get(view.cells!.target[cell]);
      if (!target || moving.has(endAt(target).block)) continue;
      const kind = CELL_KINDS[view.cells!.kind[cell]] === 'weak' ? 'weak' : 'pointer';
      pointers.push({ from: endAt(holder, offset), to: endAt(target), kind, role: 'subject' });
    }
  }
  return pointers;
}

function fromSelectedRoot(base: BaseScene, key: string | null): Pointer[] {
  const root = base.roots.pills.find((pill) => pill.key === key)?.root;
  if (!root || root.target === NO_BLOCK) return [];
  const views = base.sections.map(({ view }) => view);
  return fromRoot(root, findBlock(views, base.states, root.target), 'outgoing');
}

/** From back to front. */
export function layOutArrows(
  base: BaseScene,
  snapshot: Snapshot,
  subjects: { blocks: readonly Found[]; roots: readonly Root[] },
  selectedRoot: string | null,
): ArrowShape[] {
  const pointers = [
    ...trailOf(snapshot),
    ...snapshot.arrows.filter(({ role }) => role === 'step'),
    ...amongSubjects(base, subjects.blocks, subjects.roots),
    ...snapshot.arrows.filter(({ role }) => role !== 'step'),
    ...fromSelectedRoot(base, selectedRoot),
  ];
  const shapes = new Map<string, ArrowShape>();
  for (const { from, to, kind, role, was, isAhead } of pointers) {
    const tail = tailOf(base, from);
    const [target] = locate(base, to.place, 1);
    if (!tail || !target) continue;
    // Zoomed out, many arrows fall on the same line.
    const key = [tail.x, tail.y, target.x, target.y].map(Math.round).join();
    if (shapes.has(key)) continue;
    const sideways = 'root' in from && base.roots.form === 'column';
    const ghost = was && locate(base, was, 1).at(0);
    const word = isAhead && locateCell(base, to.place);
    const curve = curveBetween(tail, word ? middleOf(word) : target, sideways);
    const before = ghost ? curveBetween(tail, ghost, sideways) : null;
    shapes.set(key, { kind, role, curve, was: before, ...(word && { word }) });
    if (shapes.size === MOST_ARROWS) break;
  }
  return [...shapes.values()].reverse();
}
