import type { JSX } from 'react';
import type { SliceAccount, Step } from '../../protocol';
import { Sentence, StepLink, Term } from '../common';

/** The slice's one figure, and the sum that it comes from. */
export function Headline({ slice, step }: { slice: SliceAccount; step: Step }): JSX.Element {
  const { figure, unit, outcome, terms, inHand } = slice;
  return (
    <div>
      <p className="pacing-headline">
        <b className="numeric">{figure}</b>
        <span>
          {unit} for the <Term term="slice">slice</Term> at <StepLink step={step} />,<br /> which{' '}
          {outcome}.
        </span>
      </p>
      <p className="pacing-terms">
        {terms.map(({ sign, figure, cause }) => (
          <span key={cause}>
            {sign || '='} <b className="numeric">{figure}</b> {cause}{' '}
          </span>
        ))}
      </p>
      {inHand && (
        <p>
          <Sentence parts={inHand.name} />: <b className="numeric">{inHand.figure}</b>
        </p>
      )}
    </div>
  );
}
