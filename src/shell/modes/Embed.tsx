import type { JSX } from 'react';
import { useRun } from '../../app';
import { ViewBoundary } from '../../views/common';
import { Editor } from '../../views/editor';
import { Output } from '../../views/output';
import { Narration, PlayControls } from '../../views/transport';
import { Centre } from '../Centre';
import { GUIDES, INSPECTORS, TIMELINE } from '../registry';
import { Slot } from '../Slot';
import './modes.css';

/** For an iframe in course notes: the program, one view and the controls of time. */
export default function Embed(): JSX.Element {
  const hasSelection = useRun((state) => state.selection !== null || state.selectedRoot !== null);
  const wholePage = location.href.replace(/(?<=[#&])embed(=[^&]*)?(&|$)/, '').replace(/[#&]$/, '');
  return (
    <main className="embed">
      <h1 className="visually-hidden">Camlscope</h1>
      <div className="column embed-text">
        <div className="guide-slot">
          <Slot views={GUIDES} />
        </div>
        <Editor />
        {hasSelection ? (
          <div className="panel side-inspector" role="group" aria-label="Details" tabIndex={0}>
            <Slot views={INSPECTORS} />
          </div>
        ) : (
          <ViewBoundary name="The output">
            <Output />
          </ViewBoundary>
        )}
      </div>
      <Centre />
      <section className="panel transport" aria-label="Time">
        <Narration />
        <div className="transport-controls">
          <PlayControls />
          <a href={wholePage} target="_blank" rel="noopener">
            Open in Camlscope
          </a>
        </div>
        <Slot views={[TIMELINE]} />
      </section>
    </main>
  );
}
