import { useEffect, useEffectEvent, type RefObject } from 'react';
import { useRunStore } from '../../app';
import type { Subject } from '../../app/subjects';
import type { Snapshot } from '../../protocol';
import { fitViewports, reveal } from './cameras';
import { grow } from './layout/geometry';
import { scrollToShow, boxesToShow } from './layout/must-show';
import type { Scene } from './layout/scene';

/** Room for the tag, and for the heading above a first row. */
const SIGHT_MARGIN = 34;

/** Where the layout cannot fit them, keeps the step and the selection in sight by panning or scrolling. */
export function useFollow(
  svg: RefObject<SVGSVGElement | null>,
  scene: Scene,
  snapshot: Snapshot,
  subjects: readonly Subject[],
  followSteps: boolean,
): void {
  const store = useRunStore();

  const show = useEffectEvent((role: 'step' | 'selection') => {
    if (role === 'step') {
      reveal(store, scene, snapshot.event.move?.from);
      reveal(store, scene, snapshot.event.focus);
    } else {
      reveal(store, scene, snapshot.selection?.place);
    }
    const scroller = svg.current!.closest('.map-scroller')!;
    if (scroller.scrollHeight <= scroller.clientHeight) return;
    const scale = svg.current!.getBoundingClientRect().width / scene.width;
    const boxes = boxesToShow(scene, role).map((box) => grow(box, SIGHT_MARGIN));
    const [top, height] = [scroller.scrollTop / scale, scroller.clientHeight / scale];
    const wanted = scrollToShow(boxes, top, height);
    if (wanted === top) return;
    scroller.scrollTo({
      top: wanted * scale,
      behavior: store.getState().motionMs ? 'smooth' : 'instant',
    });
  });

  useEffect(() => fitViewports(store, scene), [store, scene]);
  useEffect(() => {
    if (followSteps) show('step');
  }, [scene.step, scene.width, subjects, followSteps]);
  const selected = snapshot.selection?.id;
  useEffect(() => {
    if (selected !== undefined) show('selection');
  }, [selected]);
}
