/** Mouse and fingers: hover, click to select, drag to pan, and wheel, pinch or double click to zoom. */
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { DOMAttributes, MouseEvent as ReactMouseEvent, RefObject } from 'react';
import { useRunStore, type RunStore } from '../../app';
import { NO_BLOCK, type Area } from '../../protocol';
import { moveCamera, showWords } from './cameras';
import { centredOn, movedTo, showsWhole, zoomed } from './layout/camera';
import { contains, type Point } from './layout/geometry';
import { blockIdAt, hitTest, wordOnMinimap, type Hit } from './layout/hit';
import { sectionOf } from './layout/locate';
import type { Scene, Section } from './layout/scene';
import { Pinch } from './pinch';

/** A press that moves less than this is a click. */
const CLICK_SLOP = 4;
/** Wheel travel for one level of zoom. A pinch reports much smaller amounts. */
const WHEEL_PER_LEVEL = 100;
const PINCH_GAIN = 4;

interface Drag {
  area: Area;
  on: 'pane' | 'minimap';
  from: Point;
  startWord: number;
  moved: boolean;
}

export interface Hover {
  point: Point;
  client: Point;
}

async function selectHit(store: RunStore, scene: Scene, hit: Hit | null): Promise<void> {
  const { actions, api } = store;
  if (!hit) return actions.select(null);
  if (hit.kind === 'root') return actions.selectRoot(hit.pill.root?.key ?? null);
  if (hit.kind === 'token') return actions.select(hit.token.block);
  if (hit.kind !== 'word') return;
  const id = blockIdAt(hit.section, hit.word);
  if (id !== undefined) return actions.select(id);
  const { runId } = store.getState();
  // If the worker fails, the next snapshot says so.
  const place = { area: hit.section.area, word: hit.word };
  const found = await api.blockAt(scene.step, place).catch(() => null);
  if (store.getState().runId === runId) actions.select(found?.block.id ?? NO_BLOCK);
}

export function usePointer(
  svg: RefObject<SVGSVGElement | null>,
  scene: Scene,
  onFold: (area: Area, open: boolean) => void,
): { handlers: DOMAttributes<SVGSVGElement>; hover: Hover | null } {
  const store = useRunStore();
  const [hover, setHover] = useState<Hover | null>(null);
  const drag = useRef<Drag | null>(null);
  const wheelTravel = useRef(0);
  const [pinch] = useState(() => new Pinch());

  function pointOf({ clientX, clientY }: MouseEvent | ReactMouseEvent): Point {
    const { left, top, width } = svg.current!.getBoundingClientRect();
    const scale = scene.width / width;
    return { x: (clientX - left) * scale, y: (clientY - top) * scale };
  }

  const paneUnder = (point: Point): Section | undefined =>
    scene.sections.find(({ pane, body }) => pane?.window && contains(body!.box, point));

  function zoomAt(section: Section, point: Point, levels: number): void {
    const { box, grid } = section.body!;
    const rowsHeight = section.pane!.camera.rows * grid.rowPitch;
    const anchor = { x: (point.x - box.x) / box.width, y: (point.y - box.y) / rowsHeight };
    moveCamera(store, section, (shape, camera) =>
      zoomed(shape, camera, camera.level + levels, anchor),
    );
  }

  function dragTo(current: Drag, point: Point): void {
    const section = sectionOf(scene, current.area);
    if (!section?.pane) return;
    if (current.on === 'minimap') {
      const word = wordOnMinimap(section, point.x);
      if (!section.pane.window) return showWords(store, section, word);
      // Seen whole, there is nowhere to pan to, so the minimap zooms in on the place.
      return moveCamera(store, section, (shape, camera) =>
        centredOn(shape, showsWhole(shape, camera) ? camera.level - 2 : camera.level, word),
      );
    }
    const { rowPitch, wordsPerRow } = section.body!.grid;
    const rows = Math.round((current.from.y - point.y) / rowPitch);
    moveCamera(store, section, (shape, camera) =>
      movedTo(shape, camera, current.startWord + rows * wordsPerRow),
    );
  }

  const onWheel = useEffectEvent((event: WheelEvent) => {
    const point = pointOf(event);
    const section = paneUnder(point);
    if (!section) return;
    const { shape, camera } = section.pane!;
    const atLimit = event.deltaY > 0 ? showsWhole(shape, camera) : camera.level === 0;
    if (atLimit && !event.ctrlKey) return;
    event.preventDefault();
    const inLines = event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL;
    wheelTravel.current +=
      event.deltaY * (inLines ? WHEEL_PER_LEVEL : event.ctrlKey ? PINCH_GAIN : 1);
    if (Math.abs(wheelTravel.current) < WHEEL_PER_LEVEL) return;
    zoomAt(section, point, Math.sign(wheelTravel.current));
    wheelTravel.current = 0;
  });
  // React's own wheel listener is passive, so it could not keep the page from scrolling.
  useEffect(() => {
    const element = svg.current!;
    const listener = (event: WheelEvent): void => onWheel(event);
    element.addEventListener('wheel', listener, { passive: false });
    return () => element.removeEventListener('wheel', listener);
  }, [svg]);

  const handlers: DOMAttributes<SVGSVGElement> = {
    onPointerDown(event) {
      const from = pointOf(event);
      if (event.pointerType === 'touch') pinch.press(event.pointerId, from, event.isPrimary);
      const hit = hitTest(scene, from);
      const section = hit?.kind === 'minimap' ? hit.section : paneUnder(from);
      drag.current = null;
      if (!section || event.button !== 0 || pinch.isUnderWay) return;
      const on = hit?.kind === 'minimap' ? 'minimap' : 'pane';
      const { startWord } = section.pane!.camera;
      drag.current = { area: section.area, on, from, startWord, moved: false };
      event.currentTarget.setPointerCapture(event.pointerId);
      if (on === 'minimap') dragTo(drag.current, from);
    },
    onPointerMove(event) {
      const point = pointOf(event);
      const zoom = pinch.move(event.pointerId, point);
      const pinched = zoom && paneUnder(zoom.centre);
      if (pinched) return zoomAt(pinched, zoom.centre, zoom.levels);
      const current = event.buttons === 1 ? drag.current : null;
      if (!current) {
        const client = { x: event.clientX, y: event.clientY };
        return setHover(event.pointerType === 'touch' ? null : { point, client });
      }
      current.moved ||= Math.hypot(point.x - current.from.x, point.y - current.from.y) > CLICK_SLOP;
      if (!current.moved) return;
      setHover(null);
      dragTo(current, point);
    },
    // A finger leaves when it is lifted, and when the browser takes it over to scroll.
    onPointerLeave(event) {
      pinch.lift(event.pointerId);
      setHover(null);
    },
    onClick(event) {
      // The tooltip would hide the arrows that a click brings.
      setHover(null);
      const hit = hitTest(scene, pointOf(event));
      if (hit?.kind === 'heading') onFold(hit.section.area, !hit.section.body);
      else if (drag.current?.on !== 'minimap' && !drag.current?.moved)
        void selectHit(store, scene, hit);
    },
    onDoubleClick(event) {
      const point = pointOf(event);
      const section = paneUnder(point);
      if (section) zoomAt(section, point, event.shiftKey ? 2 : -2);
    },
  };
  return { handlers, hover };
}
