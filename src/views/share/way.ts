import { closeActivity, notify, type RunStore } from '../../app';
import { closeCompare } from '../../app/compare';
import { closeLesson } from '../../lessons/state';

/** Leaves the program alone on the stage. */
export function putAway(): void {
  closeLesson();
  closeCompare();
  closeActivity();
}

/** Call when it is certain that something else will be opened. */
export function makeWay(store: RunStore): void {
  const { draftId, source } = store.getState();
  if (draftId !== null && source.trim() !== '') notify('What you typed is kept under Drafts.');
  putAway();
}
