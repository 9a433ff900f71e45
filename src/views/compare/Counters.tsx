import { use, type JSX } from 'react';
import { collectorOf, subjectKey, subjectsOf, useRun } from '../../app';
import { detailsOf, type Details } from '../../app/details';
import { useCompare, type Side } from '../../app/compare';
import { STAT_FIELDS, type StatField } from '../../protocol';
import { DockedPanel, Fold, formatNumber } from '../common';
import './counters.css';
import { letterOf, useEachSide } from './each-side';

const FIELDS: StatField[] = [
  'minor_collections',
  'major_collections',
  'compactions',
  'promoted_words',
  'heap_words',
  'live_words',
  'free_words',
  'free_blocks',
  'largest_free',
  'fragments',
];

function Table({ sides }: { sides: readonly Side[] }): JSX.Element {
  const isBrief = use(DockedPanel) !== null;
  const stats = useEachSide(sides, (state) => state.snapshot?.stat);
  const named = useRun(subjectsOf).flatMap((each) => (each.kind === 'counter' ? [each.name] : []));
  const counters: Details['counters'][] = [];
  for (const about of useEachSide(sides, collectorOf))
    counters.push(use(detailsOf(about)).counters);
  const isNarrowed = isBrief && named.length > 0;
  const fields = isNarrowed ? STAT_FIELDS.filter((field) => named.includes(field)) : FIELDS;
  // A counter that means nothing under a collector is left blank, and one that none has is left out.
  const rows = fields
    .map((field) => {
      const values = stats.map((stat, index) =>
        counters[index][field] ? stat?.[field] : undefined,
      );
      return { field, values, kinds: new Set(values.filter((value) => value !== undefined)).size };
    })
    .filter(({ kinds }) => kinds > (isBrief && !isNarrowed ? 1 : 0));
  if (isBrief && rows.length === 0) return <p className="muted">The runs agree so far.</p>;
  return (
    <table className="counters numeric" aria-label="Counters">
      <thead>
        <tr>
          <th scope="col">Gc.stat</th>
          {sides.map(({ key }, index) => (
            <th key={key} scope="col">
              {letterOf(index)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ field, values, kinds }) => (
          <tr key={field} data-field={field} data-differs={kinds > 1 || undefined}>
            <th scope="row" data-names={subjectKey({ kind: 'counter', name: field })}>
              {field}
            </th>
            {values.map((value, index) => (
              <td key={index}>{value !== undefined && formatNumber(value)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** In a comparison, the fields of `Gc.stat` that settings change, for every run. */
export default function Counters(): JSX.Element | null {
  const sides = useCompare((comparison) => comparison.sides);
  if (sides.length === 0) return null;
  return (
    <Fold title="Counters" summary="at the same place in the program" open>
      <Table sides={sides} />
    </Fold>
  );
}
