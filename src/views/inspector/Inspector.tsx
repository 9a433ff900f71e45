import { use, type JSX } from 'react';
import { useRun } from '../../app';
import { DockedPanel } from '../common';
import { BlockReport } from './BlockReport';
import { MemoryReport } from './MemoryReport';
import { RootReport } from './RootReport';
import './inspector.css';
import './ranking.css';
import './words.css';
import './docked.css';

/** What the selected block or root is; with nothing selected, what holds the memory. */
export default function Inspector(): JSX.Element | null {
  const runId = useRun((state) => (state.snapshot ? state.runId : null));
  const id = useRun((state) => state.selection);
  const root = useRun((state) => state.selectedRoot);
  const docked = use(DockedPanel);
  if (runId === null) return null;
  // The key keeps an answer about one subject from being shown under another.
  const key = `${runId} ${id} ${root}`;
  let report = <MemoryReport key={key} />;
  if (id !== null) report = <BlockReport key={key} id={id} docked={docked} />;
  else if (root !== null) report = <RootReport key={key} rootKey={root} />;
  return (
    <section className="inspector" aria-label="Inspector" data-docked={docked ?? undefined}>
      {/* Its own folds are parts of a report, and not panels that compete for the dock. */}
      <DockedPanel value={null}>{report}</DockedPanel>
    </section>
  );
}
