/**
 * Finds ways for arrows along a lattice of lines, by A*. A way never enters a box. It pays for its
 * length, for each bend, for hugging a box and for crossing another way, and dearly for sharing a
 * line with one, since then nobody could tell which went where.
 */
import {
  bottomOf,
  centreOf,
  clamp,
  overlap,
  PITCH,
  rightOf,
  type Point,
  type Rect,
} from './geometry';
import type { Side } from './pieces';
import { Queue } from './queue';

export interface Request {
  /** The slot, root or ghost that the arrow leaves. */
  from: Rect;
  exits: Side[];
  dot?: Point;
  to: Rect;
  /** The part of `to` that the arrow had best point at. */
  head: Rect;
}

export interface Terrain {
  /** Where ways may go. */
  field: Rect;
  solid: Rect[];
  /** Crossed only if there is no other way. */
  avoided: Rect[];
}

const COST = {
  bend: 3,
  hugging: 1.5,
  avoided: 12,
  crossing: 16,
  sharing: 80,
  beside: 0.3,
  offHead: 7,
  laterExit: 3,
  cramped: 14,
  doorstep: 6,
};
/** In the order of their headings. */
const SIDES: Side[] = ['right', 'bottom', 'left', 'top'];
const DX = [1, 0, -1, 0];
const DY = [0, 1, 0, -1];
/** Overrating the distance to go gives ways that are nearly the best, in much less time. */
const HASTE = 1.4;
const CLEARANCE = 1.5;
/** An arrow's head needs a straight run of this length. */
const HEAD_ROOM = 10;

/** Where a way meets a box: on the `edge`, and at the `node` outside it, which is `heading` from it. */
interface Port {
  edge: Point;
  node: number;
  heading: number;
  cost: number;
  /** The nodes between the two. */
  stub: number[];
}

interface Way {
  corners: Point[];
  /** Each is twice a node, plus 1 if the way is upright there. */
  lines: number[];
  meetsAnother: boolean;
}

const lineAt = (position: number): number => Math.round(position / PITCH - 0.5);
const positionOf = (line: number): number => (line + 0.5) * PITCH;

class Lattice {
  private readonly columns: number;
  private readonly rows: number;
  /** Of entering each node. */
  private readonly toll: Float32Array;
  /** How many ways use each of a node's two lines. */
  private readonly used: Uint8Array;
  private readonly best: Float32Array;
  private readonly cameFrom: Int32Array;

  constructor({ field, solid, avoided }: Terrain) {
    this.columns = Math.floor(rightOf(field) / PITCH);
    this.rows = Math.floor(bottomOf(field) / PITCH);
    const nodes = this.columns * this.rows;
    this.toll = new Float32Array(nodes);
    this.used = new Uint8Array(2 * nodes);
    this.best = new Float32Array(4 * nodes);
    this.cameFrom = new Int32Array(4 * nodes);
    this.toll.fill(Infinity, 0, this.columns * Math.max(0, lineAt(field.y + PITCH / 2)));
    for (const rect of solid) {
      this.charge(rect, PITCH, COST.hugging);
      this.charge(rect, CLEARANCE, Infinity);
    }
    for (const rect of avoided) this.charge(rect, CLEARANCE, COST.avoided);
  }

  private charge(rect: Rect, margin: number, toll: number): void {
    const first = (at: number): number => Math.max(0, Math.ceil((at - margin) / PITCH - 0.5));
    for (
      let row = first(rect.y);
      row < this.rows && positionOf(row) < bottomOf(rect) + margin;
      row++
    ) {
      for (
        let column = first(rect.x);
        column < this.columns && positionOf(column) < rightOf(rect) + margin;
        column++
      ) {
        const node = row * this.columns + column;
        this.toll[node] = Math.max(this.toll[node], toll);
      }
    }
  }

  private pointOf(node: number): Point {
    return { x: positionOf(node % this.columns), y: positionOf(Math.floor(node / this.columns)) };
  }

