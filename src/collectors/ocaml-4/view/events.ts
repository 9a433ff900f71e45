/** What each of `../events.ts` is to replay. */
import { WHOEVER_IS_RUNNING, type EventType } from '../../../explain/collector-events';
import type { Recording } from '../../../explain/collector-view';
import { GcEvent } from '../../../machine/events';
import { NULL, WORD_BYTES, headerSlot } from '../../../memory/value';
import * as shared from '../../generational/view/events';
import { Ocaml4Event, Phase } from '../events';
import type { Ocaml4Parts } from '../parts';
import type { Memo } from './memo';
import { PHASE_NAMES } from './phases';

interface Context {
  gc: Ocaml4Parts;
  memo: Memo;
  recording: Recording;
}

function noteLiveWords({ gc, memo }: Context): void {
  memo.liveWords = gc.major.sizeWords - gc.major.freeWords;
}

function noteSlice(context: Context): void {
  const { gc, memo, recording } = context;
  noteLiveWords(context);
  memo.lastSlice = { ...gc.pacer.lastSlice! };
  memo.lastSliceStep = recording.step;
}

const aroundBlock: EventType['focus'] = (block) => ({ start: headerSlot(block) });

const barrierEvents = {
  [Ocaml4Event.Remember]: shared.REMEMBER,
  [Ocaml4Event.BarrierMark]: shared.BARRIER_MARK,
};

function minorEvents(context: Context) {
  const { gc, memo } = context;
  const whole = { activity: 'minor', area: 'minor' } as const;
  const focus: EventType['focus'] = () => ({
    start: gc.minor.pointer,
    words: (gc.minor.end - gc.minor.pointer) / WORD_BYTES,
  });
  return {
    [Ocaml4Event.MinorStart]: {
      kind: 'minorStart',
      ...whole,
      startsPause: true,
      focus,
    },
    [Ocaml4Event.MinorStage]: { kind: 'minorStage', ...whole },
    [Ocaml4Event.Promote]: shared.promoteIn(gc.memory),
    [Ocaml4Event.Redirect]: shared.REDIRECT,
    [Ocaml4Event.ShortCut]: shared.shortCutIn(gc.memory),
    [Ocaml4Event.MinorSurvivors]: {
      kind: 'minorSurvivors',
      ...whole,
      dooms: (block) => gc.minor.contains(block),
      focus,
      updateMemo: () => (memo.youngStart = gc.minor.pointer),
    },
    [Ocaml4Event.MinorEnd]: {
      kind: 'minorEnd',
      ...whole,
      endsPause: true,
      discards: () => [{ start: memo.youngStart, end: gc.minor.end }],
      updateMemo: () => noteLiveWords(context),
    },
  } satisfies Record<number, EventType>;
}

/** These happen in the course of the collector's work and of the program's alike. */
function roomEvents({ memo, recording }: Context) {
  const search = { activity: WHOEVER_IS_RUNNING, manner: 'walk', focus: aroundBlock } as const;
  return {
    [Ocaml4Event.FitSkip]: {
      kind: 'fitSkip',
      ...search,
      tag: 'too small',
      updateMemo: () => (memo.lastFit = NULL),
    },
    [Ocaml4Event.FitChosen]: {
      kind: 'fitChosen',
      ...search,
      routineIn: 'minor',
      tag: 'fits',
      // Cutting one promoted block after another from the same free block is no search to show.
      isNoise: (free) => memo.lastFit === free && recording.isPaused,
      updateMemo: (free) => (memo.lastFit = free),
    },
    [Ocaml4Event.HeapGrow]: {
      kind: 'heapGrow',
      activity: (_start, _words, wanted) => (wanted === 0 ? 'compact' : WHOEVER_IS_RUNNING),
      mark: 'growth',
      tag: 'new chunk',
      manner: 'spread',
      focus: (start, words) => ({ start, words }),
    },
    [Ocaml4Event.HeapShrink]: { kind: 'heapShrink', activity: WHOEVER_IS_RUNNING, area: 'major' },
  } satisfies Record<number, EventType>;
}

