import { useEffect, useMemo, useRef, type JSX, type RefObject } from 'react';
import { useRunStore } from '../../app';
import { marksOf, stateOf, type Attempt, type Reply } from '../../practice/core/attempt';
import { ABOUT } from '../../practice/kinds/about';
import { stopShowing, usePractice, type Sitting } from '../../practice/session';
import { Button, Sentence } from '../common';
import { Afterwards, ExerciseMenu, Helps, MoveButtons, SetPager } from './Controls';
import './practice.css';

const VERDICTS: Record<Reply['tone'], string | null> = {
  right: 'Yes.',
  wrong: 'No.',
  hint: 'Hint.',
  plain: null,
};

function titleOf({ kind, id }: Sitting): string {
  return `${ABOUT[kind].title}, ${id ? `level ${id.level}` : 'in your program'}.`;
}

/** The button that was pressed has gone, and a keyboard would be left nowhere. */
function useFocusOnArrival(isWanted: boolean): RefObject<HTMLDivElement | null> {
  const row = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isWanted && document.activeElement === document.body) {
      row.current?.querySelector<HTMLElement>('button')?.focus();
    }
  }, [isWanted]);
  return row;
}

function Showing(): JSX.Element {
  const store = useRunStore();
  const row = useFocusOnArrival(true);
  return (
    <div ref={row} className="practice-controls">
      <p className="practice-showing">
        <strong>The real run.</strong> Pause it, or step either way.
      </p>
      <Button variant="primary" onClick={() => stopShowing(store)}>
        Back to the exercise
      </Button>
    </div>
  );
}

function Working({ sitting, attempt }: { sitting: Sitting; attempt: Attempt }): JSX.Element {
  const { task, buttons = [] } = useMemo(() => attempt.puzzle.scene(stateOf(attempt)), [attempt]);
  const { marks, outOf, isSolved, wasShown } = useMemo(() => marksOf(attempt), [attempt]);
  const row = useFocusOnArrival(isSolved);
  const { reply, entries } = attempt;
  return (
    <>
      <div className="practice-words" tabIndex={0} role="group" aria-label="Task and reply">
        <div className="practice-task" aria-live="polite">
          <h2>{titleOf(sitting)}</h2> <Sentence parts={task} />
        </div>
        <p className="practice-reply" role="status" aria-label="Reply" data-tone={reply?.tone}>
          {reply && (
            <span key={entries.length}>
              <strong>{VERDICTS[reply.tone]}</strong> <Sentence parts={reply.text} />
            </span>
          )}
        </p>
      </div>
      <div ref={row} className="practice-controls" data-entries={entries.length}>
        {isSolved ? <Afterwards sitting={sitting} /> : <MoveButtons offers={buttons} />}
        <p className="practice-marks numeric" data-solved={isSolved || undefined}>
          {isSolved && `Solved: ${marks} of ${outOf} marks`}
          {!isSolved && wasShown && 'You have seen the run, so moves earn no more marks'}
        </p>
        {!isSolved && <Helps attempt={attempt} isMarked={sitting.set !== null} />}
        {sitting.set && <SetPager sitting={sitting} set={sitting.set} />}
        <ExerciseMenu sitting={sitting} />
      </div>
    </>
  );
}

/** The caption of an exercise: what to do, the answer to the last move, and help. */
export function ExercisePanel(): JSX.Element | null {
  const { sitting, attempt, failure, isShowing } = usePractice();
  if (!sitting) return null;
  if (isShowing) return <Showing />;
  if (attempt) return <Working sitting={sitting} attempt={attempt} />;
  return (
    <>
      <div className="practice-words" aria-busy={failure === null}>
        <div className="practice-task">
          <h2>{titleOf(sitting)}</h2> {ABOUT[sitting.kind].does}.
        </div>
      </div>
      <div className="practice-controls">
        <p className="practice-marks" />
        <ExerciseMenu sitting={sitting} />
      </div>
    </>
  );
}
