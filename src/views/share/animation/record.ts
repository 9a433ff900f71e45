/** Takes the playhead through the frames' moments, and photographs the view at each. */
import { hasArrived, instantOf, type RunStore } from '../../../app';
import { nextFrame } from '../../../app/timing';
import type { Instant } from '../../../protocol';
import { exportedView, pictureInSight } from '../picture';
import { FRAME, FramePainter } from './frame';
import { GifWriter } from './gif';

/** The last frame stays for so much longer, so that the loop is seen to start again. */
export const LAST_FRAME_REST_MS = 2000;
/** Panning to one end of a move can bring the other into sight, and so another pan. */
const MOST_PANS = 3;

export interface Recording {
  moments: readonly Instant[];
  frameMs: number;
  hasSentences: boolean;
  signal: AbortSignal;
  onFrame(done: number): void;
}

/** Settles when the view has drawn the moment, and has stopped moving. */
async function show(store: RunStore, moment: Instant, signal: AbortSignal): Promise<void> {
  for (let pans = 0; pans <= MOST_PANS; pans++) {
    const { viewports } = store.getState();
    await store.actions.seek(moment);
    await nextFrame();
    if (store.getState().viewports === viewports) break;
  }
  if (!hasArrived(store.getState())) throw new Error('A step could not be shown.');
  do {
    signal.throwIfAborted();
    await nextFrame();
  } while (exportedView().querySelector('[aria-busy="true"]'));
  for (const animation of exportedView().getAnimations({ subtree: true })) {
    if (animation.effect?.getComputedTiming().endTime !== Infinity) animation.finish();
  }
}

/** Puts the playhead back, however it ends. Throws the signal's reason once that is aborted. */
export async function record(store: RunStore, recording: Recording): Promise<Blob> {
  const { moments, frameMs, hasSentences, signal, onFrame } = recording;
  const before = store.getState();
  const isSameRun = (): boolean => store.getState().revision === before.revision;
  const painter = new FramePainter();
  const gif = new GifWriter(FRAME.widthPx, FRAME.heightPx);
  // A frame is a step at rest. This is heard before any view draws the step.
  const allowMotion = store.subscribe(({ motionMs }) => {
    if (motionMs > 0) store.setState({ motionMs: 0 });
  });
  try {
    for (const [index, moment] of moments.entries()) {
      await show(store, moment, signal);
      if (!isSameRun()) throw new Error('The run changed meanwhile.');
      const narrated = hasSentences ? store.getState().snapshot : null;
      const restMs = index === moments.length - 1 ? LAST_FRAME_REST_MS : 0;
      await gif.add(await painter.paint(pictureInSight(), narrated), frameMs + restMs);
      signal.throwIfAborted();
      onFrame(index + 1);
    }
    return gif.finish();
  } finally {
    if (isSameRun()) {
      store.setState({ viewports: before.viewports });
      await store.actions.seek(instantOf(before));
    }
    allowMotion();
  }
}
