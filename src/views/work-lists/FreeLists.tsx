import type { JSX } from 'react';
import type { FreeBlock, Listing, SizeNode, Snapshot, StepEvent } from '../../worker/protocol';
import { formatCount, formatNumber, Term, useTravel } from '../common';
import { layOutChain, layOutTree, roleOf, type Chain, type FreeRole } from './free-layout';
import { More } from './More';

const ROLE_NAMES: Readonly<Record<FreeRole, string>> = {
  skipped: 'too small',
  chosen: 'chosen',
  made: 'new',
};

const ROW_REM = 1.625;
const INDENT_REM = 1.25;
/** A longer small list shows only its head, to stay on one line. */
const MOST_OF_A_SIZE = 3;

interface FreeChipProps {
  block: FreeBlock;
  event: StepEvent;
  sized?: boolean;
  shadowed?: boolean;
}

function FreeChip({ block, event, sized = true, shadowed }: FreeChipProps): JSX.Element {
  const role = roleOf(block, event);
  const word = formatNumber(block.place.word);
  const name = `${formatCount(block.sizeWords, 'free word')} after the header at word ${word}`;
  return (
    <>
      <span
        role="img"
        className="chip work-free"
        aria-label={name}
        title={name}
        data-state="free"
        data-size={block.sizeWords}
        data-now={role}
        data-shadowed={shadowed || undefined}
      >
        {sized && <span className="chip-size">{formatNumber(block.sizeWords)}</span>}
        <span className="chip-label">@{word}</span>
      </span>
      {role && <span className="work-role">{ROLE_NAMES[role]}</span>}
    </>
  );
}

function AddressList({ chain, event }: { chain: Chain; event: StepEvent }): JSX.Element {
  return (
    <ol className="work-chips work-chain" aria-label="In address order">
      {chain.before > 0 && <li className="muted">{formatNumber(chain.before)} earlier</li>}
      {chain.links.map(({ block, atCursor, shadowed }) => (
        <li key={block.place.word} data-cursor={atCursor || undefined}>
          {atCursor && (
            <span className="work-cursor" data-travel="cursor">
              cursor
            </span>
          )}
          <FreeChip block={block} event={event} shadowed={shadowed} />
        </li>
      ))}
      {chain.after > 0 && <li className="muted">{formatNumber(chain.after)} more</li>}
    </ol>
  );
}

interface SmallListProps {
  sizeWords: number;
  blocks: Listing<FreeBlock>;
  event: StepEvent;
}

function SmallList({ sizeWords, blocks, event }: SmallListProps): JSX.Element {
  const shown = blocks.total > MOST_OF_A_SIZE ? 1 : MOST_OF_A_SIZE;
  const items = blocks.items.filter((block, index) => index < shown || roleOf(block, event));
  return (
    <li className="work-small">
      <span className="muted numeric">size {sizeWords}</span>
      <ol className="work-chips work-chain" aria-label={`Size ${sizeWords}`}>
        {items.map((block) => (
          <li key={block.place.word}>
            <FreeChip block={block} event={event} sized={false} />
          </li>
        ))}
        <More of={{ items, total: blocks.total }} />
      </ol>
    </li>
  );
}

function SizeTree({ root, event }: { root: SizeNode; event: StepEvent }): JSX.Element {
  const rows = layOutTree(root);
  const edges = rows.map(({ depth, parentRow }, row) =>
    parentRow === null ? '' : `M${depth - 0.5},${parentRow + 0.5}V${row + 0.5}H${depth}`,
  );
  return (
    <div className="work-tree">
      <svg
        viewBox={`0 0 1 ${rows.length}`}
        preserveAspectRatio="none"
        style={{ width: `${INDENT_REM}rem` }}
        aria-hidden="true"
      >
        <path d={edges.join('')} />
      </svg>
      <ol aria-label="Tree of sizes">
        {rows.map(({ node: { sizeWords, blocks, cut }, depth }) => {
          const block = blocks.items.find((each) => roleOf(each, event)) ?? blocks.items[0];
          return (
            <li
              key={sizeWords}
              data-depth={depth}
              data-travel={blocks.items[0].place.word}
              style={{ height: `${ROW_REM}rem`, marginLeft: `${depth * INDENT_REM}rem` }}
            >
              <FreeChip block={block} event={event} />
              {blocks.total > 1 && <span className="muted">× {formatNumber(blocks.total)}</span>}
              {cut && <span className="muted">and deeper</span>}
            </li>
          );
        })}
      </ol>
    </div>
  );
}

function Policy({ snapshot: { work, event, activity } }: { snapshot: Snapshot }): JSX.Element {
  const lists = work.freeLists;
  if (lists.policy !== 'best-fit') {
    return (
      <>
        {lists.policy === 'next-fit' ? (
          <p className="muted">
            <Term term="next-fit">Next-fit</Term> keeps one list in address order. A search starts
            at the cursor, where the last one ended, and wraps round.
          </p>
        ) : (
          <p className="muted">
            <Term term="first-fit">First-fit</Term> keeps one list in address order, and takes the
            first block that is large enough. A dashed block is no larger than one before it, so
            searches jump over it.
          </p>
        )}
        <AddressList chain={layOutChain(lists)} event={event} />
      </>
    );
  }
  return (
    <>
      <p className="muted">
        <Term term="best-fit">Best-fit</Term> takes the smallest block that fits.
        {activity === 'sweep' &&
          ' Dead neighbours join a list as one, once the sweeper is past them all.'}
      </p>
      <h3 className="work-title">
        Small{' '}
        <span className="muted">
          {lists.small.length > 0 ? 'a list for each size to 16' : 'none'}
        </span>
      </h3>
      {lists.small.length > 0 && (
        <ul className="work-rows">
          {lists.small.map((list) => (
            <SmallList key={list.sizeWords} {...list} event={event} />
          ))}
        </ul>
      )}
      <h3 className="work-title">
        Large <span className="muted">{lists.tree ? 'a tree by size, root at left' : 'none'}</span>
      </h3>
      {lists.tree && <SizeTree root={lists.tree} event={event} />}
    </>
  );
}

export function FreeLists({ snapshot }: { snapshot: Snapshot }): JSX.Element {
  return (
    <div ref={useTravel()} className="work-list stack">
      <Policy snapshot={snapshot} />
      <p className="muted">
        {snapshot.work.freeLists.blockCount > 0
          ? 'Sizes leave out the header. @ gives the place, in words from the start of the heap.'
          : 'No block is on a list now. If the major heap needs room before one is, it grows.'}
      </p>
    </div>
  );
}
