import type { JSX } from 'react';
import { Panel as Pane, Separator } from 'react-resizable-panels';
import { hasSelection, usePage, useRun } from '../app';
import { GrowingPane } from './GrowingPane';
import { FINE_CONTROLS, INSPECTORS, SIDE_VIEWS } from './registry';
import { Slot } from './Slot';
import { Split } from './Split';

/** All the panels: the Inspector above the folds. Unless `resizable`, they scroll as one. */
export function Details({ resizable }: { resizable?: boolean }): JSX.Element {
  const launched = usePage((page) => page.launched);
  const selected = useRun(hasSelection);
  const inspector = (
    <div className="panel side-inspector" role="group" aria-label="The selection" tabIndex={0}>
      <Slot views={launched ? INSPECTORS : []} />
    </div>
  );
  const folds = (
    <div className="panel side-views">
      <Slot views={launched ? SIDE_VIEWS : []} />
    </div>
  );
  if (!resizable) {
    return (
      <div className="panel details-sheet" role="group" aria-label="All the panels" tabIndex={0}>
        <Slot views={[FINE_CONTROLS]} />
        <Slot views={launched ? [...INSPECTORS, ...SIDE_VIEWS] : []} />
      </div>
    );
  }
  return (
    <Split name="right" orientation="vertical">
      <GrowingPane
        id="inspector"
        defaultSize="50%"
        minSize="4rem"
        grown={selected}
        grownPercent={58}
      >
        {inspector}
      </GrowingPane>
      <Separator className="separator" aria-label="Height of the inspector" />
      <Pane id="folds" className="column" minSize="4rem">
        {folds}
      </Pane>
    </Split>
  );
}
