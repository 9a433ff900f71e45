/** The work lists whose entries are the program's blocks. */
import type { JSX } from 'react';
import type { BlockList, FieldList, StepEvent } from '../../protocol';
import { formatNumber, NamedChip, useDocked } from '../common';
import { Arrow } from './Arrow';
import { fieldRows } from './field-rows';
import { More } from './More';

/** The page stays quick, and a list does not push the others out of sight. */
const MOST_SHOWN = 6;

export function Fields({ list, event }: { list: FieldList; event: StepEvent }): JSX.Element | null {
  const isDocked = useDocked();
  if (list.entries.total === 0) return null;
  const { rows, earlier, later } = fieldRows(list, event, MOST_SHOWN, isDocked);
  return (
    <ol className="work-rows">
      {earlier > 0 && !isDocked && <li className="muted">{formatNumber(earlier)} earlier</li>}
      {rows.map(({ holder, field, target, index, isNow }) => (
        <li
          key={index}
          className="work-remembered"
          data-travel={index}
          data-now={isNow || undefined}
        >
          {holder && <NamedChip block={holder} />}
          <span className="work-field">
            <span className="muted">{holder ? `field ${formatNumber(field)}` : 'a root'}</span>
            <Arrow />
            {target ? <NamedChip block={target} /> : <span className="muted">no block now</span>}
          </span>
        </li>
      ))}
      <More of={{ items: rows, total: rows.length + later + (isDocked ? earlier : 0) }} />
    </ol>
  );
}

export function Blocks({
  list: { title, hint, entries },
}: {
  list: BlockList;
}): JSX.Element | null {
  const { total } = entries;
  const items = entries.items.slice(0, MOST_SHOWN);
  if (useDocked() && total === 0) return null;
  return (
    <div className="work-lane">
      <h3 className="work-title">
        {title} <span className="muted">{total > 0 ? hint : 'empty'}</span>
      </h3>
      <ol className="work-chips" aria-label={title}>
        {items.map(({ block, remark }, index) => {
          // A block that is pointed to twice can be in a marker's queue twice.
          const repeat = items.slice(0, index).filter((each) => each.block.id === block.id);
          const key = `${block.id} ${repeat.length}`;
          return (
            <li key={key} data-travel={key}>
              <NamedChip block={block} />
              {remark && <span className="muted">{remark}</span>}
            </li>
          );
        })}
        <More of={{ items, total }} />
      </ol>
    </div>
  );
}
