import { useState, type JSX } from 'react';
import { flushSync } from 'react-dom';
import { closeDialog, collectorOf, useRun } from '../../app';
import { Dialog } from '../common';
import { Definition } from './Definition';
import { UNFETCHED, useGlossary } from './hooks';
import './glossary.css';

export default function GlossaryDialog(): JSX.Element | null {
  const glossary = useGlossary(useRun(collectorOf));
  const [query, setQuery] = useState('');
  if (glossary === null) return null;
  const entries = Object.entries(glossary === 'failed' ? {} : glossary);
  const wanted = query.trim().toLowerCase();
  const has = (text: string): number => Number(text.toLowerCase().includes(wanted));
  const shown = entries
    .filter(([, { title, text }]) => has(title) || has(text))
    .sort(([, a], [, b]) => has(b.title) - has(a.title) || a.title.localeCompare(b.title, 'en'));

  function follow(term: string): void {
    flushSync(() => setQuery(''));
    document.getElementById(`glossary-${term}`)?.focus();
  }

  return (
    <Dialog title="Glossary" wide onClose={closeDialog}>
      <input
        type="search"
        className="glossary-search"
        aria-label="Find a term"
        placeholder="Find a term"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      {shown.length === 0 && (
        <p className="muted">
          {glossary === 'failed' ? UNFETCHED : `No entry mentions “${query}”.`}
        </p>
      )}
      <dl className="glossary-list">
        {shown.map(([key, entry]) => (
          <div key={key} id={`glossary-${key}`} tabIndex={-1}>
            <dt>{entry.title}</dt>
            <dd>
              <Definition entry={entry} onFollow={follow} />
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
