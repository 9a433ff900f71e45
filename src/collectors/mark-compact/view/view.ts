/** Mark-compact, as replay reads it. */
import type { ShownStep, SpaceView } from '../../../explain/collector-spaces';
import type { ViewParts } from '../../../explain/collector-view';
import { NULL } from '../../../memory/value';
import { WEAK_PANEL } from '../../../protocol';
import { WORK_LIST_PANEL } from '../../textbook/about';
import { colourState, workListPanel } from '../../textbook/view/marking';
import { heapSpace } from '../../textbook/view/spaces';
import type { MarkCompact } from '../collector';
import { Pass } from '../events';
import { EVENTS } from './events';
import { PASS_VIEWS } from './passes';
import { destinationOf, isCondemned } from './reading';

const passAt = ({ slider }: MarkCompact, { kind }: ShownStep): Pass =>
  kind === 'collectionStart' ? Pass.Mark : slider.pass;

const spaceOf = (gc: MarkCompact): SpaceView => ({
  ...heapSpace(gc.space, 'blocks lie in the order of their making'),
  isNumbered: true,
  stateReader: () => (block) => colourState(gc.host.memory, block),
  cursors: () => PASS_VIEWS[gc.slider.pass].cursors(gc),
  doing: (step) =>
    PASS_VIEWS[passAt(gc, step)].doing ?? (step.activity === 'moves' ? 'compacted' : null),
  condemned: () => (gc.slider.pass === Pass.Addresses ? 'white' : null),
});

export const viewOf = (gc: MarkCompact): ViewParts => ({
  spaces: [spaceOf(gc)],
  events: EVENTS,
  get phase() {
    return PASS_VIEWS[gc.slider.pass].phase;
  },
  levels: () => ({ liveWords: gc.usedWords }),
  get isMoving() {
    return gc.slider.pass >= Pass.Pointers;
  },
  resolve: (word) => gc.slider.updatedPointers.resolve(word),
  withoutFlags: (word) => gc.slider.updatedPointers.withoutFlag(word),
  isCondemned: (block) => isCondemned(gc, block),
  states: (step) => PASS_VIEWS[passAt(gc, step)].states,
  noteOf(block) {
    const destination = destinationOf(gc, block);
    return destination === NULL ? null : { destination };
  },
  work({ kind, activity }) {
    const panels = [workListPanel(gc.marker)];
    if (kind === 'ephemeronKeep') return { panels, ofStep: WEAK_PANEL, isPressing: true };
    return { panels, ofStep: activity === 'mark' ? WORK_LIST_PANEL : null };
  },
});
