import { useState, type JSX } from 'react';
import { flushSync } from 'react-dom';
import { closeDialog } from '../../app';
import { Dialog } from '../common';
import { Definition } from './Definition';
import { ENTRIES } from './entries';
import './glossary.css';

const SORTED = Object.entries(ENTRIES).sort(([, a], [, b]) => a.title.localeCompare(b.title, 'en'));

export default function GlossaryDialog(): JSX.Element {
  const [query, setQuery] = useState('');
  const wanted = query.trim().toLowerCase();
  const has = (text: string): number => Number(text.toLowerCase().includes(wanted));
  const shown = SORTED.filter(([, { title, text }]) => has(title) || has(text)).sort(
    ([, a], [, b]) => has(b.title) - has(a.title),
  );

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
      {shown.length === 0 && <p className="muted">No entry mentions “{query}”.</p>}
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
