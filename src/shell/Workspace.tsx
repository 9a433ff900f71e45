/**
 * The page is a stage: the code, one view of the heap, and one caption. At most one panel comes out
 * beside them, into the dock; all the rest is behind Details. The window itself never scrolls.
 */
import { lazy, type JSX } from 'react';
import { Panel as Pane, Separator } from 'react-resizable-panels';
import {
  hasSelection,
  useActivity,
  useHasOwnStage,
  useLayout,
  useRun,
  type RunState,
} from '../app';
import { useCompare } from '../app/compare';
import { useLesson } from '../lessons/state';
import { ViewBoundary } from '../views/common';
import { Editor } from '../views/editor';
import { useIsAtStop } from '../views/guide/use-at-stop';
import { Output } from '../views/output';
import { Caption } from './Caption';
import { Details } from './Details';
import { Dock } from './Dock';
import { GrowingPane } from './GrowingPane';
import { Header } from './Header';
import { InFocus } from './InFocus';
import { LanesSlot } from './LanesSlot';
import { useIsTall, useSetting, type Setting } from './setting';
import './shell.css';
import { Split } from './Split';
import { Stage, ViewTabs } from './Stage';
import './stage.css';

const Rivals = lazy(() => import('./Rivals'));

/** The columns' shares of the width, under the names by which the user's own are remembered. */
const COLUMNS = {
  stage: { left: 26.5, centre: 73.5 },
  'two-columns': { left: 33.5, centre: 66.5 },
  columns: { left: 26.5, centre: 50.5, right: 23 },
};

const hasMessage = ({ diagnostics, progress }: RunState): boolean =>
  diagnostics.length > 0 || (progress?.outcome?.kind ?? 'exit') !== 'exit';

function OutputSlot({ isWhole }: { isWhole?: boolean }): JSX.Element {
  // A stop that is about the output has it in its caption.
  const isAtStop = useIsAtStop();
  const isTall = useIsTall();
  const isAtFailure = useRun(({ snapshot }) => (snapshot?.outcome?.kind ?? 'exit') !== 'exit');
  const isAway = isAtStop && (isTall || !isAtFailure);
  // Only the page's own run hears of a text that does not compile.
  const hasFailed = useRun(({ failedAt }) => failedAt !== null);
  const output = <Output room={isWhole ? 'whole' : isAway ? 'none' : 'needed'} />;
  return (
    <ViewBoundary name="The output">
      {hasFailed ? output : <InFocus>{output}</InFocus>}
    </ViewBoundary>
  );
}

const DOCK = (
  <InFocus>
    <Dock />
  </InFocus>
);

const details = (resizable: boolean): JSX.Element => (
  <InFocus>
    <Details resizable={resizable} />
  </InFocus>
);

function CodeColumn({ showsDetails }: { showsDetails: boolean }): JSX.Element {
  const needsRoom = useRun(hasMessage);
  const hasOwnStage = useHasOwnStage();
  return (
    <>
      <Split name={showsDetails ? 'left' : null} orientation="vertical" className="code-split">
        <Pane id="editor" className="column" minSize="4rem">
          <Editor />
        </Pane>
        {showsDetails && (
          <>
            <Separator className="separator" aria-label="Height of the editor" />
            <GrowingPane
              id="output"
              defaultSize="25%"
              minSize="5rem"
              grown={needsRoom}
              grownPercent={45}
            >
              <OutputSlot isWhole />
            </GrowingPane>
          </>
        )}
      </Split>
      {!showsDetails && <OutputSlot />}
      {!showsDetails && !hasOwnStage && DOCK}
    </>
  );
}

function Wide({ setting }: { setting: Setting }): JSX.Element {
  const hasOwnStage = useHasOwnStage();
  const showsDetails = useLayout((layout) => layout.showsDetails) && !hasOwnStage;
  // Large type needs the whole width for the caption, and the whole height above it for the heap.
  const isPresenting = setting === 'presenter';
  const isCaptionWide = showsDetails || setting !== 'laptop';
  const columns = showsDetails ? 'columns' : isCaptionWide ? 'two-columns' : 'stage';
  return (
    <>
      {!isPresenting && <Header />}
      <main className="workspace">
        <Split name={columns} sizes={COLUMNS[columns]} orientation="horizontal">
          <Pane
            id="left"
            className="column code-column"
            defaultSize={`${COLUMNS[columns].left}%`}
            minSize="13rem"
            collapsible
          >
            {isPresenting && <Header />}
            <CodeColumn showsDetails={showsDetails} />
          </Pane>
          <Separator className="separator" aria-label="Width of the left column" />
          <Pane id="centre" className="column" minSize={240}>
            <Stage />
            {!hasOwnStage && <LanesSlot />}
            {!isCaptionWide && <Caption />}
          </Pane>
          {showsDetails && (
            <>
              <Separator className="separator" aria-label="Width of the right column" />
              <Pane id="right" className="column" defaultSize="23%" minSize="13rem" collapsible>
                {details(true)}
              </Pane>
            </>
          )}
        </Split>
        {isCaptionWide && <Caption />}
      </main>
    </>
  );
}

function Tall({ setting }: { setting: Setting }): JSX.Element {
  const hasOwnStage = useHasOwnStage();
  const showsDetails = useLayout((layout) => layout.showsDetails) && !hasOwnStage;
  const isPhone = setting === 'phone';
  // Panels come and go during play, so they share the code's strip and the view holds still. A
  // lesson's panel and the inspector stay, and on a phone the strip has no room to share with them.
  const isLesson = useLesson(({ lesson }) => lesson !== null);
  const isInspecting = useRun(hasSelection);
  const docksBelow = isPhone && !hasOwnStage && (isLesson || isInspecting);
  return (
    <>
      <Header />
      <main className="workspace">
        <div className="code-strip">
          <Editor />
          <div className="code-aside">
            <OutputSlot />
            {!docksBelow && !showsDetails && !hasOwnStage && DOCK}
          </div>
        </div>
        {isPhone && !hasOwnStage && <ViewTabs />}
        <Stage />
        {!hasOwnStage && <LanesSlot />}
        {showsDetails ? details(false) : docksBelow && DOCK}
        <Caption />
      </main>
    </>
  );
}

export function Workspace(): JSX.Element {
  const setting = useSetting();
  const isTall = useIsTall();
  const isLesson = useLesson(({ lesson }) => lesson !== null);
  const isComparing = useCompare(({ isOpen }) => isOpen);
  const isActivity = useActivity(({ activity }) => activity !== null);
  const hasOwnStage = useHasOwnStage();
  return (
    <div
      className="page"
      data-setting={setting}
      data-tall={isTall || undefined}
      data-lesson={isLesson || undefined}
      data-practice={isActivity ? (hasOwnStage ? 'board' : 'run') : undefined}
    >
      {isTall ? <Tall setting={setting} /> : <Wide setting={setting} />}
      {isComparing && (
        <ViewBoundary name="The comparison">
          <Rivals />
        </ViewBoundary>
      )}
    </div>
  );
}