  /** On the lattice's line number `line`, at least `distance` from the side. */
  private port(rect: Rect, heading: number, line: number, distance: number, cost: number): Port[] {
    const isUpright = heading % 2 === 1;
    const side = [rightOf(rect), bottomOf(rect), rect.x, rect.y][heading];
    const sign = heading < 2 ? 1 : -1;
    const edge = isUpright ? { x: positionOf(line), y: side } : { x: side, y: positionOf(line) };
    const stub: number[] = [];
    for (let step = lineAt(side) - sign; ; step += sign) {
      const out = (positionOf(step) - side) * sign;
      if (out <= CLEARANCE) continue;
      const [column, row] = isUpright ? [line, step] : [step, line];
      if (column < 0 || row < 0 || column >= this.columns || row >= this.rows) return [];
      const node = row * this.columns + column;
      if (this.toll[node] === Infinity) return [];
      if (out >= distance) return [{ edge, node, heading, cost, stub }];
      stub.push(node);
      cost +=
        this.used[2 * node + (heading % 2)] * COST.sharing +
        this.used[2 * node + 1 - (heading % 2)] * COST.crossing;
    }
  }

  private exitsOf({ from, exits, dot }: Request): Port[] {
    const { x, y } = dot ?? centreOf(from);
    return exits.flatMap((side, rank) => {
      const heading = SIDES.indexOf(side);
      const middle = lineAt(heading % 2 === 1 ? x : y);
      return (dot ? [0] : [0, -1, 1]).flatMap((aside) =>
        this.port(from, heading, middle + aside, 0, rank * COST.laterExit + Math.abs(aside)),
      );
    });
  }

  private entriesOf({ from, to, head }: Request): Port[] {
    // A pointer to its own block is easily missed, unless it loops round to the name.
    const offHead = COST.offHead * (overlap(from, to) ? 5 : 1);
    const middle = centreOf(head);
    const touches = [rightOf(head) >= rightOf(to), bottomOf(head) >= bottomOf(to), true, true];
    return SIDES.flatMap((_, heading) => {
      const [start, length, aim, reach] =
        heading % 2 === 1
          ? [to.x, to.width, middle.x, head.width / 2]
          : [to.y, to.height, middle.y, head.height / 2];
      // Level with a field, an arrow would seem to point at that field.
      const miss = heading % 2 === 0 && head.height < to.height ? 2 * offHead : offHead;
      const inset = Math.min(4, length / 2);
      const ports: Port[] = [];
      for (
        let line = lineAt(start + inset + 3.9);
        positionOf(line) <= start + length - inset;
        line++
      ) {
        const off = Math.abs(positionOf(line) - aim);
        const cost =
          (1.1 * Math.min(off, 24)) / PITCH + (touches[heading] && off < reach ? 0 : miss);
        ports.push(
          ...this.port(to, heading, line, HEAD_ROOM, cost),
          ...this.port(to, heading, line, 0, cost + COST.cramped),
        );
      }
      return ports;
    });
  }

  /** Keeps other ways from running across the place where this one will set out. */
  reserve(request: Request): void {
    const [exit] = this.exitsOf(request);
    if (exit) this.toll[exit.node] += COST.doorstep;
  }

  mark(way: Way | null, by: 1 | -1): void {
    for (const line of way?.lines ?? []) this.used[line] += by;
  }

  private costOfEntering(node: number, axis: number): number {
    const { used } = this;
    const line = 2 * node + axis;
    const beside = 2 * (axis === 1 ? 1 : this.columns);
    const hasNeighbour = used[line - beside] > 0 || used[line + beside] > 0;
    return (
      this.toll[node] +
      used[line] * COST.sharing +
      used[line ^ 1] * COST.crossing +
      (hasNeighbour ? COST.beside : 0)
    );
  }

