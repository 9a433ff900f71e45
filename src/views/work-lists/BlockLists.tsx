/** The work lists whose entries are the program's blocks. */
import type { JSX } from 'react';
import type { BlockRef, Listing, Snapshot } from '../../protocol';
import { formatNumber, NamedChip, Term, useDocked, useTravel } from '../common';
import { About } from './About';
import { Arrow } from './Arrow';
import { rememberedRows } from './remembered';
import { More } from './More';

type Props = { snapshot: Snapshot };

/** The page stays quick, and a list does not push the others out of sight. */
const MOST_SHOWN = 6;

const shortened = <Item,>({ items, total }: Listing<Item>): Listing<Item> => ({
  items: items.slice(0, MOST_SHOWN),
  total,
});

export function RememberedSet({ snapshot: { work, event } }: Props): JSX.Element {
  const travel = useTravel();
  const isDocked = useDocked();
  const { total } = work.rememberedSet;
  const { rows, earlier, later } = rememberedRows(work.rememberedSet, event, MOST_SHOWN, isDocked);
  return (
    <div ref={travel} className="work-list stack">
      {total === 0 && isDocked && <p>No field is waiting for the next minor collection.</p>}
      {total > 0 && (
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
                {target ? (
                  <NamedChip block={target} />
                ) : (
                  <span className="muted">no block now</span>
                )}
              </span>
            </li>
          ))}
          <More of={{ items: rows, total: rows.length + later + (isDocked ? earlier : 0) }} />
        </ol>
      )}
      <About>
        Fields of old blocks that the <Term term="write-barrier">write barrier</Term> saw get a
        young pointer. They are roots for the next minor collection, which then empties the set.
      </About>
    </div>
  );
}

interface Waiting {
  block: BlockRef;
  note?: string;
}

function Queue(props: { title: string; hint: string; of: Listing<Waiting> }): JSX.Element | null {
  const shown = shortened(props.of);
  if (useDocked() && shown.total === 0) return null;
  return (
    <div className="work-lane">
      <h3 className="work-title">
        {props.title} <span className="muted">{shown.total > 0 ? props.hint : 'empty'}</span>
      </h3>
      <ol className="work-chips" aria-label={props.title}>
        {shown.items.map(({ block, note }, index) => {
          // A block that is pointed to twice can be in the marker's queue twice.
          const repeat = shown.items.slice(0, index).filter((each) => each.block.id === block.id);
          const key = `${block.id} ${repeat.length}`;
          return (
            <li key={key} data-travel={key}>
              <NamedChip block={block} />
              {note && <span className="muted">{note}</span>}
            </li>
          );
        })}
        <More of={shown} />
      </ol>
    </div>
  );
}

const waiting = ({ items, total }: Listing<BlockRef>): Listing<Waiting> => ({
  items: items.map((block) => ({ block })),
  total,
});

export function Copies({ snapshot: { work } }: Props): JSX.Element {
  const isDone = useDocked() && work.copies.total === 0;
  return (
    <div ref={useTravel()} className="work-list stack">
      {isDone && <p>No copy is waiting to have its fields followed.</p>}
      <Queue title="To scan" hint="next first" of={waiting(work.copies)} />
      <About>
        <Term term="promotion">Promoted</Term> blocks whose fields may still point into the minor
        heap. The minor collection is over when none is left.
      </About>
    </div>
  );
}

export function Marking({ snapshot: { work } }: Props): JSX.Element {
  const { items, total } = work.markStack;
  const isDone = useDocked() && total + work.markQueue.total === 0;
  const stack = items.map(({ block, nextField }) => ({
    block,
    note: nextField > 0 ? `from field ${formatNumber(nextField)}` : undefined,
  }));
  return (
    <div ref={useTravel()} className="work-list stack">
      {isDone && <p>No grey block is waiting to be scanned.</p>}
      <Queue title="Queue" hint="next first" of={waiting(work.markQueue)} />
      <Queue title="Stack" hint="top first" of={{ items: stack, total }} />
      <About>
        The <Term term="grey">grey</Term> blocks. A block that has just been found waits in a short
        queue; roots and half-scanned blocks wait on the stack.
      </About>
    </div>
  );
}
