import type { JSX } from 'react';
import { collectorOf, heapNameOf, subjectKey, subjectsOf, useRun } from '../../app';
import { useDetails, type Details } from '../../app/details';
import type { Snapshot } from '../../protocol';
import { sentenceOf } from '../../protocol/format';
import { Fold, formatCompact, formatCount, formatNumber, Sentence, useDocked } from '../common';
import { allocatedWords, layOutStat, rowsNamed, type StatRow } from './fields';
import './statistics.css';

/** With more counters than this, the dock has no room for what they mean. */
const MOST_EXPLAINED = 2;

function Row({ row, isBrief }: { row: StatRow; isBrief: boolean }): JSX.Element {
  const { field, name, meaning, value, change } = row;
  return (
    <div data-field={field} title={isBrief ? meaning : undefined}>
      <dt>
        <code data-names={subjectKey({ kind: 'counter', name: field })}>{name}</code>
      </dt>
      <dd className="stat-figures numeric">
        {change !== 0 && (
          <span className="stat-change" title="At the step shown before">
            {formatNumber(value - change)} →
          </span>
        )}
        <span className="stat-value">{formatNumber(value)}</span>
      </dd>
      {!isBrief && <dd className="stat-meaning">{meaning}</dd>}
    </div>
  );
}

function Rows(props: { rows: StatRow[]; isBrief?: boolean; isLit?: boolean }): JSX.Element {
  const { rows, isBrief = false, isLit } = props;
  return (
    <dl data-lit={isLit || undefined} data-brief={isBrief || undefined}>
      {rows.map((row) => (
        <Row key={row.field} row={row} isBrief={isBrief} />
      ))}
    </dl>
  );
}

function Fields(props: { snapshot: Snapshot; details: Details }): JSX.Element {
  const { stat, scale } = props.snapshot;
  const { counters, hasRealCounters, statCaption } = props.details;
  // A lesson may have come from anywhere in the run, even from later on.
  const before = useRun((state) =>
    subjectsOf(state).length > 0 ? undefined : state.previous?.stat,
  );
  const names = useRun(subjectsOf).flatMap((each) => (each.kind === 'counter' ? [each.name] : []));
  const all = layOutStat(heapNameOf(useRun(collectorOf)), counters, stat, before);
  const lit = rowsNamed(names, all);
  const groups = all.map(({ title, rows }) => ({
    title,
    rows: rows.filter(({ field }) => !names.includes(field)),
  }));
  if (useDocked()) {
    const rows = lit.length > 0 ? lit : groups.flatMap((group) => group.rows);
    return (
      <div className="stat">
        <Rows rows={rows} isLit={lit.length > 0} isBrief={rows.length > MOST_EXPLAINED} />
      </div>
    );
  }
  return (
    <div className="stat stack">
      {lit.length > 0 && <Rows rows={lit} isLit />}
      <p className="muted">
        <Sentence parts={sentenceOf(statCaption)} /> A word is 8 bytes, and headers count.
        {counters.promoted_words &&
          ` In all, minor + major − promoted = ${formatCount(allocatedWords(stat), 'word')} have been allocated.`}
        {hasRealCounters &&
          scale === 'classroom' &&
          ' For the figures of ocamlrun, choose the real scale.'}
      </p>
      {groups
        .filter(({ rows }) => rows.length > 0)
        .map(({ title, rows }) => (
          <div key={title}>
            <h3>{title}</h3>
            <Rows rows={rows} />
          </div>
        ))}
    </div>
  );
}

export default function Statistics(): JSX.Element | null {
  const snapshot = useRun((state) => state.snapshot);
  const details = useDetails();
  if (!snapshot) return null;
  const { live_words, heap_words } = snapshot.stat;
  return (
    <Fold
      title="Gc.stat"
      summary={`${formatCompact(live_words)} of ${formatCompact(heap_words)} words live`}
    >
      <Fields snapshot={snapshot} details={details} />
    </Fold>
  );
}
