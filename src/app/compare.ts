/** A comparison: the program again, under other settings, kept at the same place in the program. */
import { create } from 'zustand';
import type { RunSettings } from '../protocol';
import { reportFailure } from './failures';
import { subjectsOf, type RunState } from './state';
import type { RunStore } from './store';
import { coalesce, nextFrame } from './timing';

interface Comparison {
  isOpen: boolean;
  /** The second run's settings. They outlast the comparison, so that it reopens as it was left. */
  settings: RunSettings | null;
  /** A lesson's name for the second run. A side with none is named by how its settings differ. */
  title: string | null;
  /** The second run, while it is on the stage. */
  second: RunStore | null;
}

export const useCompare = create<Comparison>(() => ({
  isOpen: false,
  settings: null,
  title: null,
  second: null,
}));

export function openCompare(settings: RunSettings, title: string | null = null): void {
  useCompare.setState({ isOpen: true, settings, title });
}

export const closeCompare = (): void => useCompare.setState({ isOpen: false });

/** Has `second` follow `first`, until the function that it returns is called. */
export function follow(first: RunStore, second: RunStore): () => void {
  let isFollowing = true;

  const catchUp = coalesce(async () => {
    const { snapshot, progress, isExitOpen } = first.getState();
    const { loaded, status } = second.getState();
    if (!isFollowing || !snapshot || !loaded || status !== 'idle') return;
    try {
      // What the collector does after the program's last allocation belongs to its end.
      const ends = progress?.state === 'ended' ? [progress.programEnd, progress.lastStep] : [];
      if (ends.includes(snapshot.step) && !snapshot.waypoint) {
        await second.actions.setExitOpen(isExitOpen && snapshot.step !== progress!.programEnd);
        return await second.actions.seek(Infinity);
      }
      const step = await second.api.stepAtPosition(snapshot.position);
      second.setState({ progress: await second.api.progress() });
      await second.actions.setExitOpen(isExitOpen);
      await second.actions.seek(step);
    } catch (error) {
      if (isFollowing) reportFailure('keep the two runs together', error);
    }
  }, nextFrame);

  /** Block ids mean nothing in the other run, but an area or a chart is the same in both. */
  function shareSubjects(): void {
    const subjects = subjectsOf(first.getState()).filter(({ kind }) => kind !== 'block');
    second.setState({ staged: { step: second.getState().snapshot?.step ?? 0, subjects } });
  }

  async function restart(): Promise<void> {
    const { loaded } = first.getState();
    const own = useCompare.getState().settings;
    if (!loaded || !own) return;
    const { program } = loaded;
    // Both sides read the text in one way.
    const settings = { ...own, toplevel: loaded.settings.toplevel };
    const content =
      program.kind === 'source' ? { source: program.text } : { executable: program.bytes };
    if (await second.actions.open({ ...content, fileName: program.fileName, settings }))
      await catchUp();
  }

  function onChange(state: RunState, before: RunState): void {
    if (state.runId !== before.runId) void restart();
    else if (state.snapshot?.step !== before.snapshot?.step) void catchUp();
    if (subjectsOf(state) !== subjectsOf(before)) shareSubjects();
    if (state.showGarbage !== before.showGarbage) second.actions.setShowGarbage(state.showGarbage);
  }

  second.setState({ showGarbage: first.getState().showGarbage });
  void restart();
  const unsubscribes = [
    first.subscribe(onChange),
    second.subscribe(({ snapshot }, before) => snapshot !== before.snapshot && shareSubjects()),
    useCompare.subscribe(({ settings }, before) => settings !== before.settings && void restart()),
  ];
  return () => {
    isFollowing = false;
    for (const unsubscribe of unsubscribes) unsubscribe();
  };
}
