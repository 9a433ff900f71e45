/**
 * Gives each box of a graph a cell of a grid, by simulated annealing: pointers should be short, lead
 * away from the roots, and cross neither each other nor a box. A layered drawing would be as long as
 * the longest path; a grid has the shape of the stage, and a long list winds through it.
 */
import { sum } from './geometry';
import { remembering } from './remember';

export interface Link {
  /** A box's index, or `-1 - index` for a root. */
  from: number;
  to: number;
  /** Where it leaves its box: from -0.5 for the first field to 0.5 for the last. */
  lane: number;
}

export interface Problem {
  columns: number;
  /** Zones are bands of rows, from the top. */
  rowsOfZone: number[];
  zoneOfBox: number[];

  links: Link[];
  /** Pointers lead down from roots above, rather than right from roots at the left. */
  isDown: boolean;
  /** For each box, the cell that it must keep. Cells are counted along the rows. */
  pinned: (number | null)[];
}

const COST = {
  fromRoot: 2.4,
  sideways: { down: 1.5, right: 2.3 },
  backwards: 2.2,
  crossing: 3.5,
  throughBox: 2.4,
  row: 0.7,
  column: 0.3,
};
const TRIES_PER_BOX = 700;
/** Bounds tries × links², so that a large graph is arranged less well instead of slowly. */
const MAX_WORK = 4e6;
const [FIRST_HEAT, LAST_HEAT] = [2.8, 0.3];
/** From the middle of a cell to the side of its box, in cells. */
const HALF_BOX = 0.3;

/** `along` is the way that pointers should lead, and `across` is at right angles to it. */
function costing(problem: Problem): (cells: number[]) => number {
  const { columns, rowsOfZone, isDown } = problem;
  const links = problem.links.filter(({ from, to }) => from !== to);
  // A root stands level with the first box that it points to.
  const levelWith = links.map(({ from }) => links.find((link) => link.from === from)!.to);
  const along = new Float64Array(problem.zoneOfBox.length);
  const across = new Float64Array(along.length);
  const [x0, y0, dx, dy] = [0, 1, 2, 3].map(() => new Float64Array(links.length));
  const rowSeen = new Uint8Array(sum(rowsOfZone));
  const columnSeen = new Uint8Array(columns);

  function ofCells(cells: number[]): number {
    let cost = 0;
    rowSeen.fill(0);
    columnSeen.fill(0);
    for (let box = 0; box < cells.length; box++) {
      const column = cells[box] % columns;
      const row = (cells[box] - column) / columns;
      along[box] = isDown ? row : column;
      across[box] = isDown ? column : row;
      if (rowSeen[row]++ === 0) cost += COST.row;
      if (columnSeen[column]++ === 0) cost += COST.column;
      cost += 0.03 * along[box];
    }
    return cost;
  }

  function ofLink(index: number): number {
    const { from, to, lane } = links[index];
    const isRoot = from < 0;
    const start = isRoot ? -1 : along[from];
    const side = isRoot ? across[levelWith[index]] : across[from] + lane / 2;
    const ahead = along[to] - start;
    const aside = Math.abs(across[to] - side);
    const reach = ahead > 0 ? HALF_BOX : 0;
    x0[index] = start + reach;
    y0[index] = side;
    dx[index] = ahead - 2 * reach;
    dy[index] = across[to] - side;
    let cost = aside * (0.7 + 0.2 * aside) + Math.abs(ahead - 1) * (isRoot ? COST.fromRoot : 1);
    if (ahead <= 0)
      cost += (ahead === 0 ? COST.sideways[isDown ? 'down' : 'right'] : COST.backwards) - 1;
    if (Math.abs(ahead) < 2 && aside < 1.5) return cost;
    const squared = dx[index] ** 2 + dy[index] ** 2;
    for (let box = 0; box < along.length; box++) {
      if (box === from || box === to) continue;
      const x = along[box] - x0[index];
      const y = across[box] - side;
      const part = (x * dx[index] + y * dy[index]) / squared;
      const off = x * dy[index] - y * dx[index];
      if (part > 0 && part < 1 && off * off < 0.15 * squared) cost += COST.throughBox;
    }
    return cost;
  }

  function cross(a: number, b: number): boolean {
    const turn = dx[a] * dy[b] - dy[a] * dx[b];
    const x = x0[b] - x0[a];
    const y = y0[b] - y0[a];
    const onA = (x * dy[b] - y * dx[b]) / turn;
    if (!(onA > 0.01 && onA < 0.99)) return false;
    const onB = (x * dy[a] - y * dx[a]) / turn;
    return onB > 0.01 && onB < 0.99;
  }

  return (cells) => {
    let cost = ofCells(cells);
    for (let a = 0; a < links.length; a++) {
      cost += ofLink(a);
      for (let b = 0; b < a; b++) if (cross(a, b)) cost += COST.crossing;
    }
    return cost;
  };
}

function anneal(problem: Problem): number[] {
  const { columns, rowsOfZone, zoneOfBox, pinned, links } = problem;
  const firstCell = rowsOfZone.map((_, zone) => columns * sum(rowsOfZone.slice(0, zone)));
  const boxIn = new Array<number>(columns * sum(rowsOfZone)).fill(-1);
  pinned.forEach((cell, box) => cell !== null && (boxIn[cell] = box));
  const cells = pinned.map((kept, box) => {
    const cell = kept ?? boxIn.indexOf(-1, firstCell[zoneOfBox[box]]);
    boxIn[cell] = box;
    return cell;
  });
  const loose = pinned.flatMap((cell, box) => (cell === null ? [box] : []));

  function swap(a: number, b: number): void {
    [boxIn[a], boxIn[b]] = [boxIn[b], boxIn[a]];
    if (boxIn[a] >= 0) cells[boxIn[a]] = a;
    if (boxIn[b] >= 0) cells[boxIn[b]] = b;
  }

  let seed = 1;
  const random = (): number => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;
  const costOf = costing(problem);
  let cost = costOf(cells);
  let best = { cost, cells: [...cells] };
  const tries = Math.min(TRIES_PER_BOX * loose.length, MAX_WORK / (links.length + 1) ** 2);
  for (let attempt = 0; attempt < tries; attempt++) {
    const box = loose[Math.floor(random() * loose.length)];
    const zone = zoneOfBox[box];
    const from = cells[box];
    const to = firstCell[zone] + Math.floor(random() * columns * rowsOfZone[zone]);
    if (to === from || (boxIn[to] >= 0 && pinned[boxIn[to]] !== null)) continue;
    swap(from, to);
    const next = costOf(cells);
    const heat = FIRST_HEAT * (LAST_HEAT / FIRST_HEAT) ** (attempt / tries);
    if (random() < Math.exp((cost - next) / heat)) cost = next;
    else swap(from, to);
    if (cost < best.cost) best = { cost, cells: [...cells] };
  }
  return best.cells;
}

/** Each box's cell. Every zone must have cells enough. */
export const arrange = remembering(anneal);
