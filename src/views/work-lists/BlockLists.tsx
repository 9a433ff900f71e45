/** The work lists whose entries are the program's blocks. */
import type { JSX, ReactNode } from 'react';
import type { BlockRef, Listing, Snapshot, WeakEntry } from '../../worker/protocol';
import { BlockChip, formatNumber, Term, useTravel } from '../common';
import { More } from './More';

type Props = { snapshot: Snapshot };

/** The page stays quick, and a list does not push the others out of sight. */
const MOST_SHOWN = 6;

const shortened = <Item,>({ items, total }: Listing<Item>): Listing<Item> => ({
  items: items.slice(0, MOST_SHOWN),
  total,
});

const Arrow = ({ weak }: { weak?: boolean }): JSX.Element => (
  <span className="work-arrow" data-weak={weak || undefined} role="img" aria-label="points to" />
);

export function RememberedSet({ snapshot: { work, event } }: Props): JSX.Element {
  const travel = useTravel();
  const { items, total } = work.rememberedSet;
  // A store adds its entry at the end, which must not be what is left out.
  const isAdding = event.kind === 'remember' && items.length === total;
  const first = isAdding ? Math.max(total - MOST_SHOWN, 0) : 0;
  const shown = { items: items.slice(first, first + MOST_SHOWN), total: total - first };
  return (
    <div ref={travel} className="work-list stack">
      {total > 0 && (
        <ol className="work-rows">
          {first > 0 && <li className="muted">{formatNumber(first)} earlier</li>}
          {shown.items.map(({ holder, field, target }, index) => (
            <li
              key={first + index}
              className="work-remembered"
              data-travel={first + index}
              data-now={(isAdding && first + index === total - 1) || undefined}
            >
              {holder && holder.id !== shown.items[index - 1]?.holder?.id && (
                <BlockChip block={holder} />
              )}
              <span className="work-field">
                <span className="muted">{holder ? `field ${formatNumber(field)}` : 'a root'}</span>
                <Arrow />
                {target ? (
                  <BlockChip block={target} />
                ) : (
                  <span className="muted">no block now</span>
                )}
              </span>
            </li>
          ))}
          <More of={shown} />
        </ol>
      )}
      <p className="muted">
        Fields of old blocks that the <Term term="write-barrier">write barrier</Term> saw get a
        young pointer. They are roots for the next minor collection, which then empties the set.
      </p>
    </div>
  );
}

interface Waiting {
  block: BlockRef;
  note?: string;
}

function Queue(props: { title: string; hint: string; of: Listing<Waiting> }): JSX.Element {
  const shown = shortened(props.of);
  return (
    <div>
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
              <BlockChip block={block} />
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
  return (
    <div ref={useTravel()} className="work-list stack">
      <Queue title="To scan" hint="next first" of={waiting(work.copies)} />
      <p className="muted">
        <Term term="promotion">Promoted</Term> blocks whose fields may still point into the minor
        heap. The minor collection is over when none is left.
      </p>
    </div>
  );
}

export function Marking({ snapshot: { work } }: Props): JSX.Element {
  const { items, total } = work.markStack;
  const stack = items.map(({ block, nextField }) => ({
    block,
    note: nextField > 0 ? `from field ${formatNumber(nextField)}` : undefined,
  }));
  return (
    <div ref={useTravel()} className="work-list stack">
      <Queue title="Queue" hint="next first" of={waiting(work.markQueue)} />
      <Queue title="Stack" hint="top first" of={{ items: stack, total }} />
      <p className="muted">
        The <Term term="grey">grey</Term> blocks. A block that has just been found waits in a short
        queue; roots and half-scanned blocks wait on the stack.
      </p>
    </div>
  );
}

function WeakCell(props: { name: string; block: BlockRef | null; weak?: boolean }): ReactNode {
  return (
    <li className="work-field">
      <span className="muted">{props.name}</span>
      <Arrow weak={props.weak} />
      {props.block ? <BlockChip block={props.block} /> : <span className="muted">empty</span>}
    </li>
  );
}

function WeakCells({ entry: { keys, data } }: { entry: WeakEntry }): JSX.Element {
  return (
    <ul className="work-rows work-cells">
      {keys.items.map((key, index) => (
        <WeakCell key={index} name={`${data ? 'key' : 'cell'} ${index}`} block={key} weak />
      ))}
      <More of={keys} />
      {data && <WeakCell name="data" block={data} />}
    </ul>
  );
}

export function WeakPointers({ snapshot: { work, event } }: Props): JSX.Element {
  const isNow = ({ block }: WeakEntry): boolean => [event.block, event.other].includes(block.id);
  const items = work.weak.items.filter((entry, index) => index < MOST_SHOWN || isNow(entry));
  return (
    <div className="work-list stack">
      {items.length > 0 && (
        <ul className="work-rows">
          {items.map((entry) => (
            <li key={entry.block.id} data-now={isNow(entry) || undefined}>
              <BlockChip block={entry.block} />
              <WeakCells entry={entry} />
            </li>
          ))}
          <More of={{ items, total: work.weak.total }} />
        </ul>
      )}
      <p className="muted">
        A <Term term="weak-pointer">weak cell</Term> does not keep its block alive, and is emptied
        when the block dies. An <Term term="ephemeron">ephemeron</Term> keeps its data only while
        all its keys are alive.
      </p>
    </div>
  );
}
