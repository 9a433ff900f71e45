import { useEffect, useMemo, type JSX } from 'react';
import { useRun, useRunStore } from '../../app';
import { isSolved, stateOf } from '../../practice/core/attempt';
import { makeEntry, usePractice } from '../../practice/session';
import { BoardView } from '../board';
import { Callout } from '../common';

export function ExerciseStage(): JSX.Element {
  const attempt = usePractice((state) => state.attempt);
  const failure = usePractice((state) => state.failure);
  const isDownloading = useRun(({ status }) => status === 'downloading');
  const { actions } = useRunStore();
  const scene = useMemo(() => attempt?.puzzle.scene(stateOf(attempt)), [attempt]);
  const { board, step } = scene ?? {};
  useEffect(() => {
    if (step !== undefined) void actions.seek(step);
  }, [actions, step]);
  if (failure) return <Callout tone="error">The exercise could not be made. {failure}</Callout>;
  if (!attempt || !board) {
    return (
      <p className="practice-waiting muted">
        {isDownloading ? 'Downloading the OCaml compiler…' : 'Running the exercise’s program…'}
      </p>
    );
  }
  const { reply } = attempt;
  return (
    <BoardView
      board={board}
      lit={reply?.lit}
      tone={reply?.tone}
      onMove={isSolved(attempt) ? undefined : makeEntry}
    />
  );
}
