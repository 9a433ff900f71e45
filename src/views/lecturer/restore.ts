/** What the page does with a file of moves that is opened in it. */
import { dismissNotice, messageOf, notify, type RunStore } from '../../app';
import { replayAttempt, type Attempt } from '../../practice/core/attempt';
import { MovesError, parseMoves, type Moves, type Work } from '../../practice/lecturer/moves';
import { recordAttempt } from '../../practice/progress';
import { count } from '../../protocol/sentence';
import { openExercise } from '../practice/open';
import { posedAside } from './posing';

const KEY = 'moves';

/** All of it or none. An exercise that was not started in the file is left as it is here. */
async function restore(store: RunStore, { title, works }: Moves): Promise<void> {
  const started = works.filter(({ entries }) => entries.length > 0);
  const attempts: Attempt[] = [];
  notify('Playing the moves again…', { key: KEY });
  try {
    for await (const { puzzle } of posedAside(started.map(({ id }) => id))) {
      attempts.push(replayAttempt(puzzle, started[attempts.length].entries));
    }
  } catch (error) {
    const which = `exercise ${works.indexOf(started[attempts.length]) + 1}`;
    const text = `Nothing is restored, because ${which} cannot be played again. ${messageOf(error)}`;
    return notify(text, { tone: 'error', key: KEY });
  }
  dismissNotice(KEY);
  started.forEach(({ id }, index) => recordAttempt(id, attempts[index]));
  const exercises = works.map(({ id }) => id);
  const set = title || exercises.length > 1 ? { title, exercises } : null;
  await openExercise(store, exercises[0], { set });
}

/** Nothing changes until the user agrees. Throws `MovesError`. */
export function offerMoves(store: RunStore, fileName: string, text: string): void {
  const { name, title, works } = parseMoves(text);
  const damaged = works.find((work) => 'problem' in work);
  if (damaged) throw new MovesError(damaged.problem);
  const run = (): void => void restore(store, { name, title, works: works as Work[] });
  notify(
    `${fileName} has the moves of ${name} in ${count(works.length, 'exercise')}. ` +
      'Restoring them replaces your own there. To mark the file, use camlscope mark.',
    { tone: 'warning', key: KEY, action: { title: 'Restore', run } },
  );
}
