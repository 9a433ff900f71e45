/** What each of `../events.ts` and `../heap/events.ts` is to replay. */
import {
  WHOEVER_IS_RUNNING,
  type EventType,
  type Handover,
} from '../../../explain/collector-events';
import type { Recording } from '../../../explain/collector-view';
import { count } from '../../../protocol/sentence';
import { headerSlot } from '../../../memory/value';
import type { Activity } from '../../../protocol';
import * as shared from '../../generational/view/events';
import { Ocaml5Event, Phase, StopReason } from '../events';
import { AreaState, firstSlotOf } from '../heap/area';
import { HeapEvent } from '../heap/events';
import type { Ocaml5Parts } from '../parts';
import type { Memo } from './memo';
import { sliceFigures } from './panels/pacing';
import { isResumption, poolAt, taskOf, wordsIn, youngRanges } from './reading';

interface Context {
  gc: Ocaml5Parts;
  memo: Memo;
  recording: Recording;
}

/** The work that has just been done, for a step that ends it. */
function lastWork({ gc, recording: { activity } }: Context): Activity {
  return activity === 'program' || activity === 'finaliser' ? taskOf(gc) : activity;
}

function worldEvents(context: Context) {
  const activityOf = (reason: StopReason): Activity => {
    if (reason === StopReason.Minor || reason === StopReason.Resize) return 'minor';
    return reason === StopReason.CycleTurn ? 'turn' : taskOf(context.gc);
  };
  return {
    [Ocaml5Event.WorldStop]: { kind: 'worldStop', activity: activityOf, area: 'minor' },
    [Ocaml5Event.WorldResume]: {
      kind: 'worldResume',
      activity: () => lastWork(context),
      // The slice that asked for a change of phase goes on.
      endsPause: (reason) => reason !== StopReason.PhaseChange,
    },
  } satisfies Record<number, EventType>;
}

function minorEvents({ gc, memo }: Context) {
  const whole = { activity: 'minor', area: 'minor' } as const;
  return {
    [Ocaml5Event.Remember]: shared.REMEMBER,
    [Ocaml5Event.BarrierMark]: {
      ...shared.BARRIER_MARK,
      arrows: (block, slot, c) =>
        isResumption(gc, block, slot) ? [] : shared.BARRIER_MARK.arrows!(block, slot, c),
    },
    [Ocaml5Event.MinorStart]: { kind: 'minorStart', ...whole },
    [Ocaml5Event.MinorDomain]: { kind: 'minorDomain', ...whole },
    [Ocaml5Event.MinorStage]: { kind: 'minorStage', ...whole },
    [Ocaml5Event.Promote]: shared.promoteIn(gc.memory),
    [Ocaml5Event.Redirect]: shared.REDIRECT,
    [Ocaml5Event.ShortCut]: shared.shortCutIn(gc.memory),
    [Ocaml5Event.MinorSurvivors]: {
      kind: 'minorSurvivors',
      ...whole,
      dooms: (block) => gc.minor.contains(block),
      updateMemo: () => (memo.emptied = youngRanges(gc)),
    },
    [Ocaml5Event.MinorEnd]: {
      kind: 'minorEnd',
      ...whole,
      endsPause: true,
      discards: () => memo.emptied,
    },
  } satisfies Record<number, EventType>;
}

function cycleEvents(context: Context) {
  const { gc, memo, recording } = context;
  const area = 'major';
  return {
    [Ocaml5Event.SliceStart]: {
      kind: 'sliceStart',
      activity: () => taskOf(gc),
      startsPause: true,
      area,
      updateMemo: () => (memo.lastSlice = sliceFigures(gc, recording.step)),
    },
    [Ocaml5Event.SliceEnd]: {
      kind: 'sliceEnd',
      activity: () => lastWork(context),
      endsPause: true,
      area,
    },
    [Ocaml5Event.SweepDone]: { kind: 'sweepDone', activity: 'sweep', area },
    [Ocaml5Event.PhaseChange]: {
      kind: 'phaseChange',
      activity: (phase) => (phase === Phase.MarkFinal ? 'mark' : 'clean'),
      area,
    },
    [Ocaml5Event.CleanStart]: { kind: 'cleanStart', activity: 'clean', area },
    [Ocaml5Event.CycleEnd]: { kind: 'cycleEnd', activity: 'turn', area },
    [Ocaml5Event.Rotate]: { kind: 'rotate', activity: 'turn', mark: 'cycle', area },
  } satisfies Record<number, EventType>;
}

const markEvents = {
  [Ocaml5Event.RootsDomain]: { kind: 'rootsDomain', activity: 'mark', area: 'major' },
  [Ocaml5Event.MarkRoot]: shared.MARK_ROOT,
  [Ocaml5Event.MarkFind]: shared.MARK_FIND,
  [Ocaml5Event.MarkScanned]: shared.MARK_SCANNED,
  [Ocaml5Event.MarkPause]: shared.MARK_PAUSE,
  // Resuming a continuation has its stacks marked too, and the barrier can fill the mark stack.
  [Ocaml5Event.MarkCaptured]: {
    kind: 'markCaptured',
    activity: WHOEVER_IS_RUNNING,
    block: 'a',
    other: 'c',
    tag: 'found on its stack',
    arrows: (block, _slot, continuation) => [{ from: continuation, to: block, kind: 'pointer' }],
  },
  [Ocaml5Event.MarkCompress]: { kind: 'markCompress', activity: WHOEVER_IS_RUNNING, area: 'major' },
  [Ocaml5Event.MarkExpand]: { kind: 'markExpand', ...shared.MARKING, slot: 'b', tag: 'found' },
  [Ocaml5Event.MarkOutside]: shared.MARK_OUTSIDE,
  [Ocaml5Event.MarkDone]: { kind: 'markDone', activity: 'mark', area: 'major' },
  [Ocaml5Event.EphemeronRound]: { kind: 'ephemeronRound', activity: 'mark', area: 'major' },
  [Ocaml5Event.EphemeronKeep]: shared.EPHEMERON_KEEP,
  [Ocaml5Event.WeakMark]: shared.WEAK_MARK,
} satisfies Record<number, EventType>;

