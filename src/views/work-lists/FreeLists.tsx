import type { JSX } from 'react';
import type { FreeBlock, Listing, SizeNode, Snapshot, StepEvent } from '../../protocol';
import { formatCount, formatNumber, Term, useDocked, useTravel } from '../common';
import { About } from './About';
import {
  aroundStep,
  layOutChain,
  layOutTree,
  listedWords,
  roleOf,
  type Chain,
  type FreeRole,
} from './free-layout';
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
const MOST_LINKS_DOCKED = 7;

interface FreeChipProps {
  block: FreeBlock;
  event: StepEvent;
  shadowed?: boolean;
}

function FreeChip({ block, event, shadowed }: FreeChipProps): JSX.Element {
  const role = roleOf(block, event);
  const word = formatNumber(block.place.word);
  const [size, words] = [formatNumber(block.sizeWords), formatCount(block.sizeWords + 1, 'word')];
  const name = `A free block of ${words} with its header, so of size ${size}, at word ${word}`;
  const isDocked = useDocked();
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
        {!isDocked && <span className="chip-size">{size}</span>}
        <span className="chip-label">{isDocked ? words : `${words} at ${word}`}</span>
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
      <ol className="work-chips work-chain" aria-label={`Size ${sizeWords}`}>
        {items.map((block) => (
          <li key={block.place.word}>
            <FreeChip block={block} event={event} />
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

type Lists = Snapshot['work']['freeLists'];

function OneList(props: {
  lists: Exclude<Lists, { policy: 'best-fit' }>;
  event: StepEvent;
}): JSX.Element {
  const { lists, event } = props;
  const chain = layOutChain(lists);
  return (
    <AddressList
      chain={useDocked() ? aroundStep(chain, event, MOST_LINKS_DOCKED) : chain}
      event={event}
    />
  );
}

function BySize(props: { lists: Lists & { policy: 'best-fit' }; event: StepEvent }): JSX.Element {
  const {
    lists: { small, tree },
    event,
  } = props;
  const isDocked = useDocked();
  const smallLane = (small.length > 0 || !isDocked) && (
    <div key="small" className="work-lane">
      <h3 className="work-title">
        Small{' '}
        <span className="muted">{small.length > 0 ? 'a list for each size to 16' : 'none'}</span>
      </h3>
      <ul className="work-sizes">
        {small.map((list) => (
          <SmallList key={list.sizeWords} {...list} event={event} />
        ))}
      </ul>
    </div>
  );
  const largeLane = (tree || !isDocked) && (
    <div key="large" className="work-lane">
      <h3 className="work-title">
        Large <span className="muted">{tree ? 'a tree by size, root at left' : 'none'}</span>
      </h3>
      {tree && <SizeTree root={tree} event={event} />}
    </div>
  );
  const isAboutTree = layOutTree(tree).some(({ node }) =>
    node.blocks.items.some((block) => roleOf(block, event)),
  );
  return <>{isDocked && isAboutTree ? [largeLane, smallLane] : [smallLane, largeLane]}</>;
}

const POLICIES: Readonly<Record<Lists['policy'], JSX.Element>> = {
  'next-fit': (
    <>
      <Term term="next-fit">Next-fit</Term> keeps one list in address order. A search starts at the
      cursor, where the last one ended, and wraps round.
    </>
  ),
  'first-fit': (
    <>
      <Term term="first-fit">First-fit</Term> keeps one list in address order, and takes the first
      block that is large enough. A dashed block is no larger than one before it, so searches jump
      over it.
    </>
  ),
  'best-fit': (
    <>
      <Term term="best-fit">Best-fit</Term> takes the smallest block that fits.
    </>
  ),
};

function Totals({ lists }: { lists: Lists }): JSX.Element {
  if (lists.blockCount === 0) {
    return <p>No block is on a list now. If the major heap needs room before one is, it grows.</p>;
  }
  const words = listedWords(lists);
  return (
    <p className="work-totals muted">
      {words === null ? 'Words are counted' : `In all, ${formatCount(words, 'word')}`} with headers,
      as on the map.
    </p>
  );
}

export function FreeLists({
  snapshot: { work, event, activity },
}: {
  snapshot: Snapshot;
}): JSX.Element {
  const lists = work.freeLists;
  return (
    <div ref={useTravel()} className="work-list stack">
      {lists.policy === 'best-fit' ? (
        <BySize lists={lists} event={event} />
      ) : (
        <OneList lists={lists} event={event} />
      )}
      <Totals lists={lists} />
      <About>
        {POLICIES[lists.policy]}
        {lists.policy === 'best-fit' &&
          activity === 'sweep' &&
          ' Dead neighbours join a list as one, once the sweeper is past them all.'}{' '}
        The figure before a block is its size as OCaml counts it, without the header. A place is
        counted in words from the start of the heap.
      </About>
    </div>
  );
}
