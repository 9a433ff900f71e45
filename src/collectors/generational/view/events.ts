/** The events that both of OCaml's collectors report alike, as replay takes them. */
import {
  WHOEVER_IS_RUNNING,
  type EventArrow,
  type EventType,
} from '../../../explain/collector-events';
import type { Memory } from '../../../memory/memory';
import { headerSlot, isScannable, type Block, type Slot } from '../../../memory/value';

/** (slot) */
export const REMEMBER: EventType = {
  kind: 'remember',
  routineIn: 'program',
  slot: 'a',
  isStore: true,
  moreWorkWords: 1,
  tag: 'remembered',
};

/** (old value's block, slot) */
export const BARRIER_MARK: EventType = {
  kind: 'barrierMark',
  routineIn: 'program',
  block: 'a',
  slot: 'b',
  moreWorkWords: 1,
  tag: 'saved by the barrier',
  arrows: (old, slot) => [{ from: slot, to: old, kind: 'lost' }],
};

const turnedToCopy = (slot: Slot, young: Block, copy: Block): EventArrow[] => [
  { from: slot, to: copy, kind: 'pointer', was: young },
  { from: young, to: copy, kind: 'forward' },
];

/** (young block, its copy, the slot that led to it) */
export const promoteIn = (memory: Memory): EventType => ({
  kind: 'promote',
  activity: 'minor',
  routineIn: 'minor',
  block: 'b',
  slot: 'c',
  copiedFrom: 'a',
  workWords: 'block',
  // Each copy is then scanned.
  moreWorkWords: (_young, copy) => (isScannable(memory.tagOf(copy)) ? memory.sizeOf(copy) + 1 : 0),
  tag: 'copied',
  arrows: (young, copy, slot) => turnedToCopy(slot, young, copy),
});

/** (slot, young block, its copy) */
export const REDIRECT: EventType = {
  kind: 'redirect',
  activity: 'minor',
  routineIn: 'minor',
  block: 'c',
  slot: 'a',
  moreWorkWords: 1,
  tag: 'already copied',
  arrows: turnedToCopy,
};

/** (slot, forced lazy block) */
export const shortCutIn = (memory: Memory): EventType => ({
  kind: 'shortCut',
  activity: WHOEVER_IS_RUNNING,
  routineIn: 'minor',
  isRoutineOnlyInPause: true,
  block: 'b',
  slot: 'a',
  moreWorkWords: 1,
  tag: 'short-cut',
  arrows: (slot) => [{ from: slot, to: memory.load(slot), kind: 'pointer' }],
});

// The first operand of each of the rest is the block that is marked, and the second what led to it.

export const MARKING = { activity: 'mark', block: 'a' } as const;

export const MARK_ROOT: EventType = {
  kind: 'markRoot',
  ...MARKING,
  slot: 'b',
  tag: 'found from a root',
};

export const MARK_FIND: EventType = {
  kind: 'markFind',
  ...MARKING,
  routineIn: 'mark',
  slot: 'b',
  tag: 'found',
};

export const MARK_SCANNED: EventType = {
  kind: 'markScanned',
  ...MARKING,
  routineIn: 'mark',
  workWords: 'block',
  tag: 'scanned',
  arrows: (block) => [{ fieldsOf: block }],
};

export const MARK_PAUSE: EventType = { kind: 'markPause', ...MARKING, tag: 'paused' };

export const MARK_OUTSIDE: EventType = {
  kind: 'markOutside',
  ...MARKING,
  slot: 'b',
  tag: 'left alone',
};

const WEAKLY = {
  block: 'a',
  other: 'b',
  arrows: (block, holder) => [{ from: headerSlot(holder), to: block, kind: 'weak' }],
} satisfies Partial<EventType>;

export const EPHEMERON_KEEP: EventType = {
  kind: 'ephemeronKeep',
  activity: 'mark',
  ...WEAKLY,
  tag: 'kept by its keys',
};

export const WEAK_MARK: EventType = {
  kind: 'weakMark',
  ...WEAKLY,
  moreWorkWords: 1,
  tag: 'marked on use',
};
