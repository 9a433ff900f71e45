import { useRef, type DOMAttributes, type KeyboardEvent } from 'react';
import { useRunStore } from '../../app';
import { moveCamera, showWords, zoomBy } from './cameras';
import { capacityOf, movedTo, wholeCamera } from './layout/camera';
import { neighbourOf, type Bearing } from './layout/hit';
import type { Scene } from './layout/scene';

const BEARINGS: Readonly<Record<string, Bearing>> = {
  ArrowLeft: 'left',
  ArrowRight: 'right',
  ArrowUp: 'up',
  ArrowDown: 'down',
  Home: 'first',
  End: 'last',
};

/**
 * Keys for the focused map. The keys that also move the playhead pick blocks only if the focus came
 * by the keyboard: someone who clicks a block expects → to go on stepping.
 */
export function useKeyboard(scene: Scene | null): DOMAttributes<HTMLElement> {
  const store = useRunStore();
  const clicked = useRef(false);

  function onKeyDown(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
    if (!scene || event.target !== event.currentTarget || ctrlKey || metaKey || altKey) return;
    const { selection, event: step } = store.getState().snapshot!;
    const panes = scene.sections.filter(({ pane }) => pane);
    const wanted = [
      selection?.place?.area,
      step.focus?.area,
      panes.findLast(({ space }) => space.role === 'heap')?.area,
    ];
    const pane = wanted.map((name) => panes.find(({ area }) => area === name)).find(Boolean);
    const page = (pages: number): void =>
      moveCamera(store, pane!, (shape, camera) =>
        movedTo(shape, camera, camera.startWord + pages * capacityOf(camera)),
      );

    if (key in BEARINGS && !shiftKey) {
      if (clicked.current && key !== 'ArrowUp' && key !== 'ArrowDown') return;
      const id = neighbourOf(scene, selection?.place ?? null, BEARINGS[key]);
      if (id !== null) store.actions.select(id);
      else if (pane) showWords(store, pane, null);
    } else if (key === 'Enter' && step.block) store.actions.select(step.block);
    else if (!pane) return;
    else if (key === '+' || key === '=') zoomBy(store, pane, -1);
    else if (key === '-') zoomBy(store, pane, 1);
    else if (key === '0') moveCamera(store, pane, wholeCamera);
    else if (key === 'ArrowDown' || key === 'ArrowUp') page(key === 'ArrowDown' ? 1 : -1);
    else return;
    event.preventDefault();
  }

  return {
    onKeyDown,
    onPointerDown: () => (clicked.current = true),
    onKeyUp: ({ key }) => key === 'Tab' && (clicked.current = false),
  };
}
