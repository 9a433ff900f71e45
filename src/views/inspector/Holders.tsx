import { useState, type JSX } from 'react';
import { useStepQuery } from '../../app';
import { Button, formatCount, formatNumber } from '../common';
import { Failure, RootPill } from './parts';
import { rankHolders, type Bar } from './ranking';
import { useMustWait } from './use-must-wait';

/** The card keeps room for this many, so that what is below it holds still during play. */
const SHOWN_AT_FIRST = 4;

/** With nothing selected: the roots, by how much memory each keeps alive. */
export function Holders(): JSX.Element {
  const waits = useMustWait();
  const [showsAll, setShowsAll] = useState(false);
  const { data, error, pending } = useStepQuery(waits ? null : (api, step) => api.holders(step));
  const bars = rankHolders(data ?? [], showsAll ? Infinity : SHOWN_AT_FIRST);
  let note = 'No variable holds a block at this step.';
  if (!data || pending)
    note = waits ? 'Pause to rank the variables of a heap this large.' : 'Looking…';
  return (
    <div className="inspector-body inspector-idle">
      <h2>Which variable holds the memory?</h2>
      <Failure error={error} />
      <div className="inspector-ranking">
        {bars.length === 0 && !error && <p className="muted">{note}</p>}
        {bars.length > 0 && (
          <ol aria-label="Roots, by the words they keep alive">
            {bars.map((bar) => (
              <Row key={bar.holder.root.key} bar={bar} />
            ))}
          </ol>
        )}
      </div>
      <p className="inspector-key muted">
        <span data-share="alone">words it alone holds</span>
        <span data-share="shared">shared</span>
        {data && data.length > SHOWN_AT_FIRST && (
          <Button small variant="link" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'fewer' : 'more'}
          </Button>
        )}
      </p>
      <p className="muted">Click any block to see why it is alive.</p>
    </div>
  );
}

function Row({ bar }: { bar: Bar }): JSX.Element {
  const { root, group, reachedWords } = bar.holder;
  const shares = `${formatNumber(reachedWords - bar.sharedWords)} alone, ${formatNumber(bar.sharedWords)} shared`;
  return (
    <li title={`${root.name} (${group}) reaches ${formatCount(reachedWords, 'word')}: ${shares}`}>
      <RootPill root={root} />
      <span className="inspector-bar" role="img" aria-label={shares}>
        <span data-share="alone" style={{ width: `${100 * bar.alone}%` }} />
        <span data-share="shared" style={{ width: `${100 * bar.shared}%` }} />
      </span>
      <span className="numeric">{formatNumber(reachedWords)}</span>
    </li>
  );
}
