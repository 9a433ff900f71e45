/**
 * The page's state. Views read it with hooks and change it with actions; only this folder talks to
 * the worker.
 *
 * - A **run store** (`state.ts`) holds one program, its run and what the user is looking at. It
 *   comes from React context, so that two can be mounted side by side:
 *   `<RunProvider store={createRunStore()}>`. Each has a worker of its own until `dispose()`.
 * - `useRun((state) => state.snapshot)` reads it, and `useActions()` changes it (`actions.ts`).
 *   `useRunStore()` gives the store itself, for `getState`, `subscribe` and the worker's `api`.
 * - Draw `snapshot`. `step` is the step that is wanted, and may be a little ahead. When the step
 *   changes, animate from `previous` for `motionMs`. Steps never queue: the next snapshot is asked
 *   for once the last is drawn.
 * - `useStepQuery` asks the worker about the step on show, and `useRunQuery` about the whole run.
 * - The **page store** (`page.ts`) holds what all runs share: theme, setting, notices.
 * - What the user types is kept as a draft (`drafts.ts`), so `actions.open` can destroy nothing.
 */
export type { Opening, RunActions } from './actions';
export * from './activity';
export { autosave } from './autosave';
export { collectorOf, controlsOf, grainsOf, heapNameOf } from './collector';
export { RunProvider, useActions, useRun, useRunStore } from './context';
export { deleteDraft, draftTitle, loadDrafts, saveDraft, useDrafts, type Draft } from './drafts';
export { messageOf } from './failures';
export { FIRST_EXAMPLE, openFirstProgram } from './first-program';
export { changeLayout, followLayout, useLayout } from './layout';
export * from './page';
export { useRunQuery, useStepQuery, type QueryResult } from './queries';

export { graphRequestAt } from './snapshots';
export * from './state';
export {
  loadShapes,
  readShaped,
  readStored,
  removeStored,
  storedKeys,
  writeStored,
} from './storage';
export { subjectKey, type Subject } from './subjects';
export { createRunStore, type RunStore } from './store';
