import { useId, useImperativeHandle, useMemo, useRef, useState } from 'react';
import type { JSX, KeyboardEvent, MouseEvent, Ref } from 'react';
import { useActions, useRun, type Subject } from '../../app';
import type { HeapDescription, StepEvent } from '../../protocol';
import { usePalette } from '../common';
import { Drawing } from './Drawing';
import type { Focus } from './layout/camera';
import { emphasisOf, itemOfBlock } from './layout/emphasis';
import { focusOfBlock, focusOfStep } from './layout/focus';
import { neighbourOf } from './layout/neighbours';
import type { Item, Picture, Point, Size } from './layout/picture';
import { useCamera, type CameraControls } from './use-camera';
import { useDetail } from './use-detail';
import { useMotion } from './use-motion';

export const ZOOM_STEP = 1.3;
const NO_FOCUS: Focus = { needed: [], wanted: [] };

/** What the user last turned to, which the camera follows. */
export type Attention = 'step' | 'selection' | 'nothing';

const WAYS: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

interface StageProps {
  picture: Picture;
  event: StepEvent;
  states: HeapDescription['states'];
  subjects: readonly Subject[];
  follows: Attention;
  controls: Ref<CameraControls>;
  view: Size;
  durationMs: number;
  onUnfold(key: string): void;
}

/** The picture in motion, under the mouse and the keyboard. */
export function Stage({
  picture,
  event,
  states,
  subjects,
  follows,
  controls,
  view,
  durationMs,
  onUnfold,
}: StageProps): JSX.Element {
  const { select, selectRoot } = useActions();
  const selection = useRun((state) => state.selection);
  const selectedRoot = useRun((state) => state.selectedRoot);
  const spotlight = useRun((state) => state.spotlight);
  const { token } = usePalette();
  const svg = useRef<SVGSVGElement>(null);
  const frame = useMotion(picture, durationMs);
  const emphasis = useMemo(
    () => emphasisOf(picture, event, selection, selectedRoot),
    [picture, event, selection, selectedRoot],
  );
  const selected = itemOfBlock(picture, selection);
  const followed = follows === 'selection' ? selection : null;
  const focus = useMemo(() => {
    if (follows === 'step') return focusOfStep(picture, event, subjects);
    return follows === 'selection' ? focusOfBlock(picture, followed) : NO_FOCUS;
  }, [picture, event, subjects, follows, followed]);
  const handle = useCamera(svg, { picture, view, focus, cue: subjects, durationMs });
  useImperativeHandle(controls, () => handle);
  const { camera, zoomBy, showWhole, show } = handle;
  const detail = useDetail(picture, camera, view);

  // Null unless Tab brought the focus here: after a click, the arrow keys still step through time.
  const [cursorKey, setCursorKey] = useState<string | null>(null);
  const first = selected ?? picture.items.find(({ type }) => type !== 'title');
  const at =
    cursorKey === null ? undefined : (picture.items.find(({ key }) => key === cursorKey) ?? first);
  const cursorId = useId();
  const cursor = useMemo(() => (at ? { key: at.key, id: cursorId } : null), [at, cursorId]);

  function activate(item: Item | undefined): void {
    if (item === undefined || item.type === 'title') return select(null);
    if (item.type === 'root') return selectRoot(item.root.key);
    if (item.type === 'block') select(item.node.block.id);
    if (item.type === 'fold' || item.more !== null) onUnfold(item.key);
  }

  function onClick({ target }: MouseEvent): void {
    const key = (target as Element).closest<SVGElement>('[data-key]')?.dataset.key;
    setCursorKey(null);
    activate(picture.items.find((item) => item.key === key));
  }

  function moveCursor(item: Item | undefined): void {
    if (item === undefined) return;
    setCursorKey(item.key);
    show(item);
  }

  function onKeyDown(press: KeyboardEvent): void {
    if (press.ctrlKey || press.metaKey || press.altKey) return;
    const way = press.shiftKey ? undefined : WAYS[press.key];
    if (way && at) moveCursor(neighbourOf(picture, at, way));
    else if (press.key === 'Enter' && at) activate(at);
    else if (press.key === '+' || press.key === '=') zoomBy(ZOOM_STEP);
    else if (press.key === '-') zoomBy(1 / ZOOM_STEP);
    else if (press.key === '0') showWhole();
    else return;
    press.preventDefault();
  }

  return (
    <svg
      ref={svg}
      className="graph-scene"
      viewBox={`0 0 ${view.width} ${view.height}`}
      role={first ? 'listbox' : 'img'}
      aria-label="Heap graph"
      aria-description="Arrow keys move between boxes. Enter selects or unfolds one."
      aria-activedescendant={cursor?.id}
      aria-busy={!detail.isComplete}
      tabIndex={0}
      onClick={onClick}
      onKeyDown={onKeyDown}
      onFocus={({ currentTarget }) => currentTarget.matches(':focus-visible') && moveCursor(first)}
      onBlur={() => setCursorKey(null)}
    >
      <rect width={view.width} height={view.height} fill={token('surface')} />
      <g data-camera transform={`translate(${camera.x} ${camera.y}) scale(${camera.k})`}>
        <Drawing
          frame={frame}
          bundles={picture.bundles}
          detailed={detail.drawn}
          states={states}
          emphasis={emphasis}
          spotlight={spotlight}
          cursor={cursor}
        />
      </g>
    </svg>
  );
}
