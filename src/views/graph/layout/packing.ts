import { bottomOf, rightOf, type Item, type Rect } from './picture';

const CLEARANCE_X = 6;

/** Items placed relative to each other, with the room that they and their arrows take. */
export class Cluster {
  readonly items: Item[] = [];
  private readonly taken: Rect[] = [];

  static of(item: Item): Cluster {
    const cluster = new Cluster();
    cluster.items.push(item);
    cluster.reserve(item);
    return cluster;
  }

  get width(): number {
    return Math.max(0, ...this.taken.map(rightOf));
  }

  get height(): number {
    return Math.max(0, ...this.taken.map(bottomOf));
  }

  reserve(rect: Rect): void {
    this.taken.push(rect);
  }

  /** The least `y`, from `top` down, at which another cluster is `gap` below all of this one. */
  restingPlace(other: Cluster, x: number, top: number, gap: number): number {
    let y = top;
    for (const upper of this.taken) {
      for (const lower of other.taken) {
        const isClear =
          lower.x + x >= rightOf(upper) + CLEARANCE_X ||
          rightOf(lower) + x + CLEARANCE_X <= upper.x;
        if (!isClear) y = Math.max(y, bottomOf(upper) + gap - lower.y);
      }
    }
    return y;
  }

  put(other: Cluster, x: number, y: number): void {
    const moved = <R extends Rect>(rect: R): R => ({ ...rect, x: rect.x + x, y: rect.y + y });
    this.items.push(...other.items.map(moved));
    this.taken.push(...other.taken.map(moved));
  }
}
