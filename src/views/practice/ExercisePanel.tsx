import { useEffect, useMemo, useRef, type JSX, type RefObject } from 'react';
import { useRunStore } from '../../app';
import {
  marksOf,
  stateOf,
  type Attempt,
  type Marks,
  type Reply,
} from '../../practice/core/attempt';
import { ABOUT } from '../../practice/kinds/about';
import { stopShowing, usePractice, type Sitting } from '../../practice/session';
import { PASS } from '../../practice/suggestion';
import { count } from '../../protocol/sentence';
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

function marksText({ marks, outOf, isSolved, mistakes, wasShown }: Marks): string {
  const wrong = mistakes > 0 ? `, after ${count(mistakes, 'mistake')}` : '';
  if (isSolved) return `Solved: ${marks} of ${outOf} marks${wrong}`;
  if (wasShown) return 'Shown: no more marks';
  return mistakes > 0 ? `${count(mistakes, 'mark')} lost` : 'A mistake costs a mark';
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

function Showing({ attempt }: { attempt: Attempt }): JSX.Element {
  const store = useRunStore();
  const row = useFocusOnArrival(true);
  return (
    <div ref={row} className="practice-controls">
      <p className="practice-showing">
        <strong>The real run.</strong>{' '}
        {marksOf(attempt).isSolved
          ? 'Pause it, or step either way.'
          : 'Once you have seen it, moves earn no marks. Start again, in the menu, if you want them.'}
      </p>
      <Button variant="primary" onClick={() => stopShowing(store)}>
        Back to the exercise
      </Button>
    </div>
  );
}

function Working({ sitting, attempt }: { sitting: Sitting; attempt: Attempt }): JSX.Element {
  const {
    task,
    rule,
    buttons = [],
  } = useMemo(() => attempt.puzzle.scene(stateOf(attempt)), [attempt]);
  const marks = useMemo(() => marksOf(attempt), [attempt]);
  const { isSolved } = marks;
  const row = useFocusOnArrival(isSolved);
  const { reply, entries } = attempt;
  return (
    <>
      <div className="practice-words" tabIndex={0} role="group" aria-label="Task and reply">
        <div className="practice-task" aria-live="polite">
          <h2>{titleOf(sitting)}</h2> <Sentence parts={task} />
        </div>
        <p className="practice-reply" role="status" aria-label="Reply" data-tone={reply?.tone}>
          {!reply && rule && !isSolved && (
            <span>
              <Sentence parts={rule} />
            </span>
          )}
          {reply && (
            <span key={entries.length}>
              <strong>{VERDICTS[reply.tone]}</strong> <Sentence parts={reply.text} />
            </span>
          )}
        </p>
      </div>
      <div ref={row} className="practice-controls" data-entries={entries.length}>
        {isSolved ? <Afterwards sitting={sitting} /> : <MoveButtons offers={buttons} />}
        <p
          className="practice-marks numeric"
          data-passed={(isSolved && marks.marks >= PASS * marks.outOf) || undefined}
          data-solved={isSolved || undefined}
        >
          {marksText(marks)}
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
  if (attempt && isShowing) return <Showing attempt={attempt} />;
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
