/** Pan and zoom. The camera looks after itself until the user moves it, and always follows the step. */
import { interpolate, select, zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from 'd3';
import { useEffectEvent, useLayoutEffect, useRef, useState, type RefObject } from 'react';
import { automaticCamera, LARGEST_SCALE, MARGIN, showing } from './layout/camera';
import { SMALLEST_SCALE, wholeCamera, type Camera } from './layout/camera';
import type { Picture, Rect, Size } from './layout/picture';

/** A press that moves less than this is a click. */
const CLICK_SLOP = 4;

export interface CameraControls {
  camera: Camera;
  zoomBy(factor: number): void;
  showWhole(): void;
  show(rect: Rect): void;
}

interface Sight {
  picture: Picture;
  view: Size;
  /** What to keep in sight when the picture changes. */
  focus: Rect | undefined;
  durationMs: number;
}

export function useCamera(svg: RefObject<SVGSVGElement | null>, sight: Sight): CameraControls {
  const { picture, view, durationMs } = sight;
  const [camera, setCamera] = useState<Camera>({ x: MARGIN, y: MARGIN, k: 1 });
  const [behaviour] = useState(() =>
    zoom<SVGSVGElement, unknown>()
      .scaleExtent([SMALLEST_SCALE, LARGEST_SCALE])
      .clickDistance(CLICK_SLOP)
      .interpolate(interpolate),
  );
  /** Where the camera is going. Null before the first picture. */
  const aim = useRef<Camera | null>(null);
  const mode = useRef<'automatic' | 'whole' | 'manual'>('automatic');

  function moveTo(next: Camera): void {
    const last = aim.current;
    if (last?.x === next.x && last.y === next.y && last.k === next.k) return;
    aim.current = next;
    const transform = zoomIdentity.translate(next.x, next.y).scale(next.k);
    const target = select(svg.current!);
    if (last === null || durationMs === 0) behaviour.transform(target, transform);
    else behaviour.transform(target.transition().duration(durationMs), transform);
  }

  useLayoutEffect(() => {
    const target = select(svg.current!);
    behaviour.on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      if (sourceEvent) [mode.current, aim.current] = ['manual', transform];
      setCamera(transform);
    });
    target.call(behaviour).on('dblclick.zoom', null);
    return () => void target.interrupt().on('.zoom', null);
  }, [svg, behaviour]);

  const follow = useEffectEvent(() => {
    if (mode.current === 'whole') return moveTo(wholeCamera(picture, view));
    const next =
      mode.current === 'manual' ? aim.current! : automaticCamera(aim.current, picture, view);
    moveTo(sight.focus ? showing(next, sight.focus, view) : next);
  });
  useLayoutEffect(() => follow(), [picture, view.width, view.height]);

  const latest = (): Camera => aim.current ?? zoomTransform(svg.current!);
  return {
    camera,
    zoomBy(factor) {
      const { x, y, k } = latest();
      const ratio = Math.min(Math.max(k * factor, SMALLEST_SCALE), LARGEST_SCALE) / k;
      const [middleX, middleY] = [view.width / 2, view.height / 2];
      mode.current = 'manual';
      // The roots are at the top left, and are not let drift away from it.
      moveTo({
        x: x === MARGIN ? x : Math.min(middleX + (x - middleX) * ratio, MARGIN),
        y: y === MARGIN ? y : Math.min(middleY + (y - middleY) * ratio, MARGIN),
        k: k * ratio,
      });
    },
    showWhole() {
      mode.current = 'whole';
      moveTo(wholeCamera(picture, view));
    },
    show: (rect) => moveTo(showing(latest(), rect, view)),
  };
}