/** The slots of the pool that an event names first. */
const aroundPool =
  (gc: Ocaml5Parts): EventType['focus'] =>
  (address) => {
    const pool = poolAt(gc, address);
    const start = headerSlot(firstSlotOf(pool));
    return { start, words: wordsIn({ start, end: pool.end }) };
  };

function poolEvents({ gc, memo, recording }: Context) {
  const focus = aroundPool(gc);
  // Promotion and compaction do some of this on their way.
  const unlessCopying = (activity: Activity) => (): Activity => {
    if (gc.heap.compactor.isRunning) return 'compact';
    return gc.minorCollector.isRunning ? 'minor' : activity;
  };
  return {
    [HeapEvent.PoolTaken]: {
      kind: 'poolTaken',
      activity: unlessCopying('program'),
      mark: 'growth',
      tag: 'new pool',
      manner: 'spread',
      focus,
    },
    [HeapEvent.PoolSweep]: {
      kind: 'poolSweep',
      activity: unlessCopying('sweep'),
      workWords: (pool) => focus!(pool, 0, 0).words!,
      tag: 'being swept',
      focus,
    },
    [HeapEvent.BlockFree]: {
      kind: 'sweepFree',
      activity: unlessCopying('sweep'),
      routineIn: 'sweep',
      block: 'a',
      frees: true,
      manner: 'walk',
      tag: 'freed',
      workWords: (block) =>
        gc.memory.sizeOf(block) < gc.heap.layout.largestSlotWords ? 0 : gc.memory.sizeOf(block) + 1,
    },
    [HeapEvent.PoolReleased]: {
      kind: 'poolReleased',
      activity: 'sweep',
      tag: 'empty',
      focus,
      updateMemo: (pool) => Object.assign(memo, { releasedPool: pool, releasedAt: recording.step }),
    },
    [HeapEvent.PoolAdopted]: {
      kind: 'poolAdopted',
      activity: unlessCopying('program'),
      tag: 'adopted',
      focus,
      handover: (_pool, domain) => ({ way: 'adopts', domain, what: '1 pool' }),
    },
  } satisfies Record<number, EventType>;
}

/** "3 pools and 1 large block", without either that there is none of. */
export const listOf = (amounts: number[], nouns: readonly string[]): string =>
  amounts
    .flatMap((amount, index) => (amount > 0 ? [count(amount, nouns[index])] : []))
    .join(' and ');

export const HEAP_NOUNS = ['pool', 'large block'] as const;
export const TABLE_NOUNS = ['finaliser', 'ephemeron'] as const;

const handing = (way: Handover['way'], nouns: readonly string[]): Partial<EventType> => ({
  activity: 'handover',
  handover: (domain: number, b: number, c: number): Handover => ({
    way,
    domain,
    what: listOf([b, c], nouns),
  }),
});

const orphanEvents = {
  [Ocaml5Event.Orphan]: { kind: 'orphan', ...handing('leaves', TABLE_NOUNS) },
  [Ocaml5Event.Adopt]: { kind: 'adopt', ...handing('adopts', TABLE_NOUNS) },
  [HeapEvent.Orphaned]: {
    kind: 'poolsOrphaned',
    ...handing('leaves', HEAP_NOUNS),
    endsPause: true,
    area: 'major',
  },
  [HeapEvent.OrphansAdopted]: {
    kind: 'poolsAdopted',
    ...handing('adopts', HEAP_NOUNS),
    area: 'major',
  },
} satisfies Record<number, EventType>;

function compactionEvents({ gc, memo }: Context) {
  const whole = { activity: 'compact', area: 'major' } as const;
  const noteEmptied = (): void => {
    memo.emptied = [...gc.heap.areas.all()]
      .filter(({ state }) => state === AreaState.Evacuating)
      .map(({ start, end }) => ({ start, end }));
  };
  return {
    [HeapEvent.CompactStart]: {
      kind: 'compactStart',
      ...whole,
      mark: 'compaction',
      updateMemo: noteEmptied,
    },
    [HeapEvent.CompactEvacuate]: {
      kind: 'compactEvacuate',
      activity: 'compact',
      tag: 'to be emptied',
      focus: aroundPool(gc),
    },
    [HeapEvent.CompactMove]: {
      kind: 'compactMove',
      activity: 'compact',
      block: 'b',
      copiedFrom: 'a',
      workWords: 'block',
      tag: 'moved',
      arrows: (husk, copy) => [{ from: husk, to: copy, kind: 'forward' }],
    },
    [HeapEvent.CompactUpdate]: {
      kind: 'compactUpdate',
      ...whole,
      moreWorkWords: (pointers: number) => pointers,
      updateMemo: noteEmptied,
    },
    [HeapEvent.CompactEnd]: { kind: 'compactEnd', ...whole, discards: () => memo.emptied },
  } satisfies Record<number, EventType>;
}

export const eventsOf = (context: Context): Record<Ocaml5Event | HeapEvent, EventType> => ({
  ...worldEvents(context),
  ...minorEvents(context),
  ...cycleEvents(context),
  ...markEvents,
  ...poolEvents(context),
  ...orphanEvents,
  ...compactionEvents(context),
});
