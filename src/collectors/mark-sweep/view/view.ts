/** Mark-sweep, as replay reads it. */
import type { ShownStep, SpaceView, StateWords } from '../../../explain/collector-spaces';
import type { Recording, ViewParts } from '../../../explain/collector-view';
import { NULL } from '../../../memory/value';
import type { BlockState } from '../../../protocol';
import { AT_REST_STATES, MARKING_STATES, colourState } from '../../textbook/view/marking';
import { heapSpace } from '../../textbook/view/spaces';
import type { MarkSweep } from '../collector';
import { eventsOf } from './events';
import { describeWork } from './panels';
import { isCondemned, lossOf, phaseOf } from './reading';

type States = Partial<Record<BlockState, StateWords>>;

const STATES: States = {
  ...MARKING_STATES,
  free: { names: ['hole: free', 'hole'], meaning: 'room for new blocks; its header is blue' },
  fragment: { names: ['fragment'], meaning: 'one free word, too small for the free list' },
  leaked: {
    names: ['lost: reachable, but not marked', 'lost'],
    meaning: 'the program can reach it, but marking has missed it',
  },
};

const STATES_IN: Record<ReturnType<typeof phaseOf>, States> = {
  idle: { ...STATES, ...AT_REST_STATES },
  mark: STATES,
  sweep: {
    ...STATES,
    white: {
      names: ['white: dead, or already swept', 'white'],
      meaning: 'dead if the sweep has yet to reach it; otherwise ready for the next marking',
    },
  },
};

const SWEEP_CURSOR = {
  key: 'sweep',
  name: 'sweep cursor',
  meaning: 'The blocks before the cursor have been swept',
  look: 'progress',
} as const;

function doing(gc: MarkSweep, { activity, kind }: ShownStep): string | null {
  if (lossOf(gc) !== null) return 'a live block was missed';
  if (kind === 'collectionEnd') return 'collected';
  if (kind === 'fragmented') return 'fragmented';
  if (activity === 'sweep') return 'program stopped, sweeping';
  if (activity === 'mark' && kind !== 'turnEnd') return 'program stopped, marking';
  return gc.isMarking ? 'half marked, program running' : null;
}

const spaceOf = (gc: MarkSweep): SpaceView => ({
  ...heapSpace(gc.space, 'blocks stay where they are made'),
  stateReader() {
    const lost = lossOf(gc)?.block;
    return (block) => (block === lost ? 'leaked' : colourState(gc.host.memory, block));
  },
  cursors: () =>
    gc.sweeper.cursor === NULL ? [] : [{ ...SWEEP_CURSOR, address: gc.sweeper.cursor }],
  doing: (step) => doing(gc, step),
  condemned: ({ kind }) => (kind === 'sweepStart' ? 'white' : null),
});

export const viewOf = (gc: MarkSweep, recording: Recording): ViewParts => ({
  spaces: [spaceOf(gc)],
  events: eventsOf(gc, recording),
  get phase() {
    return phaseOf(gc);
  },
  levels: () => ({ liveWords: gc.usedWords }),
  isCondemned: (block) => isCondemned(gc, block),
  states: ({ kind }) => STATES_IN[kind === 'collectionStart' ? 'mark' : phaseOf(gc)],
  work: (step) => describeWork(gc, step),
});
