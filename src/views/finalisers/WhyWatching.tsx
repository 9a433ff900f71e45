import { Fragment, type JSX } from 'react';
import { useRun, useStepQuery } from '../../app';
import type { FinaliserCard, Liveness } from '../../protocol';
import { BlockChip, formatNumber, Sentence } from '../common';
import { NEVER_AT_EXIT } from './status';

/** The inspector has the whole path. A card has room for its start. */
const MOST_LINKS = 3;

function Path({ liveness: { root, path } }: { liveness: Liveness }): JSX.Element {
  const between = path.slice(0, -1);
  return (
    <p className="finaliser-path">
      <code>{root?.name ?? 'static data'}</code>
      {between.slice(0, MOST_LINKS).map(({ block, count }) => (
        <Fragment key={block.id}>
          {' → '}
          {count > 1 && `${formatNumber(count)} × `}
          <BlockChip block={block} />
        </Fragment>
      ))}
      {between.length > MOST_LINKS && ' → …'} → the value
    </p>
  );
}

/** Answers "why has my finaliser not run?" for one that is still watching. */
export function WhyWatching({ card }: { card: FinaliserCard }): JSX.Element {
  const ended = useRun(({ snapshot }) => snapshot?.outcome != null);
  const { valueId } = card;
  const { data, error, pending } = useStepQuery(
    (api, step) => api.whyAlive(step, valueId),
    [valueId],
  );
  if (error !== undefined) return <p>Could not trace its value: {error}</p>;
  if (data === undefined) return <p>Tracing its value…</p>;
  if (data === null) return <p>Its value has just been found dead, so it is about to be queued.</p>;
  const isReachable = data.verdict === 'reachable';
  return (
    <div className="finaliser-why" aria-busy={pending}>
      <p>
        <b>Not called: its value {isReachable ? 'is alive' : 'has yet to be found dead'}.</b>{' '}
        <Sentence parts={data.explanation} />
        {ended && isReachable && ` ${NEVER_AT_EXIT}`}
      </p>
      {data.path.length > 1 && <Path liveness={data} />}
    </div>
  );
}
