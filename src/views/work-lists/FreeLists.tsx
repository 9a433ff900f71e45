import type { JSX } from 'react';
import type { FreeBlock, FreeRole, FreeRow, FreeSizes, Listing, SizeNode } from '../../protocol';
import { formatCount, formatNumber, useDocked } from '../common';
import {
  aroundStep,
  layOutChain,
  layOutTree,
  roleOf,
  type Chain,
  type FreeStep,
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
  step: FreeStep;
  shadowed?: boolean;
}

function FreeChip({ block, step, shadowed }: FreeChipProps): JSX.Element {
  const role = roleOf(block, step);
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
        data-now={role ?? undefined}
        data-shadowed={shadowed || undefined}
      >
        {!isDocked && <span className="chip-size">{size}</span>}
        <span className="chip-label">{isDocked ? words : `${words} at ${word}`}</span>
      </span>
      {role && <span className="work-role">{ROLE_NAMES[role]}</span>}
    </>
  );
}

function AddressList({ chain, step }: { chain: Chain; step: FreeStep }): JSX.Element {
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
          <FreeChip block={block} step={step} shadowed={shadowed} />
        </li>
      ))}
      {chain.after > 0 && <li className="muted">{formatNumber(chain.after)} more</li>}
    </ol>
  );
}

interface SmallListProps {
  sizeWords: number;
  blocks: Listing<FreeBlock>;
  step: FreeStep;
}

function SmallList({ sizeWords, blocks, step }: SmallListProps): JSX.Element {
  const shown = blocks.total > MOST_OF_A_SIZE ? 1 : MOST_OF_A_SIZE;
  const items = blocks.items.filter((block, index) => index < shown || roleOf(block, step));
  return (
    <li className="work-small">
      <ol className="work-chips work-chain" aria-label={`Size ${sizeWords}`}>
        {items.map((block) => (
          <li key={block.place.word}>
            <FreeChip block={block} step={step} />
          </li>
        ))}
        <More of={{ items, total: blocks.total }} />
      </ol>
    </li>
  );
}

function SizeTree({ root, step }: { root: SizeNode; step: FreeStep }): JSX.Element {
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
          const block = blocks.items.find((each) => roleOf(each, step)) ?? blocks.items[0];
          return (
            <li
              key={sizeWords}
              data-depth={depth}
              data-travel={blocks.items[0].place.word}
              style={{ height: `${ROW_REM}rem`, marginLeft: `${depth * INDENT_REM}rem` }}
            >
              <FreeChip block={block} step={step} />
              {blocks.total > 1 && <span className="muted">× {formatNumber(blocks.total)}</span>}
              {cut && <span className="muted">and deeper</span>}
            </li>
          );
        })}
      </ol>
    </div>
  );
}

export function OneRow({ list, step }: { list: FreeRow; step: FreeStep }): JSX.Element {
  const chain = layOutChain(list);
  return (
    <AddressList
      chain={useDocked() ? aroundStep(chain, step, MOST_LINKS_DOCKED) : chain}
      step={step}
    />
  );
}

export function BySize({ list, step }: { list: FreeSizes; step: FreeStep }): JSX.Element {
  const { small, largestSmallWords, tree } = list;
  const isDocked = useDocked();
  const smallLane = (small.length > 0 || !isDocked) && (
    <div key="small" className="work-lane">
      <h3 className="work-title">
        Small{' '}
        <span className="muted">
          {small.length > 0 ? `a list for each size to ${largestSmallWords}` : 'none'}
        </span>
      </h3>
      <ul className="work-sizes">
        {small.map((each) => (
          <SmallList key={each.sizeWords} {...each} step={step} />
        ))}
      </ul>
    </div>
  );
  const largeLane = (tree || (tree === null && !isDocked)) && (
    <div key="large" className="work-lane">
      <h3 className="work-title">
        Large <span className="muted">{tree ? 'a tree by size, root at left' : 'none'}</span>
      </h3>
      {tree && <SizeTree root={tree} step={step} />}
    </div>
  );
  const isAboutTree = layOutTree(tree ?? null).some(({ node }) =>
    node.blocks.items.some((block) => roleOf(block, step)),
  );
  return <>{isDocked && isAboutTree ? [largeLane, smallLane] : [smallLane, largeLane]}</>;
}
