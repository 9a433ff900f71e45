/** Plays a step's motion with the browser's own animations, which run backwards as well. */
import type { EventKind } from '../../../worker/protocol';
import type { Point } from '../layout/geometry';
import type { MotionPlan } from '../layout/motion';
import type { Scene } from '../layout/scene';
import { drawBlock } from './blocks';
import type { Group } from './marks';

/** Steps that work their way along the heap: the ring moves on rather than flashing anew. */
const WALKING: ReadonlySet<EventKind> = new Set([
  'fitSkip',
  'fitChosen',
  'sweepKeep',
  'sweepFree',
  'compactMove',
]);
const RINGING: Keyframe[] = [1, 1.9, 1.2, 1.7, 1].map((scale) => ({
  transform: `scale(${scale})`,
}));
const LATE_FADE: Keyframe[] = [{ opacity: 0 }, { opacity: 0, offset: 0.55 }, { opacity: 1 }];

const glide = (from: Point, to: Point): Keyframe[] => [
  { transform: `translate(${from.x - to.x}px, ${from.y - to.y}px)` },
  { transform: 'none' },
];

export function animateSprites(
  parent: Group,
  plan: MotionPlan,
  duration: number,
  backwards: boolean,
): Animation[] {
  const direction = backwards ? 'reverse' : 'normal';
  return plan.sprites.map(({ kind, shape, keyframes }) => {
    const sprite = parent.append('g').attr('class', 'map-sprite').attr('data-motion', kind);
    drawBlock(sprite.append('g'), shape);
    return sprite
      .node()!
      .animate(keyframes, { duration, direction, easing: 'ease-in-out', fill: 'both' });
  });
}

/** The rings, arrows and cursors of the step that is now on show. */
export function animateOverlay(
  svg: SVGSVGElement,
  from: Scene,
  to: Scene,
  duration: number,
): Animation[] {
  const animations: Animation[] = [];
  const play = (selector: string, frames: (node: SVGElement) => Keyframe[]): void => {
    for (const node of svg.querySelectorAll<SVGElement>(selector)) {
      animations.push(node.animate(frames(node), { duration, easing: 'ease-out' }));
    }
  };

  const [left, reached] = [from, to].map(({ rings }) => rings.find(({ role }) => role === 'step'));
  const stepRing = '.map-ring[data-role=step]';
  if (left && reached && WALKING.has(to.event.kind)) {
    play(stepRing, () => glide(left.boxes[0], reached.boxes[0]));
  } else {
    play(`${stepRing} .map-ring-halo`, () => [{ strokeWidth: 34, strokeOpacity: 0.05 }, {}]);
  }
  play('.map-ring[data-role=slot]', () => [{ transform: 'scale(1.8)', opacity: 0 }, {}]);
  play('.map-tag', () => LATE_FADE);
  play('.map-heading-wash', () => [{ opacity: 0 }, {}]);

  const solid = '.map-overlay .map-arrow[data-role=step][data-kind=pointer]';
  play(`${solid} :is(.map-arrow-line, .map-arrow-halo)`, (node) => {
    const length = (node as SVGPathElement).getTotalLength();
    return [{ strokeDasharray: `0 ${length}` }, { strokeDasharray: `${length} 0` }];
  });
  play(`${solid} .map-arrow-head`, () => LATE_FADE);
  play('.map-arrow[data-role=step]:not([data-kind=pointer])', () => LATE_FADE);

  if (to.event.finaliser !== null) {
    play('.map-ring-badges [data-badge=finaliser]', () => RINGING);
  }
  const [were, are] = [from, to].map(({ sections }) => sections.flatMap(({ markers }) => markers));
  for (const marker of are) {
    const was = were.find(({ kind }) => kind === marker.kind);
    if (!was || was.word === marker.word) continue;
    play(`.map-markers > [data-marker=${marker.kind}]`, () => glide(was, marker));
  }
  return animations;
}
