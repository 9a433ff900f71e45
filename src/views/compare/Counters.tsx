import { use, type JSX } from 'react';
import { useStore } from 'zustand';
import { useRun, type RunStore } from '../../app';
import { useCompare } from '../../app/compare';
import type { StatField } from '../../protocol';
import { DockedPanel, Fold, formatNumber } from '../common';
import './compare.css';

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

function Table({ second }: { second: RunStore }): JSX.Element {
  const isBrief = use(DockedPanel) !== null;
  const a = useRun((state) => state.snapshot?.stat);
  const b = useStore(second, (state) => state.snapshot?.stat);
  const differing = FIELDS.filter((field) => a && b && a[field] !== b[field]);
  if (isBrief && differing.length === 0) return <p className="muted">The two agree so far.</p>;
  return (
    <table className="counters numeric" aria-label="Counters">
      <thead>
        <tr>
          <th scope="col">Gc.stat</th>
          <th scope="col">A</th>
          <th scope="col">B</th>
        </tr>
      </thead>
      <tbody>
        {(isBrief ? differing : FIELDS).map((field) => (
          <tr key={field} data-field={field} data-differs={differing.includes(field) || undefined}>
            <th scope="row">{field}</th>
            <td>{a && formatNumber(a[field])}</td>
            <td>{b && formatNumber(b[field])}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** In a comparison, the fields of `Gc.stat` that settings change, for both runs. */
export default function Counters(): JSX.Element | null {
  const second = useCompare((comparison) => comparison.second);
  return (
    second && (
      <Fold title="Counters" summary="B keeps to A’s place in the program" open>
        <Table second={second} />
      </Fold>
    )
  );
}
