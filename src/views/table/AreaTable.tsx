import type { JSX } from 'react';
import { useActions, useRun } from '../../app';
import { NO_BLOCK, type AreaView } from '../../worker/protocol';
import { BlockChip, Button, formatNumber, STATE_NAMES } from '../common';
import { pageOf, type Field, type Row } from './rows';

function FieldValue({ field }: { field: Field }): JSX.Element {
  const { select } = useActions();
  if ('text' in field) return <code>{field.text}</code>;
  return (
    <Button variant="link" onClick={() => select(field.target)}>
      {field.weak ? 'weak → ' : '→ '}
      <code>{field.label}</code>
    </Button>
  );
}

interface AreaTableProps {
  title: string;
  view: AreaView;
  rows: Row[];
  onPage(page: number): void;
}

function Pager({ title, view, onPage }: Omit<AreaTableProps, 'rows'>): JSX.Element {
  const [page, lastPage] = [pageOf(view.startWord), pageOf(view.totalWords - 1)];
  const turn = (to: number): void => onPage(Math.max(0, Math.min(to, lastPage)));
  return (
    <form
      className="row"
      aria-label={`${title} pages`}
      onSubmit={(event) => {
        event.preventDefault();
        turn(pageOf(Number(new FormData(event.currentTarget).get('word'))));
      }}
    >
      <Button
        small
        icon="left"
        label="Earlier words"
        aria-disabled={page === 0}
        onClick={() => turn(page - 1)}
      />
      <Button
        small
        icon="right"
        label="Later words"
        aria-disabled={page === lastPage}
        onClick={() => turn(page + 1)}
      />
      <span className="muted numeric">
        Words {formatNumber(view.startWord)} to {formatNumber(view.endWord - 1)}
      </span>
      <input
        name="word"
        type="number"
        required
        min={0}
        max={view.totalWords - 1}
        aria-label="Go to word"
        placeholder="Go to word"
      />
    </form>
  );
}

export function AreaTable({ title, view, rows, onPage }: AreaTableProps): JSX.Element {
  const selection = useRun((state) => state.selection);
  return (
    <>
      {pageOf(view.totalWords - 1) > 0 && <Pager title={title} view={view} onPage={onPage} />}
      <table aria-label={title} className="heap-table-blocks">
        <thead>
          <tr>
            {['At word', 'Block', 'State', 'Words', 'Fields and notes'].map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ startWord, place, block, words, fields, notes, current }) => (
            <tr
              key={startWord}
              aria-current={current || undefined}
              data-selected={block.id === selection || undefined}
            >
              <th scope="row">{place}</th>
              <td>
                {block.id === NO_BLOCK ? (
                  <span className="muted">
                    {block.label || (block.state === 'unused' ? 'empty' : 'free space')}
                  </span>
                ) : (
                  <BlockChip block={block} />
                )}
              </td>
              <td>{STATE_NAMES[block.state]}</td>
              <td>{formatNumber(words)}</td>
              <td>
                <div className="heap-table-fields">
                  {fields.map((field, index) => (
                    <FieldValue key={index} field={field} />
                  ))}
                </div>
                {notes.length > 0 && <div className="muted">{notes.join('; ')}</div>}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
