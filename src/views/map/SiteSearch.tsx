import { useState, type JSX } from 'react';
import { useActions, useRunStore, useStepQuery } from '../../app';
import type { Place, SiteId, SiteUsage } from '../../protocol';
import { Button, formatCount, formatNumber } from '../common';

const MOST_SITES_LISTED = 50;

const nameOf = ({ span, code }: SiteUsage): string => (span ? `line ${span.line} ${code}` : code);

function SiteList({ onPick }: { onPick(site: SiteUsage): void }): JSX.Element {
  const [text, setText] = useState('');
  const { data, error } = useStepQuery((api, step) => api.sites(step));
  const wanted = text.trim().toLowerCase();
  const matches = data?.filter((site) => nameOf(site).toLowerCase().includes(wanted)) ?? [];
  const none = data ? 'No block in the heap now was made at such a site.' : 'Counting blocks…';
  return (
    <div className="map-sites stack">
      <input
        type="search"
        aria-label="Line number or code"
        placeholder="Line number or code"
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={({ key }) => key === 'Enter' && matches[0] && onPick(matches[0])}
      />
      {matches.length === 0 && <p className="muted">{error ?? none}</p>}
      <ul aria-label="Allocation sites">
        {matches.slice(0, MOST_SITES_LISTED).map((site) => (
          <li key={site.site}>
            <button type="button" onClick={() => onPick(site)}>
              <span className="muted">{site.span && `line ${site.span.line}`}</span>
              {site.span ? <code>{site.code}</code> : <span>{site.code}</span>}
              <span className="muted numeric">
                {formatCount(site.blocks, 'block')}, {formatCount(site.words, 'word')}
              </span>
            </button>
          </li>
        ))}
      </ul>
      {matches.length > MOST_SITES_LISTED && (
        <p className="muted">
          {formatNumber(matches.length - MOST_SITES_LISTED)} more: type to narrow.
        </p>
      )}
    </div>
  );
}

/** Steps through the blocks that one site made. */
export function SiteMatches({
  site,
  onFound,
}: {
  site: SiteId;
  onFound(place: Place): void;
}): JSX.Element {
  const { api, actions, getState } = useRunStore();
  const [index, setIndex] = useState<number | null>(null);
  const { data } = useStepQuery((api, step) => api.sites(step));
  const usage = data?.find((each) => each.site === site);
  const total = usage?.blocks ?? 0;

  async function visit(offset: 1 | -1): Promise<void> {
    const next = ((index ?? (offset > 0 ? -1 : 0)) + offset + total) % total;
    setIndex(next);
    // If the worker fails, the next snapshot says so.
    const listing = await api.blocksFromSite(getState().step, site, next).catch(() => null);
    const found = listing?.items[0];
    if (!found) return;
    onFound(found.place);
    actions.select(found.block.id);
  }

  const position = index !== null && index < total ? `${formatNumber(index + 1)} of ` : '';
  return (
    <div className="map-matches" role="group" aria-label="Blocks from the site">
      {usage && (
        <code title={nameOf(usage)}>
          {usage.span ? `${usage.span.line}: ${usage.code}` : usage.code}
        </code>
      )}
      <span className="muted numeric">{data && position + formatCount(total, 'block')}</span>
      <Button
        small
        variant="quiet"
        icon="left"
        label="Previous block"
        disabled={!total}
        onClick={() => void visit(-1)}
      />
      <Button
        small
        variant="quiet"
        icon="right"
        label="Next block"
        disabled={!total}
        onClick={() => void visit(1)}
      />
      <Button
        small
        variant="quiet"
        icon="close"
        label="Clear the search"
        onClick={() => actions.setHighlightSite(null)}
      />
    </div>
  );
}

/** Picks out the blocks that one place in the program made. */
export function SiteSearch({ onPicked }: { onPicked(): void }): JSX.Element {
  const { setHighlightSite } = useActions();
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button small icon="search" aria-expanded={open} onClick={() => setOpen(!open)}>
        Find by site
      </Button>
      {open && (
        <SiteList
          onPick={({ site }) => {
            setHighlightSite(site);
            onPicked();
          }}
        />
      )}
    </>
  );
}
