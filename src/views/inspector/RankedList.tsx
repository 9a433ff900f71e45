/** The pieces of a list that is sorted by size. */
import { useState, type JSX, type ReactNode } from 'react';
import { bytesOf, type Sizes, type WordBits } from '../../protocol';
import { Button, formatCount, formatNumber } from '../common';
import { bytesText, type Bar, type Sized } from './ranking';

interface RankedListProps {
  label: string;
  rows: JSX.Element[];
  atFirst: number;
  /** May be more than there are rows. */
  total: number;
}

export function RankedList({ label, rows, atFirst, total }: RankedListProps): JSX.Element | null {
  const [showsAll, setShowsAll] = useState(false);
  if (rows.length === 0) return null;
  return (
    <div className="ranked">
      <ol aria-label={label}>{showsAll ? rows : rows.slice(0, atFirst)}</ol>
      {showsAll && total > rows.length && (
        <p className="muted">And {formatNumber(total - rows.length)} smaller.</p>
      )}
      {rows.length > atFirst && (
        <Button small variant="link" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'fewer' : `${formatNumber(total - atFirst)} more`}
        </Button>
      )}
    </div>
  );
}

/** Words and bytes on one line. */
export function Amount({ size, bits }: { size: Sizes; bits: WordBits }): JSX.Element {
  return (
    <span className="numeric">
      {formatCount(size[bits].words, 'word')}, {bytesText(bytesOf(size, bits))}
    </span>
  );
}

interface SizeBarProps {
  name: ReactNode;
  bar: Bar<Sized>;
  bits: WordBits;
}

/** A name with its bytes, and below them a bar with its words. */
export function SizeBar({ name, bar, bits }: SizeBarProps): JSX.Element {
  const { size } = bar.item;
  const { words, outsideBytes } = size[bits];
  return (
    <>
      <p className="ranked-line">
        {name} <b className="numeric">{bytesText(bytesOf(size, bits))}</b>{' '}
      </p>
      <p className="ranked-measure">
        <span className="ranked-bar">
          {(['alone', 'shared', 'outside'] as const).map(
            (share) =>
              bar[share] > 0 && (
                <span key={share} data-share={share} style={{ width: `${100 * bar[share]}%` }} />
              ),
          )}
        </span>
        <span className="numeric">{formatCount(words, 'word')}</span>{' '}
      </p>
      {outsideBytes > 0 && (
        <p className="ranked-notes">
          <span>
            <span className="ranked-key" data-share="outside" />
            {formatCount(outsideBytes, 'byte')} outside the heap.{' '}
          </span>
        </p>
      )}
    </>
  );
}
