import type { JSX } from 'react';
import { closeDialog, useRun } from '../../app';
import { MAX_RIVALS, useCompare, underCollector, type Rival } from '../../app/compare';
import { setRivals } from '../../app/comparing/rivals';
import { aboutOf, COLLECTORS, collectorsFor } from '../../collectors/choice';
import { releaseOf, type CollectorAbout } from '../../protocol';
import { Button, Checkbox, Dialog } from '../common';
import type { NamedSide } from './sides';
import { oneRival, onOtherRelease, underNextSchedule } from './suggestions';

/** Its name among the page's dialogs. */
export const PICKER = 'runs';

/** Every collector, ticked if it runs; then any further runs under one of them. */
export function Picker({ sides }: { sides: NamedSide[] }): JSX.Element {
  const rivals = useCompare((comparison) => comparison.rivals);
  const [own] = sides;
  const isFull = rivals.length === MAX_RIVALS;
  const hasSource = useRun(({ executable }) => executable === null);
  const rivalUnder = ({ name, release = releaseOf(own.settings) }: CollectorAbout): Rival => {
    const rival = underCollector(own.settings, name);
    return release === releaseOf(own.settings) ? rival : onOtherRelease(rival.settings);
  };
  const collectors = (hasSource ? COLLECTORS : collectorsFor(own.settings)).map((about) => ({
    ...about,
    rival: rivalUnder(about),
    side: sides.find(({ settings }) => aboutOf(settings) === about),
  }));
  const further = sides
    .filter((side) => !collectors.some((each) => each.side === side))
    .map((side) => ({
      rival: side,
      title: `Run ${side.letter}`,
      summary: side.title,
      side,
    }));

  function toggle(rival: Rival, side?: NamedSide): void {
    if (side) setRivals(rivals.toSpliced(side.index - 1, 1));
    else setRivals([...rivals, rival]);
  }

  const footer = (
    <>
      <Button
        icon="plus"
        title="Add a run, whose settings you can then change"
        disabledBecause={isFull && 'Five runs are the most. Untick one first.'}
        onClick={() => setRivals([...rivals, oneRival(own.settings)])}
      >
        Another run
      </Button>
      <Button
        icon="plus"
        title="Add a run in which the domains and threads take other turns"
        disabledBecause={isFull && 'Five runs are the most. Untick one first.'}
        onClick={() => setRivals([...rivals, underNextSchedule(own.settings, rivals)])}
      >
        Another schedule
      </Button>
      <Button variant="primary" onClick={closeDialog}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="Runs to compare" onClose={closeDialog} footer={footer}>
      <div className="compare-picker">
        <p className="muted">Choose two to five. The page’s own run is always one of them.</p>
        {[...collectors, ...further].map(({ rival, title, summary, side }) => (
          <Checkbox
            key={title}
            checked={side !== undefined}
            disabled={side ? side === own || rivals.length === 1 : isFull}
            onChange={() => toggle(rival, side)}
          >
            <b>{title}</b> <span className="muted">{summary}</span>
          </Checkbox>
        ))}
      </div>
    </Dialog>
  );
}
