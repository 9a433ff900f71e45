/** Weak arrays, ephemerons and tables of them: what each holds, and what it has lost. */
import type { JSX } from 'react';
import { useRunQuery } from '../../app';
import type { ClearedCell, Snapshot, WeakCell, WeakEntry } from '../../protocol';
import { BlockChip, NamedChip, Sentence, StepLink, Term, useDocked } from '../common';
import { recall } from '../inspector/history';
import { About } from './About';
import { Arrow } from './Arrow';
import { More } from './More';

/** The page stays quick, and this list does not push the others out of sight. */
const MOST_SHOWN = 6;

function Cell({ cell: { name, isWeak, block, immediate } }: { cell: WeakCell }): JSX.Element {
  return (
    <span className="work-field">
      <span className="muted">{name}</span>{' '}
      {immediate === null ? (
        <>
          <Arrow weak={isWeak} />
          {block ? <NamedChip block={block} /> : <span className="muted">empty</span>}
        </>
      ) : (
        <>
          <span className="muted">=</span> <code>{immediate}</code>
        </>
      )}{' '}
    </span>
  );
}

/** The block may have been freed, so it goes by what it was when its cell was emptied. */
function Cleared({ cell: { id, step, why } }: { cell: ClearedCell }): JSX.Element {
  const { data } = useRunQuery((api) => recall(api, step, id), [step, id]);
  return (
    <p className="work-cleared">
      <span className="muted">
        Cleared at <StepLink step={step} />:
      </span>{' '}
      {data?.block?.id === id ? (
        <BlockChip block={{ ...data.block, state: 'unused' }} />
      ) : (
        'a block'
      )}{' '}
      <Sentence parts={why} />
    </p>
  );
}

function Title({ entry: { block, kind, place, isGarbage } }: { entry: WeakEntry }): JSX.Element {
  const variable = place.length === 1 && place[0].kind === 'block' && place[0].id === block.id;
  return (
    <p className="work-owner">
      <NamedChip block={variable ? { ...block, label: place[0].text } : block} />{' '}
      {variable && <span className="muted">{kind}</span>}
      {!variable && place.length > 0 && (
        <span>
          in <Sentence parts={place} />
        </span>
      )}
      {isGarbage && <span className="muted">garbage itself</span>}
    </p>
  );
}

function Entry({ entry }: { entry: WeakEntry }): JSX.Element {
  const isDocked = useDocked();
  const { rows, cleared, isNow } = entry;
  return (
    <li className="work-weak" data-now={isNow || undefined}>
      <Title entry={entry} />
      <ul className="work-rows work-cells">
        {rows.items.map((cells, row) => (
          <li key={row} className="work-weak-row">
            {cells.map((cell) => (
              <Cell key={cell.name} cell={cell} />
            ))}
          </li>
        ))}
        {rows.total === 0 && <li className="muted">nothing in it</li>}
        <More of={rows} />
      </ul>
      {/* In the dock, the caption is already telling of the step that clears a cell. */}
      {!(isDocked && isNow) &&
        cleared
          .slice(0, isDocked ? 1 : undefined)
          .map((cell) => <Cleared key={cell.step} cell={cell} />)}
    </li>
  );
}

export function WeakPointers({ snapshot: { work } }: { snapshot: Snapshot }): JSX.Element {
  const isDocked = useDocked();
  const items = work.weak.items.filter(({ isNow }, index) => index < MOST_SHOWN || isNow);
  if (isDocked) items.sort((a, b) => Number(b.isNow) - Number(a.isNow));
  const hasImmediate = items.some(({ rows }) =>
    rows.items.flat().some(({ isWeak, immediate }) => isWeak && immediate !== null),
  );
  return (
    <div className="work-list stack">
      {items.length === 0 && isDocked && <p>There is no weak array or ephemeron at this step.</p>}
      {items.length > 0 && (
        <ul className="work-rows">
          {items.map((entry) => (
            <Entry key={entry.block.id} entry={entry} />
          ))}
          <More of={{ items, total: work.weak.total }} />
        </ul>
      )}
      <About>
        A <Term term="weak-pointer">weak cell</Term> does not keep its block alive, and is emptied
        when the block dies. An <Term term="ephemeron">ephemeron</Term> keeps its data only while
        all its keys are alive.
        {hasImmediate &&
          ' A value shown with = is no block, so it never dies and its cell is never emptied.'}
      </About>
    </div>
  );
}
