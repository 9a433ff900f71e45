import type { JSX } from 'react';
import { useStore } from 'zustand';
import type { RunStore } from '../../app';
import type { StatField } from '../../worker/protocol';
import { formatNumber } from '../common';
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

/** The fields of `Gc.stat` that settings change, for both runs. */
export function Counters({ first, second }: { first: RunStore; second: RunStore }): JSX.Element {
  const a = useStore(first, (state) => state.snapshot?.stat);
  const b = useStore(second, (state) => state.snapshot?.stat);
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
        {FIELDS.map((field) => (
          <tr
            key={field}
            data-field={field}
            data-differs={(a && b && a[field] !== b[field]) || undefined}
          >
            <th scope="row">{field}</th>
            <td>{a && formatNumber(a[field])}</td>
            <td>{b && formatNumber(b[field])}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
