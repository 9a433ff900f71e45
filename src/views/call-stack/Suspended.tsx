import type { JSX } from 'react';
import type { Listing, SuspendedStack } from '../../protocol';
import { BlockChip, formatCount, Sentence } from '../common';
import { Rows } from './Rows';

function Keeper({ state, holder }: SuspendedStack): JSX.Element | null {
  if (state === 'dropped') return <span className="stack-tag">dropped</span>;
  if (state === 'garbage') return <span className="muted">which nothing leads to</span>;
  if (holder.length === 0) return null;
  return (
    <span>
      <span className="muted">held by</span> <Sentence parts={holder} />
    </span>
  );
}

/** The stacks that are off the pile, each under the continuation that holds it. */
export function Suspended({
  stacks: { items, total },
  onOpen,
}: {
  stacks: Listing<SuspendedStack>;
  onOpen(key: number): void;
}): JSX.Element {
  return (
    <>
      {total > items.length && (
        <p className="stack-unlisted muted">
          {formatCount(total - items.length, 'more continuation')}
        </p>
      )}
      {items.map((stack) => (
        <section
          key={stack.continuation.id}
          className="stack-suspended"
          aria-label={`Set aside in ${stack.continuation.label}`}
          data-state-of-stack={stack.state}
          data-now={stack.isNow || undefined}
        >
          <div className="stack-keeper">
            <BlockChip block={stack.continuation} />
            <Keeper {...stack} />
          </div>
          <Rows rows={stack.rows} isSuspended isPast={stack.state === 'dropped'} onOpen={onOpen} />
        </section>
      ))}
    </>
  );
}
