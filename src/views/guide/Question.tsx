import { useEffect, useId, type JSX, type ReactNode } from 'react';
import { useRunStore } from '../../app';
import type { Prediction } from '../../lessons/format';
import type { Scene } from '../../lessons/reading/reader';
import { answerWith, choose, revealBlocks } from '../../lessons/session';
import { useLesson, type Answer } from '../../lessons/state';
import { Button, Icon, Sentence } from '../common';
import { Words } from './Prose';

interface QuestionProps<Kind = Prediction['kind']> {
  prediction: Prediction & { kind: Kind };
  /** Null while the run on show is not the lesson's. */
  scene: Scene | null;
}

const useAnswer = (): Answer | undefined => useLesson(({ answers, index }) => answers[index]);

function Choices({ prediction, scene }: QuestionProps<'choice'>): JSX.Element[] {
  const name = useId();
  const answer = useAnswer();
  const chosen = answer?.kind === 'choice' ? answer : undefined;
  return prediction.choices.map(({ content }, index) => {
    const isChosen = chosen?.choice === index;
    return (
      <label key={index} className="guide-choice" data-right={isChosen ? chosen.right : undefined}>
        <input
          type="radio"
          name={name}
          checked={isChosen}
          disabled={!scene}
          onChange={() => choose(index)}
        />
        <span>
          <Words content={content} />
        </span>
      </label>
    );
  });
}

/** Until it is answered, selecting a block in any view is an answer. */
function useClicks(isListening: boolean): void {
  const store = useRunStore();
  useEffect(() => {
    if (!isListening) return;
    return store.subscribe(({ selection }, before) => {
      if (selection !== null && selection !== before.selection) void answerWith(store, selection);
    });
  }, [store, isListening]);
}

function verdict(answer: Answer): ReactNode {
  if (answer.kind !== 'shown') {
    if (!answer.reason) return <strong>Right. Next shows why.</strong>;
    return (
      <>
        <strong>Not quite.</strong> <Sentence parts={answer.reason} />
      </>
    );
  }
  if (answer.blocks === 0) return 'No block on the map fits.';
  return answer.blocks === 1 ? 'It is outlined now.' : 'They are outlined now.';
}

export function Question({ prediction, scene }: QuestionProps): JSX.Element {
  const store = useRunStore();
  const titleId = useId();
  const answer = useAnswer();
  const isRight = answer?.kind === 'shown' ? undefined : answer?.right;
  const awaitsClick = prediction.kind === 'click' && answer?.kind !== 'shown' && !isRight;
  useClicks(awaitsClick && scene !== null);
  return (
    <div className="guide-question" role="group" aria-labelledby={titleId}>
      <p className="guide-ask">
        <span id={titleId}>
          <Words content={prediction.question} blocks={scene?.blocks} />
        </span>
        {awaitsClick && (
          <>
            {' '}
            <span className="guide-hint">
              <span className="muted">Click the block.</span>{' '}
              <Button variant="link" disabled={!scene} onClick={() => void revealBlocks(store)}>
                Show me
              </Button>
            </span>
          </>
        )}
      </p>
      {prediction.kind === 'choice' && (
        <div className="guide-choices">
          <Choices prediction={prediction} scene={scene} />
        </div>
      )}
      <p className="guide-verdict" data-right={isRight} data-answered={answer && ''}>
        {isRight && <Icon name="check" />}
        {answer && <span>{verdict(answer)}</span>}
      </p>
    </div>
  );
}
