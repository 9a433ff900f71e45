import { useRef, type JSX } from 'react';
import { collectorOf, useRun, useRunQuery } from '../../app';
import { detailsOf } from '../../app/details';
import type { BlockId, Step } from '../../protocol';
import { sentenceOf } from '../../protocol/format';
import { Sentence, StepLink } from '../common';
import { arrivalOf, type ArrivalStory } from './history';
import { Failure, Part } from './parts';

/** Why a block is old, in the sentence of the step that put it there. */
export function Arrival(props: { id: BlockId; bornAt: Step; event: string }): JSX.Element {
  const { id, bornAt, event } = props;
  // The query is repeated as the run grows, but the past stays as it is.
  const known = useRef<ArrivalStory | null>(null);
  const about = useRun(collectorOf);
  // The words come with the story, so that the rest of the inspector does not wait for them.
  const query = useRunQuery(async (api) => ({
    story: (known.current ??= await arrivalOf(api, id, bornAt, event)),
    words: (await detailsOf(about)).promotion,
  }));
  const { story: data, words } = query.data ?? {};
  if (!data || !words) return <Failure error={query.error} />;
  const isPromoted = data.way === 'promoted';
  return (
    <Part title={isPromoted ? words.promoted : words.bornOld} aside={<StepLink step={data.step} />}>
      <p>
        {isPromoted && (
          <>
            <Sentence parts={sentenceOf(words.collection)} /> came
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
