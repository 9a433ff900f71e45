import type { JSX } from 'react';
import type { BlockDetail } from '../../protocol';
import { BlockChip, formatCount } from '../common';
import { byteRows } from './words';

export const BYTES = 'Bytes';
const MAX_BYTES = 16;

/** A string's first bytes, large and numbered, for a lesson that is about their values. */
export function ByteStrip({ detail }: { detail: BlockDetail }): JSX.Element {
  const cells = byteRows(detail)
    .flat()
    .filter(({ role }) => role === 'data')
    .slice(0, MAX_BYTES);
  const restCount = (detail.bytes?.length ?? 0) - cells.length;
  return (
    <section className="byte-strip" aria-label={BYTES}>
      <h2>{BYTES}</h2>
      {!detail.bytes && (
        <p>
          <BlockChip inert block={detail.block} /> is not a string.
        </p>
      )}
      <ol>
        {cells.map(({ offset, hex, glyph }) => (
          <li key={offset}>
            <small>{offset}</small>
            <span>
              <b>{glyph}</b> <small>{parseInt(hex, 16)}</small>
            </span>
          </li>
        ))}
      </ol>
      {restCount > 0 && <p className="muted">and {formatCount(restCount, 'more byte')}</p>}
    </section>
  );
}
