import type { JSX } from 'react';
import type { Pacing, SliceArithmetic } from '../../protocol';
import { formatCount, formatPercent, StepLink, Term } from '../common';
import { termsOf } from './ledger';

/** As a caption would say it. The ledger has the decimals. */
const roughly = (share: number): string =>
  formatPercent(share < 0.01 ? share : Math.round(share * 100) / 100);

/** The slice's one figure, and the sum that it comes from. */
export function Headline({
  slice,
  pacing,
}: {
  slice: SliceArithmetic;
  pacing: Pacing;
}): JSX.Element {
  const { phase, workWords, step, share } = slice;
  return (
    <div>
      <p className="pacing-headline">
        <b className="numeric">{roughly(share)}</b>
        <span>
          of a cycle for the <Term term="slice">slice</Term> at <StepLink step={step} />,<br />{' '}
          which{' '}
          {phase === 'idle' ? 'starts a cycle' : `may ${phase} ${formatCount(workWords, 'word')}`}.
        </span>
      </p>
      <p className="pacing-terms">
        {termsOf(slice, pacing.buckets.length).map(({ sign, share, cause }) => (
          <span key={cause}>
            {sign || '='} <b className="numeric">{roughly(share)}</b> {cause}{' '}
          </span>
        ))}
      </p>
      {pacing.credit > 0 && (
        <p>
          <Term term="credit">Credit</Term> in hand:{' '}
          <b className="numeric">{roughly(pacing.credit)}</b>
        </p>
      )}
    </div>
  );
}
