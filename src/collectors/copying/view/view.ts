/** The copying collector, as replay reads it. */
import type { PanelDescription } from '../../../explain/collector-panels';
import type { StateWords } from '../../../explain/collector-spaces';
import type { ViewParts } from '../../../explain/collector-view';
import { say } from '../../../protocol/sentence';
import { WORD_BYTES } from '../../../memory/value';
import { WEAK_PANEL, type BlockState } from '../../../protocol';
import type { Copying } from '../collector';
import { Stage } from '../events';
import { eventsOf } from './events';
import { copyOf, hasGhosts, isCondemned, queueOf } from './reading';
import { spaceOf } from './spaces';

type States = Partial<Record<BlockState, StateWords>>;

const QUEUE_PANEL = 'Queue';

const AT_REST: States = {
  white: { names: ['in use'], meaning: 'alive or dead: only a collection can tell' },
};

const IN_COLLECTION: States = {
  white: {
    names: ['white: not copied', 'white'],
    meaning: 'not reached so far, and garbage if it never is',
  },
  forwarded: {
    names: ['forwarded: copied away', 'forwarded'],
    meaning: 'what a copied block leaves behind, with the address of its copy',
  },
  grey: {
    names: ['grey: copied', 'grey'],
    meaning: 'between the scan pointer and the free pointer, with fields still to follow',
  },
  black: {
    names: ['black: scanned', 'black'],
    meaning: 'behind the scan pointer, and finished with',
  },
};

const queuePanel = (gc: Copying): PanelDescription => ({
  title: QUEUE_PANEL,
  about: say`The [[grey]] copies, from the [[scan pointer]] to the [[free pointer]]. It takes no
    memory of its own: it is that stretch of [[to-space]].`,
  lists: [
    {
      kind: 'blocks',
      title: 'Grey',
      hint: 'next first',
      entries: queueOf(gc),
      total: gc.cheney.queueLength,
    },
  ],
  whenEmpty: 'No copy is waiting to be scanned.',
  measure: 'grey_blocks',
});

export const viewOf = (gc: Copying): ViewParts => ({
  spaces: [spaceOf(gc, gc.halves.first), spaceOf(gc, gc.halves.second)],
  events: eventsOf(gc),
  get phase() {
    return gc.stage === Stage.Idle ? 'idle' : 'copy';
  },
  // A block and its ghost count as one.
  levels() {
    const { usedWords, sizeWords } = gc.countedHalf;
    return { liveWords: usedWords, freeWords: sizeWords - usedWords };
  },
  get isMoving() {
    return hasGhosts(gc);
  },
  resolve: (word) => (hasGhosts(gc) && word % WORD_BYTES === 0 && gc.cheney.reached(word)) || word,
  copyOf: (block) => copyOf(gc, block),
  isCondemned: (block) => isCondemned(gc, block),
  states: () => (gc.stage === Stage.Idle ? AT_REST : IN_COLLECTION),
  work({ kind, activity }) {
    const panels = [queuePanel(gc)];
    if (kind === 'ephemeronKeep') return { panels, ofStep: WEAK_PANEL, isPressing: true };
    return { panels, ofStep: activity === 'copy' ? QUEUE_PANEL : null };
  },
});
