/** What the map shows in each part of a collection. */
import type { CursorLayout, StateWords } from '../../../explain/collector-spaces';
import type { BlockState, PhaseName } from '../../../protocol';
import { AT_REST_STATES, MARKING_STATES } from '../../textbook/view/marking';
import { allocationCursor } from '../../textbook/view/spaces';
import type { MarkCompact } from '../collector';
import { Pass } from '../events';

interface PassView {
  phase: PhaseName;
  doing: string | null;
  states: Partial<Record<BlockState, StateWords>>;
  cursors(gc: MarkCompact): CursorLayout[];
}

const scanCursor = ({ slider }: MarkCompact): CursorLayout => ({
  key: 'scan',
  name: 'scan cursor',
  meaning: 'This pass has dealt with the blocks before the scan cursor',
  address: slider.scan,
  look: 'progress',
});

const freeCursor = ({ slider }: MarkCompact): CursorLayout => ({
  key: 'free',
  name: 'free cursor',
  meaning: 'The next live block is to go just after the free cursor',
  address: slider.free,
  look: 'frontier',
});

const SLIDING_STATES = {
  black: { names: ['black: alive', 'black'], meaning: 'marked, and still at its old address' },
  free: { names: ['gap: free', 'gap'], meaning: 'no live block is here, so one may slide over it' },
} satisfies PassView['states'];

export const PASS_VIEWS: Record<Pass, PassView> = {
  [Pass.None]: {
    phase: 'idle',
    doing: null,
    states: AT_REST_STATES,
    cursors: ({ space }) => [allocationCursor(space)],
  },
  [Pass.Mark]: {
    phase: 'mark',
    doing: 'program stopped, marking',
    states: MARKING_STATES,
    cursors: () => [],
  },
  [Pass.Addresses]: {
    phase: 'addresses',
    doing: 'pass 1 of 3: new addresses',
    states: {
      ...SLIDING_STATES,
      white: { names: ['white: dead', 'white'], meaning: 'marking did not reach it' },
    },
    cursors: (gc) => [scanCursor(gc), freeCursor(gc)],
  },
  [Pass.Pointers]: {
    phase: 'pointers',
    doing: 'pass 2 of 3: updating pointers',
    states: SLIDING_STATES,
    cursors: (gc) => [scanCursor(gc)],
  },
  [Pass.Moves]: {
    phase: 'moves',
    doing: 'pass 3 of 3: moving blocks',
    states: {
      ...SLIDING_STATES,
      white: {
        names: ['white: in place', 'white'],
        meaning: 'at its new address, and ready for the next marking',
      },
    },
    cursors: (gc) => [scanCursor(gc), freeCursor(gc)],
  },
};
