/** What the collector will do next, and which of the panels a step is about. */
import type {
  BlockEntry,
  BlockListing,
  PanelDescription,
  StepOnShow,
  WorkDescription,
} from '../../../../explain/collector-panels';
import { formatNumber, say } from '../../../../protocol/sentence';
import { WORD_BYTES } from '../../../../memory/value';
import { PACING_PANEL, WEAK_PANEL } from '../../../../protocol';
import {
  COPIES,
  copiesPanel,
  REMEMBERED,
  rememberedPanel,
} from '../../../generational/view/panels';
import type { DomainState, MarkStack } from '../../domain-state';
import { SliceReason } from '../../events';
import { markStackEntries } from '../../mark-stack';
import type { Ocaml5Parts } from '../../parts';
import { takeCensus } from '../census';
import { hasDomains, slotsIn } from '../reading';
import { COLOURS, coloursPanel } from './colours';
import { POOLS, poolsPanel } from './pools';

const MARKING = 'Mark stack';

function* fromTheTop(stack: MarkStack): Generator<BlockEntry> {
  for (const { block, next } of markStackEntries(stack)) {
    const field = (next - block) / WORD_BYTES;
    yield field > 0 ? { block, remark: `from field ${formatNumber(field)}` } : { block };
  }
}

function markingPanel(gc: Ocaml5Parts): PanelDescription {
  const stackOf = ({ id, markStack }: DomainState): BlockListing => ({
    kind: 'blocks',
    title: hasDomains(gc) ? `Domain ${id}` : 'Stack',
    hint: 'top first',
    entries: fromTheTop(markStack),
    total: markStack.count,
  });
  const isCompressed = gc.domains.all.some(({ markStack }) => markStack.runs.length > 0);
  const more = isCompressed
    ? ' More fields wait in compressed form, and their blocks are drawn black.'
    : '';
  return {
    title: MARKING,
    about: say`The [[grey]] blocks. A block that has just been found waits in a short queue, still [[unmarked]];
      roots and half-scanned blocks wait on a domain’s stack.${more}`,
    lists: [
      { kind: 'blocks', title: 'Queue', hint: 'next first', entries: gc.marker.queued() },
      ...gc.domains.all.map(stackOf),
    ],
    whenEmpty: 'No grey block is waiting to be scanned.',
    measure: 'grey_blocks',
  };
}

type ByName = Readonly<Record<string, string | undefined>>;

const PANEL_OF_EVENT: ByName = {
  remember: REMEMBERED,
  barrierMark: MARKING,
  ephemeronRound: WEAK_PANEL,
  ephemeronKeep: WEAK_PANEL,
  weakMark: WEAK_PANEL,
  poolsOrphaned: POOLS,
};

/** The copies to scan come and go at nearly every step, and the stage shows them. */
const PANEL_OF_ACTIVITY: ByName = {
  minor: REMEMBERED,
  sweep: POOLS,
  mark: MARKING,
  clean: WEAK_PANEL,
  turn: COLOURS,
  compact: POOLS,
};

/** The grey blocks may run out for a step or two in the middle of marking. */
const MARKINGS = ['markRoot', 'markFind', 'markScanned'];

function relevanceAt(
  gc: Ocaml5Parts,
  { kind, activity }: StepOnShow,
): Omit<WorkDescription, 'panels'> {
  const isPaced =
    kind === 'sliceStart' && gc.domains.acting.lastSlice?.reason !== SliceReason.FinishCycle;
  if (isPaced) return { ofStep: PACING_PANEL, open: [] };
  const ofStep = PANEL_OF_EVENT[kind] ?? PANEL_OF_ACTIVITY[activity];
  return {
    ofStep,
    unlessEmpty: !MARKINGS.includes(kind),
    isPressing: PANEL_OF_EVENT[kind] === WEAK_PANEL || activity === 'turn',
    ...(activity === 'minor' && { open: [REMEMBERED, COPIES] }),
  };
}

export function describeWork(gc: Ocaml5Parts, step: StepOnShow): WorkDescription {
  const census = takeCensus(gc);
  const entries = slotsIn(gc, 'rememberedSet');
  const swept = gc.heap.areas.at(gc.heap.sweeper.cursor);
  return {
    panels: [
      rememberedPanel({ entries, count: entries.length }, step),
      copiesPanel(gc.minorCollector.unscanned),
      markingPanel(gc),
      coloursPanel(gc, census, step),
      poolsPanel(gc, census, swept?.kind === 'pool' ? swept.sizeClass.slotWords : null),
    ],
    ...relevanceAt(gc, step),
  };
}
