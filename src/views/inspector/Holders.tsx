import type { JSX } from 'react';
import { useActions, useStepQuery } from '../../app';
import { NO_BLOCK, type Holder, type WordBits } from '../../protocol';
import { BlockChip, formatCount, Sentence } from '../common';
import { Failure } from './parts';
import { Amount, RankedList, SizeBar } from './RankedList';
import { amountText, barsOf, type Bar } from './ranking';
import { useMustWait } from './use-must-wait';

const DATA_AT_FIRST = 6;
const CODE_AT_FIRST = 2;

/** What holds the memory at this step: the program's data, and then its functions. */
export function Holders({ bits }: { bits: WordBits }): JSX.Element {
  const waits = useMustWait();
  const { data: ranking, error } = useStepQuery(waits ? null : (api, step) => api.holders(step));
  if (error !== undefined) return <Failure error={error} />;
  if (!ranking)
    return <p className="muted">{waits ? 'Pause to rank a heap this large.' : 'Looking…'}</p>;
  const { data, code } = ranking;
  return (
    <>
      {ranking.isOfLastLine && (
        <p className="muted">
          As the last line left it. The program exports nothing, so its variables have since gone.
        </p>
      )}
      {data.total === 0 && <p className="muted">No data is held at this step.</p>}
      <RankedList
        label="Data"
        atFirst={DATA_AT_FIRST}
        total={data.total}
        rows={barsOf(data.items, bits).map((bar) => (
          <DataRow key={bar.item.key} bar={bar} bits={bits} />
        ))}
      />
      {code.total > 0 && <h3>Code, without the data above</h3>}
      <RankedList
        label="Code"
        atFirst={CODE_AT_FIRST}
        total={code.total}
        rows={barsOf(code.items, bits).map(({ item }) => (
          <li key={item.key} className="ranked-line">
            <Name {...item} /> <Amount size={item.size} bits={bits} />
          </li>
        ))}
      />
    </>
  );
}

function DataRow({ bar, bits }: { bar: Bar<Holder>; bits: WordBits }): JSX.Element {
  const { parts, sharers, notes } = bar.item;
  const unlisted = sharers.total - sharers.items.length;
  return (
    <li>
      <SizeBar bar={bar} bits={bits} name={<Name {...bar.item} />} />
      <div className="ranked-notes">
        {parts.map((part) => (
          <p key={part.target} className="ranked-line">
            <Name {...part} rootKey={null} />{' '}
            <span className="numeric">{amountText(part.size, bits)}</span>
          </p>
        ))}
        {sharers.items.map(({ name, size, from }, index) => (
          <p key={index}>
            <span className="ranked-key" data-share="shared" />
            Shares {amountText(size, bits)} with <Sentence parts={name} />
            {from && <>, from {<BlockChip block={from} />}</>}
          </p>
        ))}
        {unlisted > 0 && (
          <p>
            And with {formatCount(unlisted, 'other')}: {amountText(bar.item.shared, bits)} in all.
          </p>
        )}
        {notes.map((note, index) => (
          <p key={index}>
            <Sentence parts={note} />
          </p>
        ))}
      </div>
    </li>
  );
}

/** A click on a root asks what would die without it, and on any other name, selects its block. */
function Name({ name, rootKey, target }: Pick<Holder, 'name' | 'rootKey' | 'target'>): JSX.Element {
  const { select, selectRoot } = useActions();
  const text = <Sentence parts={name} />;
  if (rootKey === null && target === NO_BLOCK) return <span className="ranked-name">{text}</span>;
  return (
    <button
      type="button"
      className="ranked-name"
      title={rootKey === null ? 'Why is it alive?' : 'What would die without it?'}
      onClick={() => (rootKey === null ? select(target) : selectRoot(rootKey))}
    >
      {text}
    </button>
  );
}
