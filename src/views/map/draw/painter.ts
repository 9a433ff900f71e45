import type { Palette } from '../../common';
import { planMotion } from '../layout/motion';
import type { BlockShape, Scene } from '../layout/scene';
import { animateOverlay, animateSprites } from './animate';
import { layer, type Group } from './marks';
import { drawOverlay } from './overlay';
import { drawRoots } from './roots';
import { drawSections } from './sections';

/** Changes whenever words are drawn in other places than before. */
const arrangementOf = ({ sections }: Scene): string =>
  JSON.stringify(sections.map(({ body }) => body?.grid));

/**
 * Draws scenes into an SVG element. The picture is always that of the latest scene: motion is made
 * of passing sprites on top of it, and the next step sweeps them away, so nothing ever queues.
 */
export class Painter {
  private shown: Scene | null = null;
  private animations: Animation[] = [];
  private hidden: ReadonlySet<string> = new Set();

  constructor(private readonly svg: SVGSVGElement) {}

  private layer(name: string): Group {
    return layer(this.svg, `map-${name}`);
  }

  /** With a `motionMs` of 0 nothing moves. */
  paint(scene: Scene, palette: Palette, motionMs: number): void {
    const previous = this.shown;
    this.shown = scene;
    drawRoots(this.layer('roots'), scene.roots);
    drawSections(this.layer('sections'), scene, palette);
    const sprites = this.layer('sprites');
    drawOverlay(this.layer('overlay'), scene);

    const stepped = previous !== null && previous.step !== scene.step;
    if (stepped || (previous && arrangementOf(previous) !== arrangementOf(scene))) this.settle();
    if (stepped && motionMs > 0) this.move(previous, scene, sprites, motionMs);
    this.hideStandIns();
  }

  private move(from: Scene, to: Scene, sprites: Group, motionMs: number): void {
    const backwards = to.step < from.step;
    const plan = backwards ? planMotion(to, from) : planMotion(from, to);
    const animations = [
      ...animateSprites(sprites, plan, motionMs, backwards),
      ...animateOverlay(this.svg, from, to, motionMs),
    ];
    this.animations = animations;
    this.hidden = plan.hidden;
    animations[0]?.addEventListener('finish', () => {
      if (this.animations === animations) this.settle();
    });
  }

  /** Ends all motion at once. */
  settle(): void {
    for (const animation of this.animations) animation.cancel();
    this.animations = [];
    this.hidden = new Set();
    this.layer('sprites').selectChildren().remove();
    this.hideStandIns();
  }

  private hideStandIns(): void {
    this.layer('sections')
      .selectAll<SVGGElement, BlockShape>('.map-blocks > g')
      .classed('map-stood-in-for', ({ key }) => this.hidden.has(key));
  }
}
