import { useState, type JSX } from 'react';
import { closeDialog, openDialog, useHasOwnStage, useRun, useRunStore } from '../../app';
import { LEVELS } from '../../practice/core/exercise';
import { KIND_NAMES, type ExerciseId, type KindName } from '../../practice/core/names';
import { ABOUT } from '../../practice/kinds/about';
import { readResults } from '../../practice/progress';
import { usePractice } from '../../practice/session';
import { freshExercise, standingOf, suggest, type Result } from '../../practice/suggestion';
import { Button, Dialog, Icon } from '../common';
import '../guide/picker.css';
import { openSandbox } from '../sandbox/open';
import { HuntList } from '../hunts/HuntList';
import { openExercise } from './open';
import './practice.css';

function useOpener(): (id: ExerciseId) => void {
  const store = useRunStore();
  return (id) => {
    closeDialog();
    void openExercise(store, id);
  };
}

function KindRow({ kind, results }: { kind: KindName; results: Result[] }): JSX.Element {
  const open = useOpener();
  const { title, does, levels } = ABOUT[kind];
  return (
    <li className="practice-kind">
      <div>
        <strong>{title}</strong>
        <p className="muted">{does}</p>
      </div>
      {LEVELS.map((level) => {
        const standing = standingOf(results, kind, level);
        return (
          <Button
            key={level}
            data-standing={standing}
            aria-label={`${title}, level ${level}${standing === 'new' ? '' : `, ${standing}`}`}
            title={`Level ${level}: ${levels[level - 1]}`}
            onClick={() => open(freshExercise(results, kind, level))}
          >
            {level}
            {standing === 'passed' && <Icon name="check" />}
          </Button>
        );
      })}
    </li>
  );
}

function Suggested({ results }: { results: Result[] }): JSX.Element {
  const open = useOpener();
  const { id, why } = suggest(results);
  return (
    <div className="practice-suggested">
      <p>
        You play the collector, and a real run marks each move.{' '}
        <strong>
          {results.length > 0 ? 'Next' : 'First'}: {ABOUT[id.kind].title}, level {id.level}.
        </strong>{' '}
        {why}
      </p>
      <Button variant="primary" onClick={() => open(id)}>
        Start
      </Button>
    </div>
  );
}

/** The one way in to exercises, the sandbox, leak hunts and a lecturer's sets. */
export default function Picker(): JSX.Element {
  const [results] = useState(readResults);
  const hasRun = useRun(({ loaded }) => loaded !== null);
  const hasOwnStage = useHasOwnStage();
  const isSitting = usePractice(({ sitting }) => sitting !== null);
  const store = useRunStore();
  const footer = (
    <>
      <Button
        title="Build a heap by hand and collect it, with no OCaml to write"
        onClick={() => {
          closeDialog();
          void openSandbox(store);
        }}
      >
        Sandbox
      </Button>
      <Button
        title="For a lecturer: exercises to share, print and mark"
        onClick={() => openDialog('set')}
      >
        Make a set
      </Button>
      <Button
        title="Make an exercise of the step that is on show"
        disabledBecause={
          (!hasRun || hasOwnStage || isSitting) && 'Run a program of your own, and go to a step.'
        }
        onClick={() => openDialog('quiz')}
      >
        Quiz me here
      </Button>
    </>
  );
  return (
    <Dialog title="Choose what to practise" wide onClose={closeDialog} footer={footer}>
      <Suggested results={results} />
      <section className="picker-part">
        <h3>Exercises, at levels 1 to 3</h3>
        <ol>
          {KIND_NAMES.map((kind) => (
            <KindRow key={kind} kind={kind} results={results} />
          ))}
        </ol>
      </section>
      <HuntList />
    </Dialog>
  );
}
