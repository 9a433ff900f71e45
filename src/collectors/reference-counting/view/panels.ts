import type {
  BlockEntry,
  PanelDescription,
  StepOnShow,
  WorkDescription,
} from '../../../explain/collector-panels';
import { say } from '../../../protocol/sentence';
import { NULL, type Block } from '../../../memory/value';
import { WORK_LIST_PANEL } from '../../textbook/about';
import type { ReferenceCounting } from '../collector';
import { TrialPass } from '../events';
import { EXACT_LISTS } from '../free-lists';

function* lastFirst(blocks: readonly Block[]): Generator<Block> {
  for (let index = blocks.length - 1; index >= 0; index--) yield blocks[index];
}

function zeroPanel({ cascade, counts, headers }: ReferenceCounting): PanelDescription {
  function* entries(): Generator<Block | BlockEntry> {
    if (cascade.dying !== NULL) yield { block: cascade.dying, remark: 'being freed' };
    for (const block of lastFirst(counts.workList)) if (headers.countOf(block) === 0) yield block;
  }
  return {
    title: WORK_LIST_PANEL,
    about: say`Blocks whose [[count]] is zero. Each lets go of what it points to and is freed, which
      may add more. That waits for a [[recount]], in case the stack has picked one up.`,
    lists: [{ kind: 'blocks', title: 'To free', hint: 'next first', entries: entries() }],
    whenEmpty: 'No block is waiting to be freed.',
  };
}

function trialPanel({ trial }: ReferenceCounting): PanelDescription {
  const done = trial.pass === TrialPass.Subtract ? 'subtracted' : 'restored';
  const entries = lastFirst(trial.workList);
  return {
    title: WORK_LIST_PANEL,
    about: say`Blocks of this [[trial deletion]] whose pointers are yet to be ${done}.`,
    lists: [
      {
        kind: 'blocks',
        title: 'To visit',
        hint: 'next first',
        entries,
        total: trial.workList.length,
      },
    ],
    whenEmpty: 'No block is waiting to be visited.',
  };
}

function freeListsPanel({ freeLists }: ReferenceCounting): PanelDescription {
  const lists = Array.from({ length: EXACT_LISTS }, (_, list) => freeLists.blocks(list, list + 1));
  return {
    title: 'Free lists',
    about: say`Each small size has a [[free list]] of its own. A freed block merges with free space
      on either side, and goes to the front of its list, with no search.`,
    lists: [
      { kind: 'free-sizes', lists },
      { kind: 'free-row', entries: freeLists.blocks(EXACT_LISTS) },
    ],
    whenEmpty: 'There is no free block.',
  };
}

export function workOf(gc: ReferenceCounting, { activity }: StepOnShow): WorkDescription {
  const isAtWork = activity === 'trial' || activity === 'free';
  return {
    panels: [activity === 'trial' ? trialPanel(gc) : zeroPanel(gc), freeListsPanel(gc)],
    ofStep: isAtWork || gc.counts.workList.length > 0 ? WORK_LIST_PANEL : null,
    unlessEmpty: !isAtWork,
  };
}
