/** The two heaps, as the map draws them. */
import type { CursorLayout, ShownStep, SpaceView } from '../../../explain/collector-spaces';
import type { Recording } from '../../../explain/collector-view';
import { Phase } from '../events';
import { isForwarded } from '../../common/forwarding';
import type { Ocaml4Parts } from '../parts';
import { oldStates } from './states';

/** The allocation pointer is near the trigger when less than this share of the heap lies between. */
const NEAR_TRIGGER = 1 / 16;

function youngCursors({ minor }: Ocaml4Parts, { activity, kind }: ShownStep): CursorLayout[] {
  const { start, end, pointer, trigger } = minor;
  // At the start the trigger is only the end of the room. Half-way, it explains a slice.
  const isNear = trigger > start && pointer - trigger <= (end - start) * NEAR_TRIGGER;
  const telling = isNear && (activity === 'program' || kind === 'sliceStart');
  return [
    {
      key: 'allocation',
      name: 'allocation pointer',
      meaning: 'The next block goes just before the allocation pointer',
      address: pointer,
      look: 'frontier',
      direction: 'down',
      telling,
    },
    {
      key: 'trigger',
      name: 'trigger',
      meaning: 'When the allocation pointer reaches the trigger, the collector gets a turn',
      address: trigger,
      look: 'limit',
      direction: 'down',
      telling,
    },
  ];
}

export const minorSpace = (gc: Ocaml4Parts): SpaceView => ({
  area: 'minor',
  title: 'Minor heap',
  purpose: 'new blocks start here',
  regions() {
    const { start, pointer, end } = gc.minor;
    return [{ start, end, used: { start: pointer, end } }];
  },
  stateReader: () => (block) => (isForwarded(gc.memory, block) ? 'forwarded' : 'young'),
  cursors: (step) => youngCursors(gc, step),
  doing({ activity, kind }) {
    if (kind === 'minorSurvivors') return 'what was not copied is garbage';
    if (kind === 'minorEnd') return 'emptied';
    return activity === 'minor' ? 'being collected' : null;
  },
  condemned: ({ kind }) => (kind === 'minorSurvivors' ? 'young' : null),
});

const UNDER_WAY = {
  [Phase.Mark]: { atWork: 'being marked', paused: 'marking paused' },
  [Phase.Clean]: { atWork: 'being cleaned', paused: 'cleaning paused' },
  [Phase.Sweep]: { atWork: 'being swept', paused: 'sweeping paused' },
};

const SWEEP_CURSOR = {
  key: 'sweep',
  name: 'sweep cursor',
  meaning: 'The blocks before the cursor have been swept',
  look: 'progress',
} as const;

export const majorSpace = (gc: Ocaml4Parts, recording: Recording): SpaceView => ({
  area: 'major',
  title: 'Major heap',
  purpose: 'survivors move here',
  regions: () => gc.major.chunks,
  regionNoun: 'chunk',
  stateReader: () => oldStates(gc, recording),
  cursors: () =>
    gc.cycle.phase === Phase.Sweep ? [{ ...SWEEP_CURSOR, address: gc.sweeper.cursor }] : [],
  doing({ activity, kind }) {
    const { phase } = gc.cycle;
    if (kind === 'compactEnd') return 'compacted';
    if (kind === 'cycleEnd') return 'cycle finished';
    if (activity === 'compact') return 'being compacted';
    if (activity === 'minor' && kind !== 'minorEnd') return 'taking in survivors';
    if (phase === Phase.Idle) return null;
    return UNDER_WAY[phase][['mark', 'clean', 'sweep'].includes(activity) ? 'atWork' : 'paused'];
  },
});
