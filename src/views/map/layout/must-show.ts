/** What must be in sight: first as places in the heap, and then, for scrolling, as boxes. */
import type { Subject } from '../../../app/subjects';
import { NO_BLOCK, type AreaView, type Place, type Snapshot } from '../../../protocol';
import { findBlock } from './contents';
import { boundsOf, clamp, type Box } from './geometry';
import type { Scene } from './scene';

/** A name lies on a block's first row, unless that has fewer words than this. */
const NAME_WORDS = 3;

export interface PlacesToShow {
  /** These are shown even if the picture then has to scroll. */
  essential: Place[];
  /** Most wanted first. */
  wanted: Place[];
}

export function placesToShow(
  snapshot: Snapshot,
  views: readonly AreaView[],
  subjects: readonly Subject[],
  selectedRoot: string | null,
): PlacesToShow {
  const { event, arrows, selection, roots, description } = snapshot;
  const start = ({ area, word }: Place, words: number): Place[] => [
    { area, word },
    { area, word: word + Math.min(words, NAME_WORDS) - 1 },
  ];
  const block = (id: number): Place[] => {
    const found = id === NO_BLOCK ? null : findBlock(views, description.states, id);
    return found ? start({ area: found.view.area, word: found.word }, found.words) : [];
  };
  const named = subjects.flatMap((subject) => (subject.kind === 'block' ? block(subject.id) : []));
  const focus = event.focus ? start(event.focus, event.focus.words) : [];
  const ends = arrows
    .filter(({ role }) => role === 'step')
    .flatMap(({ from, to }) => ['place' in from ? from.place : null, to.place]);
  const held = roots.flatMap((group) => group.roots).find(({ key }) => key === selectedRoot);
  const wanted = [
    ...focus,
    selection?.place,
    ...block(held?.target ?? NO_BLOCK),
    event.move?.from,
    event.slot,
    ...ends,
  ];
  return {
    essential: named.length > 0 ? named : focus,
    wanted: wanted.filter((place) => place !== null && place !== undefined),
  };
}

/** Ever larger boxes: the subject, or else the step's block; then its tag; then its arrows. */
export function boxesToShow(scene: Scene, role: 'step' | 'selection'): Box[] {
  const ringsOf = (wanted: string): Box[] =>
    scene.rings.filter((each) => each.role === wanted).map(({ boxes }) => boxes[0]);
  if (role === 'selection') return ringsOf(role);
  const headings = scene.sections.map(({ heading }) => heading);
  const tails = scene.arrows
    .filter((arrow) => arrow.role === 'step' || arrow.role === 'subject')
    .flatMap(({ curve }) => [curve[0], curve[3]].map((end) => ({ ...end, width: 0, height: 0 })));
  const boxes = [
    ...ringsOf('subject'),
    ...headings.filter(({ subject }) => subject).map(({ box }) => box),
    ...ringsOf('step'),
    ...(scene.tag ? [scene.tag.box] : []),
    ...tails,
    ...headings.filter(({ lit }) => lit).map(({ box }) => box),
  ];
  return boxes.map((_, index) => boundsOf(boxes.slice(0, index + 1)));
}

/** The least scroll from `top` that shows the largest of the boxes that fits in `height`. */
export function scrollToShow(boxes: readonly Box[], top: number, height: number): number {
  const shown = boxes.findLast((box) => box.height <= height) ?? boxes[0];
  return shown
    ? Math.max(0, clamp(top, Math.min(shown.y, shown.y + shown.height - height), shown.y))
    : top;
}
