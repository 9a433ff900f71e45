import type { JSX } from 'react';
import { useStore } from 'zustand';
import { subjectKey } from '../../../app';
import { SideName } from '../SideName';
import type { NamedSide } from '../sides';
import { obstacleOf } from '../status';
import { bestAt, extentOf, type Measure } from './measures';
import { Plot } from './Plot';
import type { Measured } from './use-costs';

interface Props {
  sides: NamedSide[];
  measured: Measured[];
  measures: readonly Measure[];
}

function Waiting({ side, error }: { side: NamedSide; error?: string }): JSX.Element {
  const obstacle = useStore(side.store, obstacleOf);
  return <span className="muted">{error ?? obstacle ?? 'measuring…'}</span>;
}

const SPACE_KEY = (
  <>
    <span data-role="live">live</span> <span data-role="used">garbage</span>{' '}
    <span data-role="heap">free</span>
  </>
);

/** A row for each run and a column for each measure: every cell is a figure over its chart. */
export function CostTable({ sides, measured, measures }: Props): JSX.Element {
  const runs = measured.map(({ costs }) => costs);
  const known = runs.filter((costs) => costs !== null);
  const isCrowded = measures.length > 2;
  const columns = measures.map((measure) => ({
    measure,
    extent: extentOf(measure, known),
    best: bestAt(measure, runs),
  }));
  return (
    <div
      className="cost-table"
      role="table"
      aria-label="Costs"
      data-crowded={isCrowded || undefined}
      aria-busy={known.length < runs.length}
      style={{ '--columns': measures.length, '--rows': sides.length } as object}
    >
      <div role="row">
        <div role="columnheader">
          <span className="visually-hidden">Run</span>
        </div>
        {measures.map(({ key, title, note }) => (
          <div key={key} role="columnheader">
            <b data-names={subjectKey({ kind: 'chart', title })}>{title}</b>{' '}
            <span className="cost-note muted">{key === 'space' ? SPACE_KEY : note}</span>
          </div>
        ))}
      </div>
      {sides.map((side) => {
        const { costs, error } = measured[side.index];
        return (
          <div key={side.key} role="row">
            <div role="rowheader">
              <SideName side={side} />
            </div>
            {columns.map(({ measure, extent, best }) => (
              <div key={measure.key} role="cell" data-measure={measure.key}>
                {costs ? (
                  <>
                    <p className="cost-figures numeric">
                      <b>{measure.figure(costs.totals)}</b>{' '}
                      {best.includes(side.index) && (
                        <mark role="img" aria-label="lowest" title="The lowest">
                          {isCrowded ? '✓' : 'lowest'}
                        </mark>
                      )}{' '}
                      <span className="cost-detail muted" title={measure.detail(costs)}>
                        {measure.detail(costs)}
                      </span>
                    </p>
                    <Plot {...{ side, measure, costs, ...extent }} />
                  </>
                ) : (
                  <Waiting side={side} error={error} />
                )}
              </div>
            ))}
          </div>
        );
      })}
    </div>
  );
}
