import { useRef, type JSX } from 'react';
import { useRunQuery } from '../../app';
import type { BlockId, Step } from '../../protocol';
import { Sentence, StepLink, Term } from '../common';
import { arrivalOf, type ArrivalStory } from './history';
import { Failure, Part } from './parts';

/** Why an old block is in the major heap, in the sentence of the step that put it there. */
export function Arrival(props: { id: BlockId; bornAt: Step; event: string }): JSX.Element {
  const { id, bornAt, event } = props;
  // The query is repeated as the run grows, but the past stays as it is.
  const known = useRef<ArrivalStory | null>(null);
  const { data, error } = useRunQuery(
    async (api) => (known.current ??= await arrivalOf(api, id, bornAt, event)),
  );
  if (!data) return <Failure error={error} />;
  const isPromoted = data.way === 'promoted';
  return (
    <Part
      title={isPromoted ? 'Why it was promoted' : 'Why it was never young'}
      aside={<StepLink step={data.step} />}
    >
      <p>
        {isPromoted && (
          <>
            A <Term term="minor-collection">minor collection</Term> came
            {data.variable === null ? (
              ' upon it'
            ) : (
              <>
                {' '}
                while <code>{data.variable}</code> led to it
              </>
            )}
            .{' '}
          </>
        )}
        <Sentence parts={data.narration} />
      </p>
    </Part>
  );
}
