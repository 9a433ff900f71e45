import type { JSX, ReactNode } from 'react';
import { useRunQuery } from '../../app';
import type { BlockId, Life } from '../../protocol';
import { BlockChip, Sentence, StepLink } from '../common';
import { recall } from './history';
import { Failure, Head, Part } from './parts';

interface AbsentProps {
  id: BlockId;
  status: 'unborn' | 'gone';
  life: Life | undefined;
  children: ReactNode;
}

/** The selected block at a step before its birth, or after its death. */
export function Absent({ id, status, life, children }: AbsentProps): JSX.Element {
  const step = (status === 'gone' ? life?.diedAt : life?.events[0]?.step) ?? null;
  const { data, error } = useRunQuery(step === null ? null : (api) => recall(api, step, id), [
    step,
  ]);
  const story = data?.step === step ? data : undefined;
  return (
    <>
      <Head>
        {story?.block && <BlockChip inert block={{ ...story.block, state: 'unused' }} />}
        <span className="muted">not in the heap now</span>
      </Head>
      <div className="inspector-body">
        <Part
          title={status === 'gone' ? 'It is gone' : 'It is not made yet'}
          aside={step !== null && <StepLink step={step} />}
        >
          <Failure error={error} />
          {story && (
            <p>
              <Sentence parts={story.narration} />
            </p>
          )}
        </Part>
        {children}
      </div>
    </>
  );
}
