/**
 * What replay asks of a collector: to read it, at any event, and never to change it.
 *
 * A view is made once for each runtime, and outlives the restoring of checkpoints. So it reads the
 * collector afresh whenever it is asked, and keeps nothing of its own but `memo`.
 */
import type { EventNumber, GcEvent } from '../machine/events';
import { NULL, WORD_BYTES, type Block, type Value } from '../memory/value';
import type { Activity, BlockState, PhaseName, Step } from '../protocol';
import type { EventType } from './collector-events';
import type { CollectorPanels } from './collector-panels';
import type { NoteLayout, ShownStep, SpaceView, StateWords } from './collector-spaces';

export interface CollectorView extends CollectorPanels {
  /** From the top of the map down. */
  readonly spaces: readonly SpaceView[];
  /** Its own events, by number. */
  readonly events: Readonly<Record<EventNumber, EventType>>;
  /** What it has to add to the descriptions in `machine-events.ts`. */
  readonly machineEvents?: Readonly<Partial<Record<GcEvent, Partial<EventType>>>>;
  /** Where it stands, whoever is running. */
  readonly phase: PhaseName;
  /** Its first cycle is under way at step 0, so no event marks the start of that one. */
  readonly startsInCycle?: boolean;
  /**
   * What it remembers of earlier steps, kept up by `EventType.updateMemo`. Each checkpoint saves
   * these fields and puts them back, so replace a field's value and never change it in place.
   */
  readonly memo?: object;

  /** The words that are not free, in constant time. */
  readonly usedWords: number;
  /** Whether some pointers have yet to follow their blocks. */
  readonly isMoving: boolean;
  /** Where the block that a pointer was made for is now. Takes any word, and infix pointers. */
  resolve(pointer: Value): Value;
  /** A word's low half, without any flag that the collector has set only for `resolve` to read. */
  withoutFlags(word: Value): Value;
  /** The copy that a ghost stands for, or `NULL` for any other block. */
  copyOf(block: Block): Block;
  /** Whether the collector knows that the block is dead, and has yet to free it. */
  isCondemned(block: Block): boolean;

  /** The states that it uses. One that is left out keeps the palette's plain words. */
  states?(step: ShownStep): Partial<Record<BlockState, StateWords>>;
  /** Whether garbage can come to be in the state `leaked`. */
  readonly mayLeak?: boolean;
  /** Asked of blocks in its spaces that hold a value. */
  noteOf?(block: Block): NoteLayout | null;
  /** A reader for this moment, of the `BlockFlag` bits that come from its own tables. */
  badgeReader?(): (block: Block) => number;
  /**
   * Only with several domains. Asked at each step of one of its own activities, to draw their lanes.
   * Left out, the work is the running thread's, and stops no other domain.
   */
  shareOfWork?(): ShareOfWork;
  /** Only if its states depend on `Recording.hasId`: the free blocks, before any block has an id. */
  initialFreeBlocks?(): Iterable<Block>;
}

export interface ShareOfWork {
  /** The id of the domain whose share this step is, which need not be the one that is running. */
  domain: number;
  /** Every domain has stopped for it. */
  stopsAll: boolean;
}

/** A view as a collector writes it. One that never collects needs nothing but its spaces. */
export type ViewParts = Pick<CollectorView, 'spaces'> & Partial<CollectorView>;

/** What a view may ask of the recorder. */
export interface Recording {
  /** In `updateMemo`, the event's own step. */
  readonly step: Step;
  /** While an event's timing is being worked out, these two are still those of the step before. */
  readonly activity: Activity;
  readonly isPaused: boolean;
  /** Whether a block or a ghost starts at this address, as far as the events have said. */
  hasId(block: Block): boolean;
}

const defaultsFor = (view: CollectorView): Omit<CollectorView, 'spaces'> => ({
  events: {},
  phase: 'idle',
  // Right for a heap with no free blocks.
  levels() {
    const used = view.spaces.flatMap((space) => space.regions().map((it) => it.used ?? it));
    return { liveWords: used.reduce((sum, { start, end }) => sum + (end - start) / WORD_BYTES, 0) };
  },
  get usedWords() {
    const { liveWords, youngWords = 0 } = view.levels();
    return liveWords + youngWords;
  },
  isMoving: false,
  resolve: (pointer) => pointer,
  withoutFlags: (word) => word,
  copyOf: () => NULL,
  isCondemned: () => false,
});

/** Fills in what was left out. It does so in place, since a copy would lose the getters. */
export function completeView(parts: ViewParts): CollectorView {
  const view = parts as CollectorView;
  const defaults = Object.getOwnPropertyDescriptors(defaultsFor(view));
  for (const [name, member] of Object.entries(defaults)) {
    if (!(name in parts)) Object.defineProperty(view, name, member);
  }
  return view;
}
