import { useState, type JSX } from 'react';
import { useStepQuery } from '../../app';
import type { BlockDetail, FieldDetail } from '../../protocol';
import { BlockChip, Button, formatCount, formatNumber, Term } from '../common';
import { Failure, Part, Via } from './parts';
import { byteRows } from './words';

/** A block with more fields than this shows fewer, so that what follows stays within reach. */
const SHOWN_WHOLE = 6;
const SHOWN_AT_FIRST = 3;

/** The block's words, decoded: a few at first, then a page at a time. */
export function Fields({ detail }: { detail: BlockDetail }): JSX.Element | null {
  const [first, setFirst] = useState<number | null>(null);
  const { id } = detail.block;
  const later = useStepQuery(first ? (api, step) => api.inspect(step, id, first) : null, [first]);
  const page = later.data ?? detail;
  const { items, total } = page.fields;
  if (total === 0) return null;
  const pageSize = detail.fields.items.length;
  const isCut = first === null && total > SHOWN_WHOLE;
  const shown = isCut ? SHOWN_AT_FIRST : items.length;
  const end = page.firstField + shown;
  const lastPage = Math.floor((total - 1) / pageSize) * pageSize;
  const turn = (text: string, to: number | null): JSX.Element => (
    <Button small variant="link" onClick={() => setFirst(to)}>
      {text}
    </Button>
  );
  return (
    <Part title={page.bytes ? 'Bytes' : 'Fields'}>
      {page.bytes ? <Bytes page={page} rows={shown} /> : <Table fields={items.slice(0, shown)} />}
      <Failure error={later.error} />
      {isCut && turn(`${formatCount(total - shown, page.bytes ? 'more word' : 'more field')}`, 0)}
      {first !== null && (
        <div className="row muted">
          {formatNumber(page.firstField)} to {formatNumber(end - 1)} of {formatNumber(total)}
          {first > 0 && turn('earlier', first - pageSize)}
          {end < total && turn('later', Math.min(first + pageSize, lastPage))}
          {end < lastPage && turn('last', lastPage)}
          {turn('fewer', null)}
        </div>
      )}
    </Part>
  );
}

function Table({ fields }: { fields: FieldDetail[] }): JSX.Element {
  return (
    <table className="inspector-fields">
      <tbody>
        {fields.map(({ index, name, kind, text, target }) => (
          <tr key={index} data-kind={kind}>
            <th scope="row" title={`Field ${index}`}>
              {kind === 'infix' ? (
                <Term term="infix-header">{name}</Term>
              ) : (
                (name ?? `field ${index}`)
              )}
            </th>
            <td>
              {target ? (
                <span className="inspector-pointer">
                  <Via weak={kind === 'weak'} name={kind === 'weak' ? 'weak' : ''} />
                  <BlockChip block={target} />
                </span>
              ) : (
                text
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Bytes({ page, rows }: { page: BlockDetail; rows: number }): JSX.Element {
  const shown = byteRows(page).slice(0, rows);
  const padding = shown.flat().filter(({ role }) => role !== 'data').length;
  return (
    <>
      <table className="inspector-bytes">
        <tbody>
          {shown.map((row) => (
            <tr key={row[0].offset}>
              {row.map(({ offset, hex, glyph, role }) => (
                <td key={offset} data-role={role} title={`Byte ${offset}`}>
                  <b>{glyph}</b> <span>{hex}</span>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {padding > 0 && (
        <p className="muted">
          Shaded: {formatCount(padding, 'byte')} of <Term term="padding">padding</Term>.
        </p>
      )}
    </>
  );
}
