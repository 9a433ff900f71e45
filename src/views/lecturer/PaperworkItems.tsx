import type { JSX } from 'react';
import { openDialog } from '../../app';
import { usePractice } from '../../practice/session';
import { Button } from '../common';
import { printExercises } from './printing';

/** For the menu of the open exercise. */
export function PaperworkItems(): JSX.Element | null {
  const { sitting, attempt, source } = usePractice();
  if (!sitting || !attempt) return null;
  const { kind, id, set } = sitting;
  const posed = { kind, id, source, puzzle: attempt.puzzle };
  return (
    <>
      {id && (
        <Button variant="quiet" onClick={() => openDialog('hand-in')}>
          Save my moves…
        </Button>
      )}
      <Button variant="quiet" onClick={() => printExercises([posed], set?.title)}>
        Print this exercise…
      </Button>
      {set && set.exercises.length > 1 && (
        <Button variant="quiet" onClick={() => printExercises(set.exercises, set.title)}>
          Print the set…
        </Button>
      )}
    </>
  );
}
