import { boundsOf, clamp, type Box } from './geometry';
import type { Scene } from './scene';

/** What should be in sight for a step: its block above all, then its tag and its arrows. */
export function sightsOf(scene: Scene, role: 'step' | 'selection'): Box[] {
  const ring = scene.rings.find((each) => each.role === role)?.boxes[0];
  if (!ring) {
    const lit = role === 'step' && scene.sections.find(({ heading }) => heading.lit);
    return lit ? [lit.heading.box] : [];
  }
  const tails = scene.arrows
    .filter((arrow) => role === 'step' && arrow.role === 'step')
    .map(({ curve }) => ({ ...curve[0], width: 0, height: 0 }));
  const tagged = boundsOf(role === 'step' && scene.tag ? [ring, scene.tag.box] : [ring]);
  const sights = [ring, tagged, boundsOf([tagged, ...tails])];
  // While the program runs, the roots belong in the picture.
  const young = role === 'step' && scene.event.focus?.area === 'minor';
  return young ? [...sights, boundsOf([...sights, scene.roots.box])] : sights;
}

/** The least scroll from `top` that shows the largest of the sights that fits in `height`. */
export function scrollToShow(sights: readonly Box[], top: number, height: number): number {
  const sight = sights.findLast((box) => box.height <= height) ?? sights[0];
  return sight
    ? Math.max(0, clamp(top, Math.min(sight.y, sight.y + sight.height - height), sight.y))
    : top;
}
