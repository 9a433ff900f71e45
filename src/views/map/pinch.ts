import type { Point } from './layout/geometry';

/** The fingers' distance changes by this factor for one level of zoom. */
const SPREAD_PER_LEVEL = 1.5;

/** Turns two fingers moving apart or together into levels of zoom. */
export class Pinch {
  private readonly fingers = new Map<number, Point>();
  /** Their distance when the zoom last changed. */
  private spread = 0;

  get isUnderWay(): boolean {
    return this.fingers.size === 2;
  }

  press(finger: number, point: Point, isFirst: boolean): void {
    // No word comes of a finger that is lifted after the block under it has been redrawn.
    if (isFirst) this.fingers.clear();
    this.fingers.set(finger, point);
    if (this.isUnderWay) this.spread = this.measure().spread;
  }

  lift(finger: number): void {
    this.fingers.delete(finger);
  }

  /** Null until they have moved enough. `levels` is negative to zoom in. */
  move(finger: number, point: Point): { centre: Point; levels: number } | null {
    if (this.fingers.has(finger)) this.fingers.set(finger, point);
    if (!this.isUnderWay) return null;
    const { centre, spread } = this.measure();
    const levels = Math.trunc(Math.log(this.spread / spread) / Math.log(SPREAD_PER_LEVEL));
    if (levels === 0) return null;
    this.spread = spread;
    return { centre, levels };
  }

  private measure(): { centre: Point; spread: number } {
    const [a, b] = this.fingers.values();
    const centre = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
    return { centre, spread: Math.max(Math.hypot(a.x - b.x, a.y - b.y), 1) };
  }
}
