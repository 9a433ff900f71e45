/** Moves the panes' cameras, by telling the store which words the next snapshot should cover. */
import type { RunStore } from '../../app';
import type { Area, Place, Snapshot, Viewport } from '../../worker/protocol';
import { occupiedWordNearMiddle } from './layout/bands';
import {
  cameraOf,
  centredOn,
  sees,
  viewportOf,
  wholeCamera,
  type Camera,
  type PaneShape,
} from './layout/camera';
import { sectionOf } from './layout/overlay';
import type { Scene, Section } from './layout/scene';

const same = (a: Viewport | undefined, b: Viewport): boolean =>
  a?.startWord === b.startWord && a.endWord === b.endWord && a.bins === b.bins;

/** `move` is given the camera last asked for, which may be ahead of the one on show. */
export function moveCamera(
  store: RunStore,
  { area, pane }: Section,
  move: (shape: PaneShape, camera: Camera) => Camera,
): void {
  if (!pane) return;
  const asked = store.getState().viewports[area];
  const camera = move(pane.shape, asked ? cameraOf(pane.shape, asked) : pane.camera);
  const viewport = viewportOf(pane.shape, camera);
  if (!same(asked, viewport)) store.actions.setViewport(area, viewport);
}

/** Where the action is in an area: the selection, the step's block or the cursor. */
export function wordOfInterest({ selection, event, heap }: Snapshot, area: Area): number | null {
  const place = [selection?.place, event.focus, event.move?.from].find((at) => at?.area === area);
  if (place) return place.word;
  if (area === 'minor') return heap.allocationWord;
  return area === 'major' ? heap.sweepWord : null;
}

/** Zooms in to single words: round the one given, or else where there are blocks. */
export function showWords(store: RunStore, section: Section, word: number | null): void {
  const centre = word ?? occupiedWordNearMiddle(section.view.bins);
  moveCamera(store, section, (shape) => centredOn(shape, 0, centre));
}

/** Out by so many levels, or in if negative: about the action if that is in sight. */
export function zoomBy(store: RunStore, section: Section, levels: number): void {
  const word = wordOfInterest(store.getState().snapshot!, section.area);
  moveCamera(store, section, (shape, camera) => {
    const inSight = word !== null && sees(camera, word);
    const centre = inSight ? word : occupiedWordNearMiddle(section.view.bins);
    return centredOn(shape, camera.level + levels, centre);
  });
}

/** Brings a place into its pane's sight, at the same zoom. */
export function reveal(store: RunStore, scene: Scene, place: Place | null | undefined): void {
  const section = place && sectionOf(scene, place.area);
  if (!section) return;
  moveCamera(store, section, (shape, camera) =>
    sees(camera, place.word) ? camera : centredOn(shape, camera.level, place.word),
  );
}

/**
 * Keeps the viewports true to the panes as they come, go and change size. A new pane shows the
 * whole of a real heap, and the words of anything smaller.
 */
export function fitViewports(store: RunStore, scene: Scene, snapshot: Snapshot): void {
  const { viewports } = store.getState();
  for (const section of scene.sections) {
    const { area, pane, body, view } = section;
    if (viewports[area]) {
      if (pane) moveCamera(store, section, (_, camera) => camera);
      else if (!body || view.startWord > 0 || view.endWord < view.totalWords) {
        store.actions.setViewport(area, null);
      }
    } else if (pane && snapshot.scale === 'real') {
      moveCamera(store, section, wholeCamera);
    } else if (pane) {
      showWords(store, section, wordOfInterest(snapshot, area) ?? (section.foldable ? 0 : null));
    } else if (body && !view.cells) {
      // The library's words come only when they are asked for.
      store.actions.setViewport(area, { startWord: 0, endWord: view.totalWords });
    }
  }
}
