import { useEffect, useState } from 'react';
import { messageOf } from '../../../app';
import type { Side } from '../../../app/compare';
import { isSameProgram } from '../../../app/comparing/rivals';
import { MAX_COSTED_POSITION, type Costs } from '../../../protocol';
import { useEachSide } from '../each-side';

export interface Measured {
  costs: Costs | null;
  error?: string;
}

/**
 * Each side's costs, measured once no first pass is running. All are measured as far as the same
 * position: that of the run that was stopped soonest, if any was.
 */
export function useCosts(sides: readonly Side[]): Measured[] {
  const limits = useEachSide(sides, ({ progress, status }) => {
    if (status !== 'idle' || progress?.state === 'running') return null;
    return progress?.state === 'paused' ? progress.lastPosition : MAX_COSTED_POSITION;
  });
  const revisions = useEachSide(sides, (state) =>
    isSameProgram(state, sides[0].store.getState()) ? state.revision : null,
  );
  const until = limits.includes(null) ? null : Math.min(...(limits as number[]));
  const [answers, setAnswers] = useState<Record<number, Measured & { question: string }>>({});

  useEffect(() => {
    if (until === null) return;
    let isWanted = true;
    sides.forEach(({ key, store }, index) => {
      if (revisions[index] === null) return;
      const keep = (measured: Measured): void => {
        const question = `${revisions[index]} ${until}`;
        if (isWanted) setAnswers((old) => ({ ...old, [key]: { ...measured, question } }));
      };
      store.api.costs(until).then(
        (costs) => keep({ costs }),
        (error: unknown) => keep({ costs: null, error: messageOf(error) }),
      );
    });
    return () => void (isWanted = false);
  }, [sides, revisions, until]);

  return sides.map(({ key }, index) =>
    answers[key]?.question === `${revisions[index]} ${until}` ? answers[key] : { costs: null },
  );
}
