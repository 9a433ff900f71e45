import type { JSX } from 'react';
import { useActions } from '../../app';
import type { Step } from '../../protocol';
import { Button } from './Button';
import { formatNumber } from './format';

/** "step 212", which goes there. */
export function StepLink({ step }: { step: Step }): JSX.Element {
  const { seek } = useActions();
  return (
    <Button variant="link" onClick={() => void seek(step)}>
      step {formatNumber(step)}
    </Button>
  );
}
