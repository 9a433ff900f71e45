import type { JSX } from 'react';
import type { BlockDetail } from '../../protocol';
import { BlockChip, formatNumber } from '../common';
import { RootPill } from './parts';

/** The roots and fields that point straight at a block. */
export function Referrers({ referrers }: { referrers: BlockDetail['pointedAtBy'] }): JSX.Element {
  const { items, total } = referrers;
  if (total === 0) return <p className="muted">No variable or block points at it.</p>;
  return (
    <ul className="inspector-referrers">
      {items.map((item, index) => (
        <li key={index}>
          {'root' in item ? (
            <RootPill root={item.root} />
          ) : (
            <>
              <BlockChip block={item.block} />
              <span className="muted">
                {item.weak ? 'weakly' : (item.via ?? `field ${item.field}`)}
              </span>
            </>
          )}
        </li>
      ))}
      {total > items.length && (
        <li className="muted">and {formatNumber(total - items.length)} more</li>
      )}
    </ul>
  );
}
