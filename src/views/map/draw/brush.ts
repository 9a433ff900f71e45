import type { Palette } from '../../common';
import type { Box } from '../layout/geometry';

const DOT_SIZE = 2;

/** Fills rectangles on whole device pixels, gathered by colour so that each is set once. */
export class Brush {
  private readonly context: CanvasRenderingContext2D;
  private readonly batches = new Map<string, number[]>();
  private readonly scale: number;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly frame: Box,
    private readonly palette: Palette,
  ) {
    this.scale = (devicePixelRatio * palette.remPx) / 16;
    const [width, height] = [frame.width, frame.height].map((each) =>
      Math.round(each * this.scale),
    );
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    this.context = canvas.getContext('2d')!;
    this.context.clearRect(0, 0, width, height);
  }

  rect(token: string, x: number, y: number, width: number, height: number): void {
    const { frame, scale } = this;
    const [left, top] = [Math.round((x - frame.x) * scale), Math.round((y - frame.y) * scale)];
    const across = Math.max(1, Math.round((x + width - frame.x) * scale) - left);
    const down = Math.max(1, Math.round((y + height - frame.y) * scale) - top);
    let batch = this.batches.get(token);
    if (!batch) this.batches.set(token, (batch = []));
    const last = batch.length - 4;
    const continues =
      batch[last] + batch[last + 2] === left && batch[last + 1] === top && batch[last + 3] === down;
    if (continues) batch[last + 2] += across;
    else batch.push(left, top, across, down);
  }

  /** Paints what has been gathered, under whatever comes next. */
  flush({ opacity = 1, dotted = false } = {}): void {
    const { context } = this;
    context.globalAlpha = opacity;
    for (const [token, batch] of this.batches) {
      const colour = this.palette.token(token);
      context.fillStyle = dotted ? this.dots(colour) : colour;
      for (let at = 0; at < batch.length; at += 4) {
        context.fillRect(batch[at], batch[at + 1], batch[at + 2], batch[at + 3]);
      }
    }
    this.batches.clear();
  }

  private dots(colour: string): CanvasPattern {
    const dot = Math.max(1, Math.round(this.scale * DOT_SIZE));
    const tile = new OffscreenCanvas(2 * dot, 2 * dot);
    const context = tile.getContext('2d')!;
    context.fillStyle = colour;
    context.fillRect(0, 0, dot, dot);
    return this.context.createPattern(tile, 'repeat')!;
  }
}
