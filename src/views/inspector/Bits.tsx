import type { JSX } from 'react';
import type { Area, BlockDetail } from '../../worker/protocol';
import { formatAddress, formatCount, Term } from '../common';
import { headerParts, shortHex } from './words';

const AREA_NAMES: Readonly<Record<Area, string>> = {
  minor: 'in the minor heap',
  major: 'in the major heap',
  static: 'in the static area',
  library: 'in the static area',
  outside: 'outside the heap',
};

/** The block as the machine has it. */
export function Bits({ detail }: { detail: BlockDetail }): JSX.Element {
  const { address, place, header, fields, block } = detail;
  const unlisted = fields.total - fields.items.length;
  return (
    <div className="stack">
      <p>
        At <code>{formatAddress(address)}</code>, {AREA_NAMES[place.area]}. The word before that is
        its <Term term="header">header</Term>:
      </p>
      <dl className="inspector-header">
        {headerParts(header).map(({ name, widthBits, bits, meaning }) => (
          <div key={name} data-part={name}>
            <dt>
              {name} <b>{meaning}</b>
            </dt>
            <dd>
              <code>{bits}</code> <span>{widthBits} bits</span>
            </dd>
          </div>
        ))}
      </dl>
      {header.tagName && (
        <p>
          Tag {header.tag} is <code>{header.tagName}</code>.
        </p>
      )}
      {block.state === 'young' && <p>The colour means nothing until the block is promoted.</p>}
      <table className="inspector-fields inspector-raw" aria-label="Raw words">
        <tbody>
          <tr>
            <th scope="row">header</th>
            <td colSpan={2}>{shortHex(header.raw)}</td>
          </tr>
          {fields.items.map(({ index, name, kind, text, raw }) => (
            <tr key={index}>
              <th scope="row">{name ?? `field ${index}`}</th>
              <td>{kind === 'bytes' ? raw : shortHex(raw)}</td>
              <td className="muted">
                {kind === 'int' && /^-?\d+$/.test(text) ? `2 × ${text} + 1` : RAW_NOTES[kind]}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {unlisted > 0 && <p className="muted">And {formatCount(unlisted, 'more word')}.</p>}
    </div>
  );
}

const RAW_NOTES: Readonly<Record<string, string | undefined>> = {
  int: 'odd: no pointer',
  pointer: 'even: a pointer',
};
