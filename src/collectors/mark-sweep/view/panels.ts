/** The work list and the free list, and which of them a step is about. */
import type {
  PanelDescription,
  StepOnShow,
  WorkDescription,
} from '../../../explain/collector-panels';
import { say } from '../../../protocol/sentence';
import { WEAK_PANEL } from '../../../protocol';
import { WORK_LIST_PANEL } from '../../textbook/about';
import { workListPanel } from '../../textbook/view/marking';
import type { MarkSweep } from '../collector';
import { lossOf } from './reading';

const FREE_LIST_PANEL = 'Free list';
const WEAK_KINDS = ['ephemeronKeep', 'weakMark', 'weakClear'];
const FREEING_KINDS = ['sweepFree', 'sweepMerge', 'heapGrow'];

const freeListPanel = ({ freeList }: MarkSweep): PanelDescription => ({
  title: FREE_LIST_PANEL,
  about: say`The [[holes|hole]], in address order. A new block is cut from the first that is large enough.`,
  lists: [{ kind: 'free-row', entries: freeList }],
  whenEmpty: 'No hole has room for a block.',
  summary: (_count, total) => (total === 1 ? '1 hole' : `${total} holes`),
});

function panelOf(gc: MarkSweep, { kind, activity }: StepOnShow): string | null {
  if (WEAK_KINDS.includes(kind)) return WEAK_PANEL;
  if (activity === 'sweep' || kind === 'fragmented' || kind === 'heapGrow') return FREE_LIST_PANEL;
  return (gc.isMarking || activity === 'mark') && lossOf(gc) === null ? WORK_LIST_PANEL : null;
}

export function describeWork(gc: MarkSweep, step: StepOnShow): WorkDescription {
  const ofStep = panelOf(gc, step);
  return {
    panels: [workListPanel(gc.marker), freeListPanel(gc)],
    ofStep,
    isPressing: ofStep === WEAK_PANEL,
    freeRole: FREEING_KINDS.includes(step.kind) ? 'made' : undefined,
  };
}
