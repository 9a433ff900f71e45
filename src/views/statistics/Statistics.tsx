import type { JSX } from 'react';
import { useRun } from '../../app';
import type { Snapshot } from '../../worker/protocol';
import { Fold, formatCompact, formatCount, formatNumber } from '../common';
import { allocatedWords, layOutStat, type StatRow } from './fields';
import './statistics.css';

function Row({ row: { field, meaning, value, change } }: { row: StatRow }): JSX.Element {
  return (
    <div data-field={field}>
      <dt>
        <code>{field}</code>
      </dt>
      <dd className="stat-figures numeric">
        {change !== 0 && (
          <span className="stat-change" title="Since the step shown before">
            {change > 0 ? '+' : '−'}
            {formatNumber(Math.abs(change))}
          </span>
        )}
        <span className="stat-value">{formatNumber(value)}</span>
      </dd>
      <dd className="stat-meaning">{meaning}</dd>
    </div>
  );
}

function Fields({ snapshot: { stat, scale } }: { snapshot: Snapshot }): JSX.Element {
  const before = useRun(({ previous }) => previous?.stat);
  return (
    <div className="stat stack">
      <p className="muted">
        What <code>Gc.stat ()</code> would return at this step. A word is 8 bytes, and headers
        count. In all, minor + major − promoted = {formatCount(allocatedWords(stat), 'word')} have
        been allocated.
        {scale === 'classroom' && ' For the figures of ocamlrun, choose the real scale.'}
      </p>
      {layOutStat(stat, before).map(({ title, rows }) => (
        <div key={title}>
          <h3>{title}</h3>
          <dl>
            {rows.map((row) => (
              <Row key={row.field} row={row} />
            ))}
          </dl>
        </div>
      ))}
    </div>
  );
}

export default function Statistics(): JSX.Element | null {
  const snapshot = useRun((state) => state.snapshot);
  if (!snapshot) return null;
  const { live_words, heap_words } = snapshot.stat;
  return (
    <Fold
      title="Gc.stat"
      summary={`${formatCompact(live_words)} of ${formatCompact(heap_words)} live`}
    >
      <Fields snapshot={snapshot} />
    </Fold>
  );
}
