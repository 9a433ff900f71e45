import type { JSX } from 'react';
import type { BlockDetail } from '../../protocol';
import { Term, formatAddress, formatCount } from '../common';
import { headerParts, meaningOf, shortHex } from './words';

/** The block as the machine has it. */
export function Bits({ detail }: { detail: BlockDetail }): JSX.Element {
  const { address, where, header } = detail;
  return (
    <div className="stack">
      <p>
        At <code>{formatAddress(address)}</code>, {where}. The word before that is its{' '}
        <Term term="header">header</Term>:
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
      {header.colourRemark && <p>{header.colourRemark}</p>}
      <RawWords detail={detail} />
    </div>
  );
}

/** The same where there are only a few lines: the words come first, with the header spelt out. */
export function BriefBits({ detail }: { detail: BlockDetail }): JSX.Element {
  const { address, where, header } = detail;
  return (
    <>
      <RawWords detail={detail} />
      <p className="muted">
        At <code>{formatAddress(address)}</code>, {where}.
        {header.tagName && (
          <>
            {' '}
            Tag {header.tag} is <code>{header.tagName}</code>.
          </>
        )}
      </p>
    </>
  );
}

function RawWords({ detail: { header, fields } }: { detail: BlockDetail }): JSX.Element {
  const unlisted = fields.total - fields.items.length;
  return (
    <>
      <table className="inspector-fields inspector-raw" aria-label="Raw words">
        <tbody>
          <tr>
            <th scope="row">header</th>
            <td>{shortHex(header.raw)}</td>
            <td className="inspector-meaning">
              size <b>{header.sizeWords}</b>, tag <b>{header.tag}</b>
            </td>
          </tr>
          {fields.items.map((field) => (
            <tr key={field.index}>
              <th scope="row">{field.name ?? `field ${field.index}`}</th>
              <td>{field.kind === 'bytes' ? field.raw : shortHex(field.raw)}</td>
              <td className="inspector-meaning">{meaningOf(field)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {unlisted > 0 && <p className="muted">And {formatCount(unlisted, 'more word')}.</p>}
    </>
  );
}
