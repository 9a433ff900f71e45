import { useId, useState, type FormEvent, type JSX } from 'react';
import { closeDialog } from '../../app';
import { keyOf } from '../../practice/core/names';
import { ABOUT } from '../../practice/kinds/about';
import {
  fileNameOfMoves,
  MAX_ENTRIES,
  MAX_NAME_LETTERS,
  textOfMoves,
  type Work,
} from '../../practice/lecturer/moves';
import { readEntries, readResults } from '../../practice/progress';
import { usePractice } from '../../practice/session';
import { Button, Callout, Dialog, download } from '../common';
import './lecturer.css';
import { keepName, readName } from './student';

function standingOf({ id, entries }: Work, solved: string[]): string {
  if (entries.length > MAX_ENTRIES) return 'too many moves to mark: start it again';
  if (solved.includes(keyOf(id))) return 'solved';
  return entries.length > 0 ? 'not finished' : 'not started';
}

function Contents({ works }: { works: Work[] }): JSX.Element {
  const solved = readResults().flatMap(({ id, isSolved }) => (isSolved ? keyOf(id) : []));
  return (
    <ol className="hand-in-list" aria-label="Exercises in the file">
      {works.map((work) => (
        <li key={keyOf(work.id)}>
          {ABOUT[work.id.kind].title}, level {work.id.level}:{' '}
          <strong>{standingOf(work, solved)}</strong>
        </li>
      ))}
    </ol>
  );
}

/** For the open set, or else the open exercise. */
export default function HandInDialog(): JSX.Element {
  const formId = useId();
  const { id, set } = usePractice(({ sitting }) => sitting) ?? {};
  const [name, setName] = useState(readName);
  const [outcome, setOutcome] = useState<{ fileName: string } | 'unnamed' | null>(null);
  const ids = set?.exercises ?? (id ? [id] : []);
  const works = ids.map((each): Work => ({ id: each, entries: readEntries(each) }));

  function type(text: string): void {
    setName(text);
    setOutcome(null);
    keepName(text);
  }

  function save(event: FormEvent): void {
    event.preventDefault();
    if (name.trim() === '') return setOutcome('unnamed');
    const title = set?.title ?? '';
    const fileName = fileNameOfMoves(name, set ? title : keyOf(ids[0]));
    const text = textOfMoves({ name: name.trim(), title, works });
    download(fileName, new Blob([text], { type: 'application/json' }));
    setOutcome({ fileName });
  }

  const footer = (
    <Button
      type="submit"
      form={formId}
      variant="primary"
      icon="download"
      disabledBecause={works.length === 0 && 'Open an exercise first.'}
    >
      Save the file
    </Button>
  );
  return (
    <Dialog title="Save my moves" onClose={closeDialog} footer={footer}>
      <form id={formId} className="lecturer" onSubmit={save}>
        <label className="lecturer-field">
          Your name
          <input
            value={name}
            maxLength={MAX_NAME_LETTERS}
            autoComplete="name"
            aria-invalid={outcome === 'unnamed'}
            onChange={({ target }) => type(target.value)}
          />
        </label>
        <Contents works={works} />
        <p className="muted">
          The file holds your name and your latest attempt at each, with its mistakes and hints.
          Nothing is uploaded: hand it in as your lecturer has asked.
        </p>
        {outcome === 'unnamed' && (
          <Callout tone="error" role="alert">
            Type your name first, so that the marks can be given to you.
          </Callout>
        )}
        {outcome !== null && outcome !== 'unnamed' && (
          <Callout tone="success" role="status">
            Look for {outcome.fileName} among your downloads.
          </Callout>
        )}
      </form>
    </Dialog>
  );
}
