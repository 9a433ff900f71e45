import type { JSX } from 'react';
import { closeActivity, openDialog, usePage, useRun, useRunStore, type RunStore } from '../../app';
import {
  runUnderHuntSettings,
  showHint,
  startAgain,
  useHunt,
  useOriginalPeaks,
  type OpenHunt,
} from '../../hunts/session';
import type { Step } from '../../protocol';
import { Button, Popover, Sentence } from '../common';
import { Meter } from './Meter';
import { startOf, wordsOf } from './words';
import './hunts.css';

/** With nothing selected, the inspector ranks what holds the memory. */
function showHoldersAt({ actions }: RunStore, step: Step): void {
  actions.select(null);
  actions.selectRoot(null);
  usePage.setState({ panel: 'Inspector' });
  void actions.seek(step);
}

function Options({ hunt }: { hunt: OpenHunt }): JSX.Element {
  const store = useRunStore();
  const embedded = usePage((page) => page.embedded);
  return (
    <Popover variant="quiet" icon="down" label="Options of the hunt">
      {(close) => (
        <div className="menu" onClick={close}>
          <Button variant="quiet" onClick={() => startAgain(store, hunt)}>
            Start again
          </Button>
          {!embedded && (
            <Button variant="quiet" onClick={() => openDialog('practice')}>
              Another hunt
            </Button>
          )}
          {!embedded && (
            <Button variant="quiet" icon="close" onClick={closeActivity}>
              Close the hunt
            </Button>
          )}
        </div>
      )}
    </Popover>
  );
}

export function HuntPanel(): JSX.Element | null {
  const store = useRunStore();
  const { hunt, standing, hint } = useHunt();
  const originalWords = useOriginalPeaks((peaks) => (hunt && peaks[hunt.name]) ?? null);
  const start = useRun(startOf);
  if (!hunt) return null;

  const judged = standing.kind === 'judged' ? standing : null;
  const measured = judged?.measure.kind === 'measured' ? judged.measure : null;

  const { tone, heading, said } = wordsOf(hunt, standing, hint, start);
  return (
    <div className="hunt">
      <p className="hunt-words" role="status" aria-label="Leak hunt" data-tone={tone}>
        <strong>{heading}</strong> <Sentence parts={said} />
      </p>
      <Meter
        goalWords={hunt.goalWords}
        originalWords={originalWords}
        yours={start === 'started' && !judged?.isOriginal ? measured : null}
        isMet={judged?.verdict.isMet ?? false}
      />
      <div className="hunt-buttons">
        {standing.kind === 'otherSettings' ? (
          <Button onClick={() => runUnderHuntSettings(store)}>Use the hunt’s settings</Button>
        ) : (
          <Button
            icon="search"
            title="Go to the step at which most is reachable, and rank what holds it"
            disabledBecause={!measured && 'This run has not been measured.'}
            onClick={() => showHoldersAt(store, measured!.peakStep)}
          >
            Go to the peak
          </Button>
        )}
        <Button onClick={() => showHint(hunt)}>
          {hint === null ? 'Hint' : hint === hunt.hints.length - 1 ? 'First hint' : 'Next hint'}
        </Button>
        <Options hunt={hunt} />
      </div>
    </div>
  );
}
