/** The work lists whose entries are the program's blocks. */
import type { JSX, ReactNode } from 'react';
import type { BlockRef, Listing, Snapshot, WeakEntry } from '../../worker/protocol';
import { formatNumber, NamedChip, Term, useDocked, useTravel } from '../common';
import { About } from './About';
import { rememberedRows } from './remembered';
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

function WeakCell(props: { name: string; block: BlockRef | null; weak?: boolean }): ReactNode {
  return (
    <li className="work-field">
      <span className="muted">{props.name}</span>
      <Arrow weak={props.weak} />
      {props.block ? <NamedChip block={props.block} /> : <span className="muted">empty</span>}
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
  const isDocked = useDocked();
  const items = work.weak.items.filter((entry, index) => index < MOST_SHOWN || isNow(entry));
  if (isDocked) items.sort((a, b) => Number(isNow(b)) - Number(isNow(a)));
  return (
    <div className="work-list stack">
      {items.length === 0 && isDocked && <p>There is no weak array or ephemeron at this step.</p>}
      {items.length > 0 && (
        <ul className="work-rows">
          {items.map((entry) => (
            <li key={entry.block.id} className="work-weak" data-now={isNow(entry) || undefined}>
              <NamedChip block={entry.block} />
              <WeakCells entry={entry} />
            </li>
          ))}
          <More of={{ items, total: work.weak.total }} />
        </ul>
      )}
      <About>
        A <Term term="weak-pointer">weak cell</Term> does not keep its block alive, and is emptied
        when the block dies. An <Term term="ephemeron">ephemeron</Term> keeps its data only while
        all its keys are alive.
      </About>
    </div>
  );
}
