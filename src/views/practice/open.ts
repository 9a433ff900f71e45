/** Puts an exercise on the stage, and takes it off again. */
import { changeActivity, closeActivity, notify, openActivity, type RunStore } from '../../app';
import type { Level, Puzzle } from '../../practice/core/exercise';
import { keyOf, type ExerciseId, type KindName } from '../../practice/core/names';
import { ABOUT } from '../../practice/kinds/about';
import { fragmentOfSet, type ExerciseSet } from '../../practice/lecturer/sets';
import { fragmentOfExercise } from '../../practice/link';
import { readResults } from '../../practice/progress';
import { leave, sit, usePractice, type Sitting } from '../../practice/session';
import { freshExercise } from '../../practice/suggestion';
import { makeWay, putAway } from '../share/way';
import { showInAddress } from './address';
import { ExercisePanel } from './ExercisePanel';
import { ExerciseStage } from './ExerciseStage';

async function mount(store: RunStore, sitting: Sitting, given?: Puzzle): Promise<void> {
  const { kind, id, set } = sitting;
  const { revision, step } = store.getState();
  // A quiz may be set at a later step than the one that it was asked for at.
  const goBack = (): void => {
    if (given && store.getState().revision === revision) void store.actions.seek(step);
  };
  const cleanUps = [goBack, leave];
  openActivity({
    title: ABOUT[kind].title,
    Panel: ExercisePanel,
    Stage: ExerciseStage,
    onClose: () => cleanUps.forEach((cleanUp) => cleanUp()),
  });
  if (id) cleanUps.push(showInAddress(set ? fragmentOfSet(set) : fragmentOfExercise(id)));
  cleanUps.push(
    usePractice.subscribe(({ isShowing }, before) => {
      if (isShowing !== before.isShowing)
        changeActivity({ Stage: isShowing ? null : ExerciseStage });
    }),
  );
  cleanUps.reverse();
  if (!(await sit(store, sitting, given))) return;
  // The puzzle's steps are those of this run.
  const unsubscribe = store.subscribe((state, before) => {
    const hasFailed = state.failedAt !== null && before.failedAt === null;
    if (state.revision === before.revision && !hasFailed) return;
    closeActivity();
    if (id)
      notify('This is another run, so the exercise is put away. Practice has it as you left it.');
  });
  cleanUps.push(unsubscribe);
}

export function openExercise(
  store: RunStore,
  id: ExerciseId,
  { set = null, nextLesson = null }: Partial<Pick<Sitting, 'set' | 'nextLesson'>> = {},
): Promise<void> {
  makeWay(store);
  return mount(store, { kind: id.kind, id, set, nextLesson });
}

/** One that the student has not tried, at the end of a lesson. */
export const openFresh = (
  store: RunStore,
  kind: KindName,
  level: Level,
  nextLesson: string | null,
): Promise<void> => openExercise(store, freshExercise(readResults(), kind, level), { nextLesson });

/** At the first exercise that is not solved. */
export function openSet(store: RunStore, set: ExerciseSet): Promise<void> {
  const solved = readResults().flatMap(({ id, isSolved }) => (isSolved ? keyOf(id) : []));
  const open = set.exercises.find((id) => !solved.includes(keyOf(id)));
  return openExercise(store, open ?? set.exercises[0], { set });
}

export function openQuiz(store: RunStore, kind: KindName, puzzle: Puzzle): Promise<void> {
  putAway();
  return mount(store, { kind, id: null, set: null, nextLesson: null }, puzzle);
}
