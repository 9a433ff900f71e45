/** Plays a step's motion with the browser's own animations, which run backwards as well. */
import { select } from 'd3';
import { blocksOf, glide, glideRow, type MotionPlan } from '../layout/motion';
import type {
  ArrowShape,
  BlockShape,
  Gap,
  Heading,
  LabelPlate,
  Marker,
  Scene,
  Section,
} from '../layout/scene';
import { drawBlock } from './blocks';
import type { Group } from './marks';
import { drawArrow, headPath } from './overlay';
import { curvePath } from './paths';
import { drawToken } from './trays';

const PULSE: Keyframe[] = [1, 1.7, 1.15, 1.5, 1].map((scale) => ({ transform: `scale(${scale})` }));
const RINGING: Keyframe[] = [0, -35, 30, -25, 15, 0].map((turn) => ({
  transform: `rotate(${turn}deg) scale(${turn === 0 ? 1 : 1.6})`,
}));
const FADE: Keyframe[] = [{ opacity: 0 }, { opacity: 1 }];
const LATE_FADE: Keyframe[] = [{ opacity: 0 }, { opacity: 0, offset: 0.6 }, { opacity: 1 }];
const EARLY_FADE: Keyframe[] = [{ opacity: 0 }, { opacity: 1, offset: 0.15 }, { opacity: 1 }];
const HALO_CLOSING: Keyframe[] = [{ strokeWidth: 34, strokeOpacity: 0.05 }, {}];
const SLOT_CLOSING: Keyframe[] = [{ transform: 'scale(1.8)', opacity: 0 }, {}];
const SHAFT = '.map-arrow-line, .map-arrow-halo';

/** The animations of one change of scene, which all last equally long. */
export class Motion {
  readonly animations: Animation[] = [];

  constructor(
    private readonly svg: SVGSVGElement,
    private readonly sprites: Group,
    private readonly duration: number,
  ) {}

  private play(node: Element, frames: Keyframe[] | null, backwards = false): void {
    if (!frames) return;
    const direction = backwards ? 'reverse' : 'normal';
    const timing = { duration: this.duration, direction, easing: 'ease-in-out' } as const;
    this.animations.push(node.animate(frames, { ...timing, fill: 'both' }));
  }

  private each<Mark>(selector: string, visit: (node: SVGElement, mark: Mark) => void): void {
    select(this.svg)
      .selectAll<SVGElement, Mark>(selector)
      .each(function (mark) {
        visit(this, mark);
      });
  }

  private all(selector: string, frames: Keyframe[] | null): void {
    this.each(selector, (node) => this.play(node, frames));
  }

  private sprite(kind: string): Group {
    return this.sprites
      .append('g')
      .append('g')
      .attr('class', 'map-sprite')
      .attr('data-motion', kind);
  }

  /** What the program and the collector did. */
  changes({ sprites, tokens }: MotionPlan, backwards: boolean): void {
    for (const { kind, shape, keyframes, drift } of sprites) {
      const sprite = this.sprite(kind);
      drawBlock(sprite.append('g'), shape);
      this.play(sprite.node()!, keyframes, backwards);
      this.play(sprite.node()!.parentElement!, drift, backwards);
    }
    for (const { token, keyframes } of tokens) {
      const sprite = this.sprite('token');
      drawToken(sprite.append('g'), token);
      this.play(sprite.node()!, keyframes, backwards);
    }
  }

  /** What has only been laid out elsewhere goes there gently. Returns whether rows have moved. */
  shifts(from: Scene, to: Scene, standIns: ReadonlySet<string>): boolean {
    const count = this.animations.length;
    const before = blocksOf(from);
    this.each<BlockShape>('.map-blocks > g', (node, { key, pieces }) => {
      if (standIns.has(key)) return;
      const was = before.get(key)?.pieces[0];
      // A block that has wrapped to another row would fly across the whole heap.
      const hasWrapped = was && Math.abs(was.x - pieces[0].x) > from.metrics.width / 2;
      this.play(node, was && !hasWrapped ? glide(was, pieces[0]) : FADE);
    });
    this.each<Gap>('.map-gaps > g', (node, gap) => {
      const { area } = select<Element, Section>(node.closest('.map-section')!).datum();
      this.play(node, glideRow({ ...gap, area }, to, from));
    });
    const labels = new Map(
      from.sections.flatMap((section) => section.labels).map(({ key, box }) => [key, box]),
    );
    this.each<LabelPlate>('.map-labels > g', (node, { key, box }) => {
      this.play(node, labels.has(key) ? glide(labels.get(key), box) : FADE);
    });
    this.each<Heading>('.map-heading > g', (node, { area, box }) => {
      const was = from.sections.find((section) => section.area === area)?.heading.box;
      const frames = was ? glide(was, box) : FADE;
      this.play(node, frames);
      const rest = node.closest('.map-section')!.querySelectorAll('.map-folds, .map-chunks');
      if (frames) for (const each of rest) this.play(each, LATE_FADE);
    });
    return this.animations.length > count;
  }