  /** A state is four times a node, plus the heading with which the way came to it. */
  find(request: Request): Way | null {
    const { columns, rows, best, cameFrom, used } = this;
    const exits = this.exitsOf(request);
    const entries = this.entriesOf(request);
    if (entries.length === 0) return null;
    const isEntry = new Set(entries.map(({ node }) => node));
    const { to } = request;
    const [left, right] = [lineAt(to.x) - 2, lineAt(rightOf(to)) + 2];
    const [top, bottom] = [lineAt(to.y) - 2, lineAt(bottomOf(to)) + 2];
    const queue = new Queue();
    const estimate = (node: number): number => {
      const column = node % columns;
      const row = (node - column) / columns;
      const across = Math.abs(column - clamp(column, left, right));
      const down = Math.abs(row - clamp(row, top, bottom));
      return HASTE * (across + down) + (across > 0 && down > 0 ? COST.bend : 0);
    };
    const reach = (state: number, cost: number, from: number): void => {
      if (Math.fround(cost) >= best[state]) return;
      best[state] = cost;
      cameFrom[state] = from;
      queue.push(state, cost + estimate(state >> 2));
    };
    const bendAt = (node: number): number =>
      COST.bend + (used[2 * node] + used[2 * node + 1]) * COST.sharing;

    best.fill(Infinity);
    exits.forEach(({ node, heading, cost }, index) =>
      reach(4 * node + heading, cost + this.costOfEntering(node, heading % 2), -1 - index),
    );
    let found: { state: number; entry: Port; cost: number } | undefined;
    while (queue.least < (found?.cost ?? Infinity)) {
      const priority = queue.least;
      const state = queue.pop();
      const node = state >> 2;
      const heading = state & 3;
      if (priority > best[state] + estimate(node) + 0.01) continue;
      for (const entry of isEntry.has(node) ? entries : []) {
        if (entry.node !== node || entry.heading === heading) continue;
        const cost =
          best[state] + entry.cost + (entry.heading === (heading ^ 2) ? 0 : bendAt(node));
        if (cost < (found?.cost ?? Infinity)) found = { state, entry, cost };
      }
      for (let next = 0; next < 4; next++) {
        const column = (node % columns) + DX[next];
        const row = Math.floor(node / columns) + DY[next];
        if (next === (heading ^ 2) || column < 0 || row < 0 || column >= columns || row >= rows)
          continue;
        const ahead = row * columns + column;
        const cost =
          1 + this.costOfEntering(ahead, next % 2) + (next === heading ? 0 : bendAt(node));
        reach(4 * ahead + next, best[state] + cost, state);
      }
    }
    return found ? this.wayBack(found.state, found.entry, exits) : null;
  }

  private wayBack(last: number, entry: Port, exits: Port[]): Way {
    const corners = [entry.edge];
    const lines = entry.stub.map((node) => 2 * node + (entry.heading % 2));
    let onward = entry.heading ^ 2;
    let state = last;
    for (; state >= 0; state = this.cameFrom[state]) {
      const [node, heading] = [state >> 2, state & 3];
      lines.push(2 * node + (heading % 2));
      if (heading !== onward) {
        corners.push(this.pointOf(node));
        lines.push(2 * node + (onward % 2));
      }
      onward = heading;
    }
    corners.push(exits[-1 - state].edge);
    const meetsAnother = lines.some((line) => this.used[line] + this.used[line ^ 1] > 0);
    return { corners: corners.reverse(), lines, meetsAnother };
  }
}

/** For each request, the corners of its way from edge to edge, or null if it is walled in. */
export function route(terrain: Terrain, requests: Request[]): (Point[] | null)[] {
  const lattice = new Lattice(terrain);
  for (const request of requests) lattice.reserve(request);
  const lengthOf = ({ from, to }: Request): number =>
    Math.abs(from.x - to.x) + Math.abs(from.y - to.y);
  const order = [...requests.keys()].sort((a, b) => lengthOf(requests[a]) - lengthOf(requests[b]));
  const ways: (Way | null)[] = requests.map(() => null);
  const findAll = (): void => {
    for (const index of order) {
      lattice.mark(ways[index], -1);
      ways[index] = lattice.find(requests[index]);
      lattice.mark(ways[index], 1);
    }
  };
  findAll();
  // The first ways were found in ignorance of the later ones.
  if (ways.some((way) => way?.meetsAnother)) findAll();
  return ways.map((way) => way?.corners ?? null);
}
