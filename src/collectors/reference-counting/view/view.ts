/** Reference counting, as replay reads it. */
import type { Recording, ViewParts } from '../../../explain/collector-view';
import { formatNumber } from '../../../protocol/sentence';
import { Colour } from '../../../memory/value';
import { heapSpace } from '../../textbook/view/spaces';
import type { ReferenceCounting } from '../collector';
import { TrialPass } from '../events';
import { MACHINE_EVENTS, eventsOf } from './events';
import { workOf } from './panels';
import { isAtZero, legendOf, stateReader } from './states';

const PASSES: Record<TrialPass, { phase: string; doing: string }> = {
  [TrialPass.Subtract]: { phase: 'subtract', doing: 'on trial: subtracting' },
  [TrialPass.Restore]: { phase: 'restore', doing: 'on trial: restoring' },
  [TrialPass.Free]: { phase: 'free', doing: 'on trial: freeing' },
};

export function viewOf(gc: ReferenceCounting, recording: Recording): ViewParts {
  const { cascade, headers, host, space, trial } = gc;
  return {
    spaces: [
      {
        ...heapSpace(space, 'a block is freed when its count is 0'),
        stateReader: () => stateReader(gc, recording),
        doing: () => (trial.pass === null ? null : PASSES[trial.pass].doing),
        condemned: () => (cascade.isRunning || trial.pass === TrialPass.Free ? 'white' : null),
      },
    ],
    events: eventsOf(gc),
    machineEvents: MACHINE_EVENTS,
    get phase() {
      if (trial.pass !== null) return PASSES[trial.pass].phase;
      return cascade.isRunning ? 'free' : 'idle';
    },
    levels: () => ({ liveWords: gc.usedWords }),
    isCondemned(block) {
      if (!gc.contains(block)) return false;
      if (cascade.isRunning) return isAtZero(gc, block);
      const colour = host.memory.colourOf(block);
      return trial.pass === TrialPass.Free && (colour === Colour.White || colour === Colour.Grey);
    },
    states: () => legendOf(gc),
    mayLeak: true,
    noteOf: (block) => ({ text: formatNumber(headers.countOf(block)), name: 'reference count' }),
    work: (step) => workOf(gc, step),
  };
}