  /** A pointer that was turned swings from the ghost to the copy, and a new one grows. */
  private arrow(node: Element, { kind, curve, was }: ArrowShape, backwards: boolean): void {
    const parts = (selector: string, frames: (part: SVGPathElement) => Keyframe[]): void => {
      for (const part of node.querySelectorAll<SVGPathElement>(selector)) {
        this.play(part, frames(part), backwards);
      }
    };
    if (was) {
      parts(SHAFT, () => [was, curve].map((each) => ({ d: `path("${curvePath(each)}")` })));
      parts('.map-arrow-head', () => swingOf(was, curve));
    } else if (kind === 'pointer') {
      parts(SHAFT, (part) => {
        const length = part.getTotalLength();
        return [{ strokeDasharray: `0 ${length}` }, { strokeDasharray: `${length} 0` }];
      });
      parts('.map-arrow-head', () => LATE_FADE);
    } else {
      this.play(node, LATE_FADE, backwards);
    }
  }

  /** The rings, arrows and cursors of a step. On a step back, the arrows of the one left are undone. */
  leads(from: Scene, to: Scene, hasShifted: boolean): void {
    const backwards = to.step < from.step;
    const stepArrows = '.map-arrows > [data-role=step]';
    if (backwards) {
      for (const arrow of from.arrows.filter(({ role }) => role === 'step')) {
        const sprite = this.sprite('arrow');
        drawArrow(sprite.append('g'), arrow);
        this.arrow(sprite.node()!.firstElementChild!, arrow, true);
        this.play(sprite.node()!, EARLY_FADE, true);
      }
      this.all(stepArrows, LATE_FADE);
    } else {
      this.each<ArrowShape>(stepArrows, (node, arrow) => this.arrow(node, arrow, false));
    }

    const [left, reached] = [from, to].map(({ rings }) =>
      rings.find(({ role }) => role === 'step'),
    );
    const { manner, event } = backwards ? from : to;
    const stepRing = '.map-ring[data-role=step]';
    if (left && reached && manner === 'walk') {
      this.all(stepRing, glide(left.boxes[0], reached.boxes[0]));
    } else if (event.move || hasShifted) {
      this.all(stepRing, LATE_FADE);
    } else {
      this.all(`${stepRing} .map-ring-halo`, HALO_CLOSING);
    }
    this.all('.map-ring[data-role=slot]', SLOT_CLOSING);
    this.all('.map-tag', LATE_FADE);
    this.all('.map-ring[data-role=subject]', FADE);
    if (to.event.finaliser !== null) this.all('.map-ring-badges [data-badge=finaliser]', PULSE);
    this.all('.map-token[data-active] .map-badge', PULSE);
    this.all('.map-token[data-active] .map-bell', RINGING);
    this.cursors(from);
  }

  private cursors(from: Scene): void {
    const before = from.sections.flatMap(({ markers }) => markers);
    this.each<Marker>('.map-markers > g', (node, marker) => {
      this.play(
        node,
        glide(
          before.find(({ key }) => key === marker.key),
          marker,
        ),
      );
    });
  }

  /** What is drawn over blocks that are still on their way waits for them. */
  awaitShifts(): void {
    this.all('.map-arrows > :not([data-role=step]), .map-ring[data-role=selection]', LATE_FADE);
    this.all('.map-flags, .map-ring-badges', LATE_FADE);
  }
}

const SWING_FRAMES = 8;

/** A head that went straight from one triangle to the other could fold flat on the way. */
function swingOf(was: ArrowShape['curve'], curve: ArrowShape['curve']): Keyframe[] {
  return Array.from({ length: SWING_FRAMES + 1 }, (_, frame) => {
    const t = frame / SWING_FRAMES;
    const between = was.map(({ x, y }, index) => ({
      x: x + (curve[index].x - x) * t,
      y: y + (curve[index].y - y) * t,
    }));
    return { d: `path("${headPath(between as ArrowShape['curve'])}")` };
  });
}
