/** Pan and zoom. The camera looks after itself until the user moves it, and always follows the step. */
import { interpolate, select, zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from 'd3';
import { useEffectEvent, useLayoutEffect, useRef, useState, type RefObject } from 'react';
import { automaticCamera, LARGEST_SCALE, MARGIN, regionOf, showing } from './layout/camera';
import { SMALLEST_SCALE, wholeCamera, type Camera, type Focus } from './layout/camera';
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
  focus: Focus;
  /** A new value takes the camera back from the user: a lesson has something to show. */
  cue: unknown;
  durationMs: number;
}

export function useCamera(svg: RefObject<SVGSVGElement | null>, sight: Sight): CameraControls {
  const { picture, view, focus, cue, durationMs } = sight;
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
    const was = aim.current;
    if (was?.x === next.x && was.y === next.y && was.k === next.k) return;
    aim.current = next;
    const transform = zoomIdentity.translate(next.x, next.y).scale(next.k);
    const target = select(svg.current!);
    if (was === null || durationMs === 0) behaviour.transform(target, transform);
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

  const last = useRef({ cue, view });
  const follow = useEffectEvent(() => {
    const isCued = cue !== last.current.cue && focus.needed.length > 0;
    const isResized = view !== last.current.view;
    last.current = { cue, view };
    if (isCued) mode.current = 'automatic';
    if (mode.current === 'whole') return moveTo(wholeCamera(picture, view));
    if (mode.current === 'automatic') {
      const from = isResized ? null : aim.current;
      return moveTo(automaticCamera(from, picture, view, regionOf(focus, view)));
    }
    const region = regionOf(focus, view, aim.current!.k);
    if (region) moveTo(showing(aim.current!, region, view));
  });
  useLayoutEffect(() => follow(), [picture, view, focus]);

  const latest = (): Camera => aim.current ?? zoomTransform(svg.current!);
  return {
    camera,
    zoomBy(factor) {
      const { x, y, k } = latest();
      const ratio = Math.min(Math.max(k * factor, SMALLEST_SCALE), LARGEST_SCALE) / k;
      const [middleX, middleY] = [view.width / 2, view.height / 2];
      mode.current = 'manual';
      const next = {
        x: middleX + (x - middleX) * ratio,
        y: middleY + (y - middleY) * ratio,
        k: k * ratio,
      };
      const region = regionOf(focus, view, next.k);
      moveTo(region ? showing(next, region, view) : next);
    },
    showWhole() {
      mode.current = 'whole';
      moveTo(wholeCamera(picture, view));
    },
    show: (rect) => moveTo(showing(latest(), rect, view)),
  };
}
