import type { JSX } from 'react';
import { closeDialog } from '../../app';
import { MAX_RIVALS, useCompare, underCollector } from '../../app/compare';
import { setRivals } from '../../app/comparing/rivals';
import { aboutOf, collectorsFor } from '../../collectors/choice';
import { Button, Checkbox, Dialog } from '../common';
import type { NamedSide } from './sides';
import { oneRival } from './suggestions';

/** Its name among the page's dialogs. */
export const PICKER = 'runs';

/** Every collector, ticked if it runs; then any further runs under one of them. */
export function Picker({ sides }: { sides: NamedSide[] }): JSX.Element {
  const rivals = useCompare((comparison) => comparison.rivals);
  const [own] = sides;
  const isFull = rivals.length === MAX_RIVALS;
  const collectors = collectorsFor(own.settings).map((about) => ({
    ...about,
    side: sides.find(({ settings }) => aboutOf(settings) === about),
  }));
  const further = sides
    .filter((side) => !collectors.some((each) => each.side === side))
    .map((side) => ({
      name: `${side.key}`,
      title: `Run ${side.letter}`,
      summary: side.title,
      side,
    }));

  function toggle(name: string, side?: NamedSide): void {
    if (side) setRivals(rivals.toSpliced(side.index - 1, 1));
    else setRivals([...rivals, underCollector(own.settings, name)]);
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
      <Button variant="primary" onClick={closeDialog}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="Runs to compare" onClose={closeDialog} footer={footer}>
      <div className="compare-picker">
        <p className="muted">Choose two to five. The page’s own run is always one of them.</p>
        {[...collectors, ...further].map(({ name, title, summary, side }) => (
          <Checkbox
            key={name}
            checked={side !== undefined}
            disabled={side ? side === own || rivals.length === 1 : isFull}
            onChange={() => toggle(name, side)}
          >
            <b>{title}</b> <span className="muted">{summary}</span>
          </Checkbox>
        ))}
      </div>
    </Dialog>
  );
}
