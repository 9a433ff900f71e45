import type { PhaseName } from '../../../protocol';
import { Phase } from '../events';

export const PHASE_NAMES = {
  [Phase.Idle]: 'idle',
  [Phase.Mark]: 'mark',
  [Phase.Clean]: 'clean',
  [Phase.Sweep]: 'sweep',
} as const satisfies Record<Phase, PhaseName>;
