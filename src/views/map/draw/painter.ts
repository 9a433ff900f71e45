import type { Palette } from '../../common';
import { planMotion } from '../layout/motion';
import type { Scene } from '../layout/scene';
import { Motion } from './animate';
import { layer, type Group } from './marks';
import { drawOverlay } from './overlay';
import { drawRoots } from './roots';
import { drawSections } from './sections';
import { drawTrays } from './trays';

/** Changes whenever words are drawn in other places than before. */
const arrangementOf = ({ sections }: Scene): string =>
  JSON.stringify(sections.map(({ body }) => body?.grid));

/** The user's own resizing, panning and zooming take effect at once. */
const isSteered = (from: Scene, to: Scene): boolean =>
  from.width !== to.width || to.sections.some(({ pane }) => pane?.window);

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
    drawTrays(this.layer('trays'), scene.trays);
    const sprites = this.layer('sprites');
    drawOverlay(this.layer('overlay'), scene);

    if (
      previous &&
      (previous.step !== scene.step || arrangementOf(previous) !== arrangementOf(scene))
    ) {
      this.settle();
      if (motionMs > 0) this.move(previous, scene, new Motion(this.svg, sprites, motionMs));
    }
    this.hideStandIns();
  }

  private move(from: Scene, to: Scene, motion: Motion): void {
    const stepped = from.step !== to.step;
    const backwards = to.step < from.step;
    if (stepped) {
      const plan = backwards ? planMotion(to, from) : planMotion(from, to);
      motion.changes(plan, backwards);
      this.hidden = plan.hidden;
    }
    const hasShifted = !isSteered(from, to) && motion.shifts(from, to, this.hidden);
    if (stepped) motion.leads(from, to, hasShifted);
    if (hasShifted) motion.awaitShifts();

    const { animations } = motion;
    this.animations = animations;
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
    for (const name of ['sections', 'trays']) {
      this.layer(name)
        .selectAll<SVGGElement, { key: string }>('.map-blocks > g, .map-tokens > g')
        .classed('map-stood-in-for', ({ key }) => this.hidden.has(key));
    }
  }
}
