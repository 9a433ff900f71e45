import type { JSX } from 'react';
import { Panel as Pane, Separator } from 'react-resizable-panels';
import { hasSelection, usePage, useRun } from '../app';
import { useMediaQuery } from '../views/common';
import { GrowingPane } from './GrowingPane';
import { INSPECTORS, SIDE_VIEWS } from './registry';
import { Slot } from './Slot';
import { Split } from './Split';

/** The Inspector above the folds. Unless `resizable`, each is as tall as its content. */
export function Side({ resizable }: { resizable?: boolean }): JSX.Element {
  const launched = usePage((page) => page.launched);
  const selected = useRun(hasSelection);
  // In a narrow column the ranking's heading and key each take two lines.
  const isNarrow = useMediaQuery('(width < 80rem)');
  const inspector = (
    <div className="panel side-inspector" role="group" aria-label="Details" tabIndex={0}>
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
      <div className="column">
        {inspector}
        {folds}
      </div>
    );
  }
  return (
    <Split name="right" orientation="vertical">
      <GrowingPane
        id="inspector"
        defaultSize={isNarrow ? '14rem' : '13rem'}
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
