import type { JSX } from 'react';
import { Panel as Pane, Separator } from 'react-resizable-panels';
import { hasSelection, usePage, useRun, type RunState } from '../app';
import { useMediaQuery, ViewBoundary } from '../views/common';
import { Editor } from '../views/editor';
import { Output } from '../views/output';
import { Transport } from '../views/transport';
import { Centre } from './Centre';
import { GrowingPane } from './GrowingPane';
import { Header } from './Header';
import { GUIDES, TIMELINE } from './registry';
import './shell.css';
import { Side } from './Side';
import { Slot } from './Slot';
import { Split } from './Split';
import './stacked.css';

const guide = (
  <div className="guide-slot">
    <Slot views={GUIDES} />
  </div>
);

const output = (
  <ViewBoundary name="The output">
    <Output />
  </ViewBoundary>
);

const transport = (
  <ViewBoundary name="The controls">
    <Transport>
      <Slot views={[TIMELINE]} />
    </Transport>
  </ViewBoundary>
);

const hasMessage = ({ diagnostics, progress }: RunState): boolean =>
  diagnostics.length > 0 || (progress?.outcome?.kind ?? 'exit') !== 'exit';

function Panes(): JSX.Element {
  const needsRoom = useRun(hasMessage);
  const selected = useRun(hasSelection);
  // Large type leaves less room, and the room goes to the heap.
  const isSpare = usePage((page) => page.presenter && !page.presentsPanels && page.panel === null);
  const withSide = selected || !isSpare;
  return (
    <main className="workspace">
      <Split name={withSide ? 'columns' : 'two-columns'} orientation="horizontal">
        <Pane id="left" className="column" defaultSize="28%" minSize="18rem" collapsible>
          {guide}
          <Split name="left" orientation="vertical">
            <Pane id="editor" className="column" minSize="6rem">
              <Editor />
            </Pane>
            <Separator className="separator" aria-label="Height of the editor" />
            <GrowingPane
              id="output"
              defaultSize="25%"
              minSize="6rem"
              grown={needsRoom}
              grownPercent={45}
            >
              {output}
            </GrowingPane>
          </Split>
        </Pane>
        <Separator className="separator" aria-label="Width of the left column" />
        <Pane id="centre" className="column" minSize={300}>
          <Centre />
        </Pane>
        {withSide && (
          <>
            <Separator className="separator" aria-label="Width of the right column" />
            <Pane id="right" className="column" defaultSize="22%" minSize="15rem" collapsible>
              <Side resizable />
            </Pane>
          </>
        )}
      </Split>
      {transport}
    </main>
  );
}

/** On a phone the page scrolls, and the controls stay at the bottom. */
function Stack(): JSX.Element {
  return (
    <main className="workspace stacked">
      {guide}
      <Centre />
      <Editor />
      {output}
      <Side />
      {transport}
    </main>
  );
}

export function Workspace(): JSX.Element {
  const narrow = useMediaQuery('(width < 52rem), (height < 32rem)');
  return (
    <div className="page" data-stacked={narrow || undefined}>
      <Header />
      {narrow ? <Stack /> : <Panes />}
    </div>
  );
}
