/** Moves the panes' cameras, by telling the store which words the next snapshot should cover. */
import type { RunStore } from '../../app';
import { MAX_WORDS_WHOLE, spaceOf } from '../../protocol';
import type { Area, Place, Snapshot, Viewport } from '../../protocol';
import { occupiedWordNearMiddle } from './layout/bands';
import {
  cameraOf,
  centredOn,
  sees,
  viewportOf,
  type Camera,
  type PaneShape,
} from './layout/camera';
import { sectionOf } from './layout/locate';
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
export function wordOfInterest(
  { selection, event, description }: Snapshot,
  area: Area,
): number | null {
  const place = [selection?.place, event.focus, event.move?.from].find((at) => at?.area === area);
  const cursor = spaceOf(description, area).cursors.find(({ look }) => look !== 'limit');
  return (place ?? cursor)?.word ?? null;
}

/** Zooms in to single words: round the one given, or else where there are blocks. */
export function showWords(store: RunStore, section: Section, word: number | null): void {
  const centre = word ?? occupiedWordNearMiddle(section.view.bins);
  moveCamera(store, section, (shape) => centredOn(shape, 0, centre));
}

/** Out by so many levels, or in if negative: about the action if that is in sight. */
export function zoomBy(store: RunStore, section: Section, levels: number): void {
  const word = wordOfInterest(store.getState().snapshot!, section.area);
  if (!section.pane?.window && levels < 0) return showWords(store, section, word);
  moveCamera(store, section, (shape, camera) => {
    const inSight = word !== null && sees(camera, word);
    const centre = inSight ? word : occupiedWordNearMiddle(section.view.bins);
    return centredOn(shape, camera.level + levels, centre);
  });
}

/** Brings a place into its pane's sight, at the same zoom. */
export function reveal(store: RunStore, scene: Scene, place: Place | null | undefined): void {
  const section = place && sectionOf(scene, place.area);
  if (!place || !section?.pane?.window) return;
  moveCamera(store, section, (shape, camera) =>
    sees(camera, place.word) ? camera : centredOn(shape, camera.level, place.word),
  );
}

/** A background area's digest has next to nothing in it, so to open one is to ask for its words. */
export function showStart(store: RunStore, { area, space, view }: Section): void {
  if (space.role !== 'background' || !view.digest) return;
  const endWord = view.totalWords > MAX_WORDS_WHOLE ? 1 : view.totalWords;
  store.actions.setViewport(area, { startWord: 0, endWord });
}

/** Keeps the viewports true to the panes as they come, go and change size. */
export function fitViewports(store: RunStore, scene: Scene): void {
  const { viewports } = store.getState();
  for (const section of scene.sections) {
    const { area, pane, body, view } = section;
    if (!viewports[area]) continue;
    const isPartial = view.startWord > 0 || view.endWord < view.totalWords;
    if (!body || (view.totalWords <= MAX_WORDS_WHOLE && isPartial))
      store.actions.setViewport(area, null);
    else if (pane?.window) moveCamera(store, section, (_, camera) => camera);
  }
}
