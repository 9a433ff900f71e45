/** The row of buttons under an exercise's words. */
import { useState, type JSX } from 'react';
import { closeActivity, notify, openDialog, usePage, useRunStore } from '../../app';
import { openCourseLesson } from '../../lessons/state';
import { stateOf, type Attempt } from '../../practice/core/attempt';
import { isOfferFor, moveOf, type Offer } from '../../practice/core/board';
import type { Level } from '../../practice/core/exercise';
import { keyOf, type ExerciseId } from '../../practice/core/names';
import { ABOUT } from '../../practice/kinds/about';
import type { ExerciseSet } from '../../practice/lecturer/sets';
import { readResults } from '../../practice/progress';
import { makeEntry, showRun, startAgain, usePractice, type Sitting } from '../../practice/session';
import { freshExercise, standingOf } from '../../practice/suggestion';
import { Button, Icon, Popover } from '../common';
import { PaperworkItems } from '../lecturer/PaperworkItems';
import { openExercise } from './open';

function NumberMove({ offer }: { offer: Offer }): JSX.Element {
  const [text, setText] = useState('');
  const { min, max } = offer.asks!;
  function submit(): void {
    const move = moveOf(offer, undefined, text.trim() === '' ? NaN : Number(text));
    if (isOfferFor(offer, move)) makeEntry(move);
    else notify(`Type a whole number from ${min} to ${max}.`, { key: 'practice-number' });
  }
  return (
    <form
      className="practice-number"
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      <label>
        {offer.label}{' '}
        <input inputMode="numeric" value={text} onChange={({ target }) => setText(target.value)} />
      </label>
      <Button type="submit" variant="primary">
        Check
      </Button>
    </form>
  );
}

export function MoveButtons({ offers }: { offers: Offer[] }): JSX.Element {
  return (
    <div className="practice-moves">
      {offers.map((offer) =>
        offer.asks ? (
          <NumberMove key={offer.label} offer={offer} />
        ) : (
          <Button
            key={offer.label}
            className="practice-move"
            onClick={() => makeEntry(moveOf(offer))}
          >
            {offer.label}
          </Button>
        ),
      )}
    </div>
  );
}

const SHOW_COST = 'Plays the real run from here. Moves that you make afterwards earn no marks.';

export function Helps({ attempt, isMarked }: { attempt: Attempt; isMarked: boolean }): JSX.Element {
  const store = useRunStore();
  const isTellingNext = attempt.hintsHere === attempt.puzzle.hints(stateOf(attempt)).length - 1;
  return (
    <div className="practice-helps">
      <Button
        title={isTellingNext ? 'The last hint tells the move, and costs a mark.' : undefined}
        onClick={() => makeEntry('hint')}
      >
        {isTellingNext ? 'Last hint (−1)' : 'Hint'}
      </Button>
      <Button
        disabledBecause={attempt.trail.length === 1 && 'There is no move to take back.'}
        onClick={() => makeEntry('undo')}
      >
        Undo
      </Button>
      {isMarked && !attempt.wasShown ? (
        <Popover text="Show me">
          <div className="stack practice-warning">
            <p>{SHOW_COST}</p>
            <Button onClick={() => void showRun(store)}>Watch it anyway</Button>
          </div>
        </Popover>
      ) : (
        <Button title={SHOW_COST} onClick={() => void showRun(store)}>
          Show me
        </Button>
      )}
    </div>
  );
}

function onwardsFrom({ id, set }: Sitting): { text: string; id: ExerciseId } | null {
  if (!id) return null;
  const results = readResults();
  if (set) {
    const solved = new Set(results.filter((each) => each.isSolved).map((each) => keyOf(each.id)));
    const later = set.exercises.slice(set.exercises.indexOf(id) + 1);
    const next = [...later, ...set.exercises].find(
      (each) => each !== id && !solved.has(keyOf(each)),
    );
    return next ? { text: 'Next exercise', id: next } : null;
  }
  const isUp = id.level < 3 && standingOf(results, id.kind, id.level) === 'passed';
  const level = (id.level + (isUp ? 1 : 0)) as Level;
  return {
    text: isUp ? `On to level ${level}` : 'Another one',
    id: freshExercise(results, id.kind, level),
  };
}

export function Afterwards({ sitting }: { sitting: Sitting }): JSX.Element {
  const store = useRunStore();
  const next = onwardsFrom(sitting);
  const { id, nextLesson } = sitting;
  return (
    <div className="practice-moves">
      {next && (
        <Button variant="primary" onClick={() => void openExercise(store, next.id, sitting)}>
          {next.text}
        </Button>
      )}
      {!next && sitting.set && (
        <Button variant="primary" onClick={() => openDialog('hand-in')}>
          Save my moves…
        </Button>
      )}
      {!id && (
        <Button variant="primary" onClick={closeActivity}>
          Back to the program
        </Button>
      )}
      {nextLesson && (
        <Button onClick={() => void openCourseLesson(store, nextLesson)}>Next lesson</Button>
      )}
      <Button onClick={() => void showRun(store, true)}>Watch the real run</Button>
    </div>
  );
}

function SetList({ sitting, set }: { sitting: Sitting; set: ExerciseSet }): JSX.Element {
  const store = useRunStore();
  const solved = readResults().flatMap(({ id, isSolved }) => (isSolved ? keyOf(id) : []));
  return (
    <div className="menu">
      {set.title && <strong className="practice-set-title">{set.title}</strong>}
      {set.exercises.map((id, index) => (
        <Button
          key={index}
          variant="quiet"
          aria-current={id === sitting.id ? 'step' : undefined}
          onClick={() => void openExercise(store, id, sitting)}
        >
          <span className="muted numeric">{index + 1}</span> {ABOUT[id.kind].title}, level{' '}
          {id.level}
          {solved.includes(keyOf(id)) && (
            <>
              <Icon name="check" />
              <span className="visually-hidden">solved</span>
            </>
          )}
        </Button>
      ))}
    </div>
  );
}

export function SetPager({ sitting, set }: { sitting: Sitting; set: ExerciseSet }): JSX.Element {
  const number = set.exercises.indexOf(sitting.id!) + 1;
  return (
    <Popover
      variant="quiet"
      className="numeric"
      title="All the exercises of this set"
      text={`${number} of ${set.exercises.length}`}
    >
      <SetList sitting={sitting} set={set} />
    </Popover>
  );
}

export function ExerciseMenu({ sitting }: { sitting: Sitting }): JSX.Element {
  const store = useRunStore();
  const isReady = usePractice(({ attempt }) => attempt !== null);
  const embedded = usePage((page) => page.embedded);
  const { id, set } = sitting;
  const another = (): void =>
    void openExercise(
      store,
      freshExercise([...readResults(), { id: id! }], id!.kind, id!.level),
      sitting,
    );
  return (
    <Popover variant="quiet" icon="down" label="Options of the exercise">
      {(close) => (
        <div className="menu" onClick={close}>
          {isReady && (
            <Button variant="quiet" onClick={startAgain}>
              Start again
            </Button>
          )}
          {id && !set && (
            <Button variant="quiet" onClick={another}>
              Another of this level
            </Button>
          )}
          <PaperworkItems />
          {!embedded && (
            <Button variant="quiet" icon="close" onClick={closeActivity}>
              Close the exercise
            </Button>
          )}
        </div>
      )}
    </Popover>
  );
}
