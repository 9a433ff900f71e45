/** Draws some nodes and assignments, and foresees enough of their run to say if they suit a level. */
import type { Level } from '../../core/exercise';
import type { Random } from '../../core/random';

/** What each ref (`xs`) and field (`a.left`) points to. One that is absent holds `nil`. */
export type Cells = Map<string, string>;

interface Shape {
  fields: string[];
  nodes: [min: number, max: number];
  /** Pointers beyond one for each node. */
  extras: [min: number, max: number];
  assignments: number;
}

const SHAPES: Record<Level, Shape> = {
  1: { fields: ['next'], nodes: [5, 6], extras: [1, 2], assignments: 3 },
  2: { fields: ['left', 'right'], nodes: [6, 7], extras: [1, 2], assignments: 3 },
  3: { fields: ['left', 'right'], nodes: [7, 8], extras: [2, 3], assignments: 3 },
};

export const REFS = ['xs', 'ys'];
/** How many fields an expression may go through. */
const MAX_DEPTH = 2;
const MAX_CODE_LETTERS = 37;
const MAX_FREED = 3;

interface Effect {
  code: string;
  cell: string;
  swapsPointers: boolean;
  freed: number;
  /** The new target would have been freed, had its gain been left until last. */
  isRisky: boolean;
}

export interface Draft {
  fields: string[];
  nodes: string[];
  start: Cells;
  /** Without the fields of freed nodes. */
  end: Cells;
  effects: Effect[];
}

const cellsOf = (node: string, fields: string[]): string[] =>
  fields.map((field) => `${node}.${field}`);

export const targetsOf = (node: string, cells: Cells, fields: string[]): string[] =>
  cellsOf(node, fields).flatMap((cell) => cells.get(cell) ?? []);

function spread(starts: string[], cells: Cells, fields: string[]): Set<string> {
  const found = new Set(starts);
  for (const node of found) for (const next of targetsOf(node, cells, fields)) found.add(next);
  return found;
}

/** No node points to itself, or twice to another. */
function mayPoint(cell: string, target: string, cells: Cells, fields: string[]): boolean {
  if (REFS.includes(cell)) return cells.get(cell) !== target;
  return cell[0] !== target && !targetsOf(cell[0], cells, fields).includes(target);
}

function drawCells(nodes: string[], { fields, extras }: Shape, random: Random): Cells {
  const cells: Cells = new Map(REFS.map((ref, index) => [ref, nodes[index]]));
  const point = (from: string[], target: string): void => {
    const open = from
      .flatMap((node) => cellsOf(node, fields))
      .filter((cell) => !cells.has(cell) && mayPoint(cell, target, cells, fields));
    if (open.length > 0) cells.set(random.pick(open), target);
  };
  for (let index = REFS.length; index < nodes.length; index++) {
    point(nodes.slice(0, index), nodes[index]);
  }
  for (let left = random.int(...extras); left > 0; left--) point(nodes, random.pick(nodes));
  return cells;
}

/** The shortest expression for each node that has a short one. */
function expressionsIn(cells: Cells, fields: string[]): Map<string, string> {
  const found = new Map<string, string>();
  const add = (cell: string, text: string): void => {
    const node = cells.get(cell);
    if (node && !found.has(node) && text.split('.').length <= MAX_DEPTH + 1) found.set(node, text);
  };
  for (const ref of REFS) add(ref, `!${ref}`);
  for (const [node, text] of found) {
    for (const field of fields) add(`${node}.${field}`, `${text}.${field}`);
  }
  return found;
}

/** Takes out the fields of the nodes that die if `node` is held by nothing, and gives those nodes. */
function release(node: string | undefined, cells: Cells, fields: string[]): string[] {
  if (node === undefined || [...cells.values()].includes(node)) return [];
  const dead = [node];
  for (const cell of cellsOf(node, fields)) {
    const target = cells.get(cell);
    cells.delete(cell);
    dead.push(...release(target, cells, fields));
  }
  return dead;
}

/** Changes `cells`. Null if nothing can be assigned. */
function assign(cells: Cells, fields: string[], random: Random): Effect | null {
  const expressions = [...expressionsIn(cells, fields)];
  if (expressions.length === 0) return null;
  const [holder, path] = random.pick(expressions);
  const [ref, field] = [random.pick(REFS), random.pick(fields)];
  const [cell, start] = random.chance(40)
    ? [ref, `${ref} :=`]
    : [`${holder}.${field}`, `${path}.${field} <-`];
  const old = cells.get(cell);
  const values = expressions.filter(([node]) => mayPoint(cell, node, cells, fields));
  const isCut = values.length === 0 || (old !== undefined && random.chance(25));
  if (isCut && old === undefined) return null;
  const [value, text] = isCut ? [undefined, 'nil'] : random.pick(values);

  cells.delete(cell);
  const isRisky = value !== undefined && release(old, new Map(cells), fields).includes(value);
  if (value) cells.set(cell, value);
  const freed = release(old, cells, fields).length;
  return { code: `${start} ${text}`, cell, swapsPointers: !isCut && !!old, freed, isRisky };
}

function draw(shape: Shape, random: Random): Draft {
  const { fields } = shape;
  const nodes = random.shuffled([...'abcdefgh'.slice(0, random.int(...shape.nodes))]);
  const start = drawCells(nodes, shape, random);
  const end = new Map(start);
  const effects = Array.from({ length: shape.assignments }, () => assign(end, fields, random));
  return { fields, nodes, start, end, effects: effects.filter((effect) => effect !== null) };
}

function suits(level: Level, { fields, end, effects }: Draft): boolean {
  const freed = effects.reduce((sum, effect) => sum + effect.freed, 0);
  const cells = new Set(effects.map(({ cell }) => cell));
  if (cells.size < SHAPES[level].assignments || freed < 1 || freed > MAX_FREED) return false;
  if (!effects.some(({ swapsPointers }) => swapsPointers)) return false;
  if (effects.some(({ code }) => code.length > MAX_CODE_LETTERS)) return false;

  const targets = (node: string): string[] => targetsOf(node, end, fields);
  const held = REFS.flatMap((ref) => end.get(ref) ?? []);
  const live = spread(held, end, fields);
  const leaked = [...new Set(end.values())].filter((node) => !live.has(node));
  const hangers = leaked.filter((node) => !spread(targets(node), end, fields).has(node));
  if (live.size < 2 || leaked.length < 2 || leaked.length > (level === 3 ? 4 : 3)) return false;

  const cascades = effects.some((effect) => effect.freed > 1);
  if (level === 1) return !cascades;
  if (level === 2) return hangers.length === 0 && cascades && effects.some((each) => each.isRisky);
  return hangers.length > 0 && leaked.flatMap(targets).some((node) => live.has(node));
}

export const draftFor = (level: Level, random: Random): Draft =>
  random.until(
    () => draw(SHAPES[level], random),
    (draft) => suits(level, draft),
  );
