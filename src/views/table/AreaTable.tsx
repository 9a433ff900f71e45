import type { JSX } from 'react';
import { subjectKey, useActions, useRun } from '../../app';
import { NO_BLOCK, type AreaView } from '../../protocol';
import { Button, formatNumber, NamedChip } from '../common';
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
  /** The keys of what the caption talks about. */
  subjects: ReadonlySet<string>;
  onPage(page: number): void;
}

function Pager({ title, view, onPage }: Omit<AreaTableProps, 'rows' | 'subjects'>): JSX.Element {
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
        disabledBecause={page === 0 && 'These are the first words.'}
        onClick={() => turn(page - 1)}
      />
      <Button
        small
        icon="right"
        label="Later words"
        disabledBecause={page === lastPage && 'These are the last words.'}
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

export function AreaTable({ title, view, rows, subjects, onPage }: AreaTableProps): JSX.Element {
  const selection = useRun((state) => state.selection);
  return (
    <>
      {pageOf(view.totalWords - 1) > 0 && <Pager title={title} view={view} onPage={onPage} />}
      <table aria-label={title} className="heap-table-blocks">
        <thead>
          <tr>
            {['At word', 'Block', 'State', 'Words, with header', 'Fields and notes'].map(
              (column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ startWord, place, block, stateWord, words, fields, notes, current }) => (
            <tr
              key={startWord}
              aria-current={current || undefined}
              data-subject={
                subjects.has(subjectKey({ kind: 'block', ...block, name: block.label })) ||
                undefined
              }
              data-selected={block.id === selection || undefined}
            >
              <th scope="row">{place}</th>
              <td>
                {block.id === NO_BLOCK ? (
                  <span className="muted">
                    {block.label || (block.state === 'unused' ? 'empty' : 'free space')}
                  </span>
                ) : (
                  <NamedChip block={block} />
                )}
              </td>
              <td>{stateWord}</td>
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
