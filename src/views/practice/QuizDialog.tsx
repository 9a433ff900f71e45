import { useEffect, useState, type JSX } from 'react';
import { closeDialog, useRun, useRunStore } from '../../app';
import { ABOUT } from '../../practice/kinds/about';
import { candidatesHere, type Candidate } from '../../practice/quiz';
import { Dialog, Icon } from '../common';
import '../guide/picker.css';
import { openQuiz } from './open';
import './practice.css';

/** Null until every kind has been asked. */
function useCandidates(): Candidate[] | null {
  const store = useRunStore();
  const [candidates, setCandidates] = useState<Candidate[] | null>(null);
  useEffect(() => {
    let isWanted = true;
    void (async () => {
      const found: Candidate[] = [];
      for await (const candidate of candidatesHere(store)) {
        if (!isWanted) return;
        found.push(candidate);
      }
      setCandidates(found);
    })();
    return () => void (isWanted = false);
  }, [store]);
  return candidates;
}

function Choices({ candidates }: { candidates: Candidate[] }): JSX.Element {
  const store = useRunStore();
  const isAtStart = useRun(({ step }) => step === 0);
  const fitting = candidates.filter((each) => 'puzzle' in each);
  const others = candidates.filter((each) => 'whyNot' in each);
  return (
    <>
      <p role="status">
        {fitting.length > 0
          ? 'These can be made of your program’s heap here.'
          : `No kind of exercise fits this step.${isAtStart ? ' It is before the program’s first line, so step on first.' : ''}`}
      </p>
      <div className="picker-part">
        <ol>
          {fitting.map(({ kind, puzzle }) => (
            <li key={kind}>
              <button
                type="button"
                className="picker-entry"
                onClick={() => {
                  closeDialog();
                  void openQuiz(store, kind, puzzle);
                }}
              >
                <span className="picker-number">
                  <Icon name="right" />
                </span>
                <strong>{ABOUT[kind].title}</strong>
                <span className="muted">{ABOUT[kind].does}</span>
              </button>
            </li>
          ))}
        </ol>
      </div>
      <details className="practice-unfit" open={fitting.length === 0}>
        <summary>What the other kinds need</summary>
        <ul>
          {others.map(({ kind, whyNot }) => (
            <li key={kind}>
              <strong>{ABOUT[kind].title}.</strong> {whyNot}
            </li>
          ))}
        </ul>
      </details>
    </>
  );
}

export default function QuizDialog(): JSX.Element {
  const candidates = useCandidates();
  return (
    <Dialog title="Quiz me here" onClose={closeDialog}>
      {candidates ? <Choices candidates={candidates} /> : <p role="status">Looking at the heap…</p>}
    </Dialog>
  );
}
