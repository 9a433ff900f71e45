/** Compare mode: the program again, under other settings, kept at the same place in the program. */
import { create } from 'zustand';
import type { RunSettings } from '../worker/protocol';
import { reportFailure } from './failures';
import { usePage } from './page';
import type { RunState } from './state';
import type { RunStore } from './store';
import { coalesce, nextFrame } from './timing';

/** The second run's settings. They outlast the mode, so that it reopens as it was left. */
export const useCompare = create<{ settings: RunSettings | null }>(() => ({ settings: null }));

export function openCompare(settings: RunSettings): void {
  useCompare.setState({ settings });
  usePage.setState({ mode: 'compare' });
}

export const closeCompare = (): void => usePage.setState({ mode: 'workspace' });

/** Has `second` follow `first`, until the function that it returns is called. */
export function follow(first: RunStore, second: RunStore): () => void {
  let isFollowing = true;

  const catchUp = coalesce(async () => {
    const { snapshot, progress } = first.getState();
    const { loaded, status } = second.getState();
    if (!isFollowing || !snapshot || !loaded || status !== 'idle') return;
    try {
      // What the collector does after the program's last allocation belongs to its end.
      if (progress?.state === 'ended' && snapshot.step === progress.lastStep) {
        return await second.actions.seek(Infinity);
      }
      const step = await second.api.stepAtPosition(snapshot.position);
      second.setState({ progress: await second.api.progress() });
      await second.actions.seek(step);
    } catch (error) {
      if (isFollowing) reportFailure('keep the two runs together', error);
    }
  }, nextFrame);

  async function restart(): Promise<void> {
    const program = first.getState().loaded?.program;
    const { settings } = useCompare.getState();
    if (!program || !settings) return;
    const content =
      program.kind === 'source' ? { source: program.text } : { executable: program.bytes };
    if (await second.actions.open({ ...content, fileName: program.fileName, settings }))
      await catchUp();
  }

  function onChange(state: RunState, before: RunState): void {
    if (state.runId !== before.runId) void restart();
    else if (state.snapshot?.step !== before.snapshot?.step) void catchUp();
    if (state.showGarbage !== before.showGarbage) second.actions.setShowGarbage(state.showGarbage);
  }

  second.setState({ showGarbage: first.getState().showGarbage });
  void restart();
  const unsubscribes = [first.subscribe(onChange), useCompare.subscribe(() => void restart())];
  return () => {
    isFollowing = false;
    for (const unsubscribe of unsubscribes) unsubscribe();
  };
}
