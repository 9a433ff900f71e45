import type { JSX } from 'react';
import { useRunStore, useStepQuery } from '../../app';
import { stepOf, type LineAllocation, type WordBits } from '../../protocol';
import { formatCount } from '../common';
import { revealInEditor } from '../editor';
import { Failure } from './parts';
import { RankedList, SizeBar } from './RankedList';
import { amountText, barsOf, type Bar } from './ranking';

const LINES_AT_FIRST = 6;
const SITES_SHOWN = 3;

/** All that each line has allocated up to this step. */
export function Lines({ bits }: { bits: WordBits }): JSX.Element {
  const { data, error, pending } = useStepQuery((api, at) => api.allocationByLine(stepOf(at)));
  if (error !== undefined) return <Failure error={error} />;
  if (!data) return <p className="muted">Adding up…</p>;
  if (data.length === 0) return <p className="muted">Nothing has been allocated yet.</p>;
  return (
    <div className="ranked-lines" aria-busy={pending}>
      <p className="muted">Up to this step, garbage included.</p>
      <RankedList
        label="Lines"
        atFirst={LINES_AT_FIRST}
        total={data.length}
        rows={barsOf(data, bits).map((bar) => (
          <Row key={bar.item.line} bar={bar} bits={bits} />
        ))}
      />
    </div>
  );
}

function Row({ bar, bits }: { bar: Bar<LineAllocation>; bits: WordBits }): JSX.Element {
  const store = useRunStore();
  const { line, blocks } = bar.item;
  const sites = barsOf(bar.item.sites, bits).map(({ item }) => item);
  const name = (
    <span>
      <b>{line === null ? 'On no line' : `Line ${line}`}</b>{' '}
      <span className="muted">({formatCount(blocks, 'block')})</span>
    </span>
  );
  return (
    <li>
      <SizeBar bar={bar} bits={bits} name={name} />
      <div className="ranked-notes">
        {sites.slice(0, SITES_SHOWN).map(({ span, code, size }, index) => (
          <p key={index} className="ranked-line">
            {span ? (
              <button
                type="button"
                className="ranked-name ranked-site"
                title={code}
                onClick={() => revealInEditor(store, span)}
              >
                <code>{code}</code>
              </button>
            ) : (
              <span>{code}</span>
            )}{' '}
            <span className="numeric">{amountText(size, bits)}</span>
          </p>
        ))}
        {sites.length > SITES_SHOWN && <p>And {sites.length - SITES_SHOWN} smaller.</p>}
      </div>
    </li>
  );
}
