/** The exercise that is open, and the run store's part in it. */
import { create } from 'zustand';
import { messageOf, notify, type RunStore } from '../app';
import { say } from '../protocol/sentence';
import {
  beginAttempt,
  enter,
  replayAttempt,
  stateOf,
  type Attempt,
  type Entry,
} from './core/attempt';
import type { Puzzle } from './core/exercise';
import type { ExerciseId, KindName } from './core/names';
import { programOf, puzzleOf } from './kinds';
import type { ExerciseSet } from './lecturer/sets';
import { readEntries, recordAttempt } from './progress';

/** Steps a second: slow enough to read each sentence. */
const SHOWING_SPEED = 0.5;

export interface Sitting {
  kind: KindName;
  /** Null for a quiz on the user's own program. */
  id: ExerciseId | null;
  set: ExerciseSet | null;
  /** The id of the lesson after the one that offered it. */
  nextLesson: string | null;
}

export interface PracticeState {
  sitting: Sitting | null;
  /** The text that the puzzle was made from. */
  source: string;
  /** Null while the program is being run. */
  attempt: Attempt | null;
  failure: string | null;
  /** The real run has the stage. */
  isShowing: boolean;
}

const NOTHING: PracticeState = {
  sitting: null,
  source: '',
  attempt: null,
  failure: null,
  isShowing: false,
};

export const usePractice = create<PracticeState>(() => NOTHING);

let endShowing = (): void => {};

function resumed(puzzle: Puzzle, id: ExerciseId | null): Attempt {
  try {
    return replayAttempt(puzzle, id ? readEntries(id) : []);
  } catch (error) {
    notify(`Your earlier moves could not be played again. ${messageOf(error)}`, {
      tone: 'warning',
    });
    return beginAttempt(puzzle);
  }
}

async function pose(
  store: RunStore,
  id: ExerciseId,
  isLatest: () => boolean,
): Promise<Puzzle | null> {
  const program = await programOf(id);
  if (!isLatest()) return null;
  const started = await store.actions.open(program);
  if (!isLatest()) return null;
  if (!started) throw new Error(store.getState().diagnostics[0]?.message ?? 'It was stopped.');
  store.setState({ progress: await store.api.waitFor('end') });
  return puzzleOf(id, store.api, program);
}

/** Runs the exercise's program, unless the puzzle is given. True once the student has the heap. */
export async function sit(store: RunStore, sitting: Sitting, given?: Puzzle): Promise<boolean> {
  usePractice.setState({ ...NOTHING, sitting });
  const isLatest = (): boolean => usePractice.getState().sitting === sitting;
  try {
    const puzzle = given ?? (await pose(store, sitting.id!, isLatest));
    if (!puzzle || !isLatest()) return false;
    await store.actions.seek(puzzle.step);
    if (!isLatest()) return false;
    const { program } = store.getState().loaded!;
    const source = program.kind === 'source' ? program.text : '';
    usePractice.setState({ source, attempt: resumed(puzzle, sitting.id) });
    return true;
  } catch (error) {
    if (isLatest()) usePractice.setState({ failure: messageOf(error) });
    return false;
  }
}

export function leave(): void {
  endShowing();
  usePractice.setState(NOTHING);
}

function keep(attempt: Attempt): void {
  const id = usePractice.getState().sitting?.id;
  usePractice.setState({ attempt });
  if (id) recordAttempt(id, attempt);
}

export function makeEntry(entry: Entry): void {
  const { attempt } = usePractice.getState();
  if (attempt) keep(enter(attempt, entry));
}

export function startAgain(): void {
  const { attempt } = usePractice.getState();
  if (attempt) keep(beginAttempt(attempt.puzzle));
}

/** Plays the real run from where the student has got to, and pauses where the exercise ends. */
export async function showRun(store: RunStore, isFromStart = false): Promise<void> {
  const { attempt } = usePractice.getState();
  if (!attempt) return;
  const { puzzle } = attempt;
  if (!isFromStart && puzzle.isBeyondRun?.(stateOf(attempt))) {
    const shown = enter(enter(attempt, 'show'), puzzle.realMove(stateOf(attempt))!);
    const text = say`The run does not do this part, so a move is made for you. ${shown.reply!.text}`;
    return keep({ ...shown, reply: { tone: 'plain', text, lit: [] } });
  }
  const { from, to, view } = puzzle.showing(isFromStart ? puzzle.start : stateOf(attempt));
  const { speed, grain, showGarbage } = store.getState();
  const { actions } = store;
  makeEntry('show');
  usePractice.setState({ isShowing: true });
  const unsubscribe = store.subscribe(({ step, playing }, before) => {
    if (playing && step >= to && before.step < to) actions.pause();
  });
  endShowing = () => {
    endShowing = () => {};
    unsubscribe();
    actions.pause();
    store.setState({ speed, grain, showGarbage });
  };
  store.setState({ view, speed: SHOWING_SPEED, grain: 'block', showGarbage: true });
  await actions.seek(from);
  if (usePractice.getState().isShowing) actions.play();
}

export function stopShowing(store: RunStore): void {
  endShowing();
  usePractice.setState({ isShowing: false });
  store.actions.select(null);
  void store.actions.seek(usePractice.getState().attempt?.puzzle.step ?? 0);
}