function cycleEvents(context: Context) {
  const { recording } = context;
  const area = 'major';
  const updateMemo = (): void => noteLiveWords(context);
  return {
    [Ocaml4Event.SliceStart]: {
      kind: 'sliceStart',
      // A slice that finds the collector idle starts a cycle.
      activity: (_work, phase: Phase) => (phase === Phase.Idle ? 'mark' : PHASE_NAMES[phase]),
      startsPause: true,
      area,
      updateMemo: () => noteSlice(context),
    },
    [Ocaml4Event.SliceEnd]: {
      kind: 'sliceEnd',
      activity: () => recording.activity,
      endsPause: true,
      area,
    },
    [Ocaml4Event.CycleStart]: {
      kind: 'cycleStart',
      activity: 'mark',
      mark: 'cycle',
      // A slice that starts a cycle marks the roots and no more, and no event says when it is done.
      endsPause: (isWhole) => isWhole !== 1,
      area,
      updateMemo: (isWhole) => isWhole === 0 && noteSlice(context),
    },
    [Ocaml4Event.CleanStart]: { kind: 'cleanStart', activity: 'clean', area },
    [Ocaml4Event.SweepStart]: { kind: 'sweepStart', activity: 'sweep', area, updateMemo },
    [Ocaml4Event.CycleEnd]: {
      kind: 'cycleEnd',
      activity: 'sweep',
      endsPause: true,
      area,
      updateMemo,
    },
  } satisfies Record<number, EventType>;
}

function markEvents({ recording }: Context) {
  // These can come after a `CycleStart` that has already ended its pause.
  const endsPause = (): boolean => !recording.isPaused;
  return {
    [Ocaml4Event.MarkRoot]: { ...shared.MARK_ROOT, endsPause },
    [Ocaml4Event.MarkFind]: shared.MARK_FIND,
    [Ocaml4Event.MarkScanned]: shared.MARK_SCANNED,
    [Ocaml4Event.MarkPause]: shared.MARK_PAUSE,
    [Ocaml4Event.MarkOverflow]: {
      kind: 'markOverflow',
      activity: () => (recording.activity === 'mark' ? 'mark' : 'program'),
      endsPause,
      area: 'major',
    },
    [Ocaml4Event.MarkRescan]: { kind: 'markRescan', activity: 'mark', tag: 'rescanned' },
    [Ocaml4Event.MarkOutside]: { ...shared.MARK_OUTSIDE, endsPause },
    [Ocaml4Event.EphemeronKeep]: shared.EPHEMERON_KEEP,
    [Ocaml4Event.WeakMark]: shared.WEAK_MARK,
  } satisfies Record<number, EventType>;
}

function sweepEvents({ gc: { memory }, memo }: Context) {
  const sweeping = { activity: 'sweep', routineIn: 'sweep' } as const;
  const passing = { ...sweeping, block: 'a', workWords: 'block', manner: 'walk' } as const;
  return {
    [Ocaml4Event.SweepKeep]: { kind: 'sweepKeep', ...passing, tag: 'survives' },
    [Ocaml4Event.SweepFree]: {
      kind: 'sweepFree',
      ...passing,
      frees: true,
      tag: 'freed',
      updateMemo: (block) => (memo.liveWords -= memory.sizeOf(block) + 1),
    },
    [Ocaml4Event.SweepMerge]: {
      kind: 'sweepMerge',
      ...sweeping,
      tag: 'merged',
      manner: 'spread',
      focus: aroundBlock,
    },
  } satisfies Record<number, EventType>;
}

const compacting = { activity: 'compact', area: 'major' } as const;

const compactionEvents = {
  [Ocaml4Event.CompactStart]: { kind: 'compactStart', ...compacting, mark: 'compaction' },
  [Ocaml4Event.CompactMove]: {
    kind: 'compactMove',
    activity: 'compact',
    block: 'b',
    movedFrom: 'a',
    workWords: 'block',
    tag: 'moved',
    manner: 'slide',
  },
  [Ocaml4Event.CompactUpdate]: {
    kind: 'compactUpdate',
    ...compacting,
    moreWorkWords: (pointers: number) => pointers,
  },
  [Ocaml4Event.CompactEnd]: { kind: 'compactEnd', ...compacting, endsPause: true },
} satisfies Record<number, EventType>;

export const eventsOf = (context: Context): Record<Ocaml4Event, EventType> => ({
  ...barrierEvents,
  ...minorEvents(context),
  ...roomEvents(context),
  ...cycleEvents(context),
  ...markEvents(context),
  ...sweepEvents(context),
  ...compactionEvents,
});

/** What is asked for may begin in the middle of a sweep, with no event of its own. */
export const machineEventsOf = (context: Context) => ({
  [GcEvent.Request]: { updateMemo: () => noteLiveWords(context) },
});
