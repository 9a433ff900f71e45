import { createStore, type StoreApi } from 'zustand';
import { withCollector } from '../collectors/choice';
import {
  DEFAULT_RUN_SETTINGS,
  NO_BLOCK,
  releaseOf,
  withRelease,
  type RunApi,
  type WorkerApi,
} from '../protocol';
import type { Opening, RunActions } from './actions';
import { newDraftId } from './drafts';
import { Player } from './player';
import { Playhead } from './playhead';
import { Runner } from './runner';
import { INITIAL_STATE, type RunState } from './state';
import { withUsableChoice } from './usable-choice';
import { createWorkerClient } from './worker-client';

export interface RunStore extends StoreApi<RunState> {
  actions: RunActions;
  /** The worker, for questions. Whatever changes the run goes through `actions`. */
  api: RunApi & Pick<WorkerApi, 'compilation' | 'join'>;
  /** Settles when the user is not scrubbing through a large heap. */
  arrived(): Promise<void>;
  /** Ends the worker. */
  dispose(): void;
}

/** The editor counts every line ending as one character, so the compiler must too. */
const withPlainLineEnds = (text: string): string => text.replace(/\r\n?/g, '\n');

function opened(opening: Opening, state: RunState): Partial<RunState> {
  const { source = '', executable = null, fileName = null, draftId = null } = opening;
  return {
    ...(executable ? {} : { source: withPlainLineEnds(source), draftId }),
    executable,
    fileName,
    openings: state.openings + 1,
    settings: { ...DEFAULT_RUN_SETTINGS, ...opening.settings },
    isToplevelGuessed: opening.isToplevelGuessed ?? false,
    view: opening.view ?? state.view,
    breakpoints: INITIAL_STATE.breakpoints,
    diagnostics: [],
  };
}

export function createRunStore(
  initial: Partial<RunState> = {},
  connect: typeof createWorkerClient = createWorkerClient,
): RunStore {
  const store = createStore<RunState>(() => ({ ...INITIAL_STATE, ...initial }));
  const { getState: get, setState: set } = store;
  const client = connect({
    notice: (notice) => runner.notice(notice),
    died: (cause) => void runner.died(cause),
  });
  const playhead = new Playhead(store, client.api);
  const player = new Player(store, client.api, playhead);
  const runner = new Runner(store, client.api, playhead, player, client.dispose);

  /** For the state that a snapshot depends on. */
  const look = (changes: Partial<RunState>): void => {
    set(changes);
    void playhead.refresh();
  };

  // The graph has a box for each thing that a caption talks about.
  store.subscribe(({ staged, graphOptions }, before) => {
    if (graphOptions && staged !== before.staged) void playhead.refresh();
  });

  const actions: RunActions = {
    setSource(text) {
      const source = withPlainLineEnds(text);
      if (source === get().source) return;
      player.pause();
      set({ source, draftId: get().draftId ?? newDraftId() });
    },
    setSettings: (changes) => actions.replaceSettings({ ...get().settings, ...changes }),
    setCollector: (choice) => set({ settings: withCollector(get().settings, choice) }),
    runOn(release) {
      set({ settings: withRelease(get().settings, release) });
      return runner.runAgain();
    },
    replaceSettings(settings) {
      set({ settings, isToplevelGuessed: get().isToplevelGuessed && settings.toplevel === true });
    },
    closeExecutable: () => set({ executable: null, fileName: null, diagnostics: [] }),
    open(wanted) {
      const opening = withUsableChoice(wanted);
      set(opened(opening, get()));
      return runner.run(opening);
    },

    run: () => runner.runAgain(),
    stop: () => runner.stop(),
    resume: () => runner.resume(),
    // A failure is reported when the compiler is needed.
    preload: () => void client.api.preload(releaseOf(get().settings)).catch(() => {}),

    seek: (step) => player.seek(step),
    setExitOpen: (isOpen) => player.setExitOpen(isOpen),
    stepBy: (direction, grain) => player.stepBy(direction, grain),
    goToOverflow: () => player.goToOverflow(),
    goTo: (filters, options) => player.goTo(filters, options),
    goToBreakpoint: (direction) => player.goToBreakpoint(direction),
    play: () => void player.play(),
    pause: () => void player.pause(),
    setGrain: (grain) => set({ grain }),
    setSpeed: (speed) => set({ speed }),
    setBreakpoints: (changes) => set({ breakpoints: { ...get().breakpoints, ...changes } }),

    intervene: (action) => runner.intervene(action),
    removeIntervention: (intervention) => runner.removeIntervention(intervention),

    select: (id) =>
      look({
        selection: id === NO_BLOCK ? null : id,
        selectedRoot: null,
        isSelectionStaged: false,
      }),
    selectRoot: (selectedRoot) => look({ selectedRoot, selection: null, isSelectionStaged: false }),
    setView: (view) => set({ view }),
    setViewport(area, viewport) {
      const others = Object.entries(get().viewports).filter(([name]) => name !== area);
      look({ viewports: Object.fromEntries(viewport ? [...others, [area, viewport]] : others) });
    },
    setGraphOptions: (graphOptions) => (graphOptions ? look : set)({ graphOptions }),
    setShowGarbage: (showGarbage) => look({ showGarbage }),
    setHighlightSite: (highlightSite) => look({ highlightSite }),
    setSpotlight: (ids) => set({ spotlight: ids && new Set(ids) }),
  };

  function dispose(): void {
    set({ loaded: null, searching: false });
    player.pause();
    client.dispose();
  }

  return { ...store, actions, api: client.api, arrived: () => playhead.arrived(), dispose };
}
