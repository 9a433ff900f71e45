/** What the collector keeps for each domain. It is plain data, since domains come and go. */
import type { Address, Block } from '../../memory/value';
import type { MinorReason, Phase, SliceReason } from './events';
import type { DomainHeap } from './heap/domain-heap';
import { noUsage, type HeapUsage } from './heap/usage';

/** As in `Nursery`. */
export interface MinorHeap {
  start: Address;
  end: Address;
  pointer: Address;
  trigger: Address;
}

/** A list that the next minor collection reads and then empties. */
export interface YoungTable {
  /** As the real runtime's messages call it. */
  readonly name: string;
  /** The words of an entry in the real runtime. */
  readonly entryWords: number;
  /** Oldest first. Only the first `count` are in use. */
  entries: Address[];
  count: number;
  /** 0 until the first entry after a change of the minor heap's size. */
  threshold: number;
  limit: number;
}

/** Marked blocks whose fields have not all been scanned. `mark-stack.ts` reads and writes it. */
export interface MarkStack {
  count: number;
  capacity: number;
  /** For each entry, bottom first: the block, the next slot to scan, and the end of the block. */
  entries: Int32Array;
  /** What did not fit: the addresses of runs of 32 words. The last is expanded first. */
  runs: Address[];
  /** For each run, a bit for each of its words that is to be scanned. */
  runBits: number[];
  /** Where each run is in those two. */
  runIndex: Map<Address, number>;
}

/** A domain's weak arrays and ephemerons. Each is in one list. */
export interface EphemeronLists {
  /** Not yet looked at in this round, or not yet cleaned. The last is next. */
  waiting: Block[];
  /** Looked at in this round, in that order, and still unmarked or with an unmarked key. */
  undecided: Block[];
  /** Done with for this phase, newest last. */
  settled: Block[];
  /** The round that `undecided` belongs to. */
  roundUnderWay: number;
  /** The latest round that it went through without marking anything. */
  quietRound: number;
  /** Whether it has yet to start cleaning, in the cycle's last phase. */
  mustClean: boolean;
}

/** The sums behind a slice. Work is in words: one for each word swept or marked. */
export interface SlicePlan {
  reason: SliceReason;
  phase: Phase;
  /** This domain's pools and large blocks. */
  heapWords: number;
  /** What a whole cycle is expected to take: all of the heap swept, and its live part marked. */
  cycleWork: number;
  /** Put in the major heap since the last slice, and the part of that which was never young. */
  allocatedWords: number;
  directWords: number;
  /** The share of a cycle that custom blocks' outside memory has earned. */
  outsideShare: number;
  /** What each of the two asks for. The larger is added to the work that is owed. */
  allocationWork: number;
  outsideWork: number;
  /** The argument of `Gc.major_slice`, or the like; null if the slice does what is owed. */
  orderedWork: number | null;
  /** What it sets out to do, which is not above 0 if the collector is ahead. */
  work: number;
}

/** Up to the last minor collection, or for `majorWords` the last slice. */
export interface WordCounts {
  minorWords: number;
  promotedWords: number;
  majorWords: number;
  forcedCollections: number;
}

export interface DomainState {
  /** As `Domain.self` gives it. */
  readonly id: number;

  /** Its minor heap, while another domain is running. `Domains.minorHeapOf` is right for any. */
  minorHeap: MinorHeap;
  /** Its pools and large blocks. */
  readonly heap: DomainHeap;
  /** Old fields that point to young blocks, or did. */
  readonly rememberedSet: YoungTable;
  /** The same for the cells of weak arrays and ephemerons. */
  readonly weakCells: YoungTable;
  /** Young custom blocks, which need finalising if they die and charging for if they do not. */
  readonly customBlocks: YoungTable;
  /** The memory that each of those holds outside the heap. */
  customBytes: number[];

  readonly markStack: MarkStack;
  readonly ephemerons: EphemeronLists;
  isSweeping: boolean;
  isMarking: boolean;
  /** Whether it has yet to look for dead values of `Gc.finalise`, and of `Gc.finalise_last`. */
  owesFinalise: boolean;
  owesFinaliseLast: boolean;
  isEnding: boolean;

  minorRequest: MinorReason | null;
  sliceRequest: SliceReason | null;
  /** For a slice by every domain, unless this one's own catches up with the work owed. */
  sharedSliceRequest: SliceReason | null;
  /** The `Scheduler.sliceRound` that it last took a slice in. */
  sliceRound: number;

  /** Put in the major heap since its last slice, and the part of that which was never young. */
  recentWords: number;
  directWords: number;
  /** Outside memory of its custom blocks: old ones as a share of a cycle, young ones of a limit. */
  outsideShare: number;
  youngOutsideShare: number;

  lastSlice: SlicePlan | null;

  readonly counts: WordCounts;
  /** As they were when the world last stopped, which is all that `Gc.quick_stat` gets to see. */
  sample: { counts: WordCounts; usage: HeapUsage };
}

export function noCounts(): WordCounts {
  return { minorWords: 0, promotedWords: 0, majorWords: 0, forcedCollections: 0 };
}

function newTable(name: string, entryWords: number): YoungTable {
  return { name, entryWords, entries: [], count: 0, threshold: 0, limit: 0 };
}

/** It has no part in the marking or sweeping of the cycle that is under way. */
export function newDomainState(heap: DomainHeap, markStackEntries: number): DomainState {
  return {
    id: heap.domain,
    minorHeap: { start: 0, end: 0, pointer: 0, trigger: 0 },
    heap,
    rememberedSet: newTable('ref_table', 1),
    weakCells: newTable('ephe_ref_table', 2),
    customBlocks: newTable('custom_table', 3),
    customBytes: [],
    markStack: {
      count: 0,
      capacity: markStackEntries,
      entries: new Int32Array(0),
      runs: [],
      runBits: [],
      runIndex: new Map(),
    },
    ephemerons: {
      waiting: [],
      undecided: [],
      settled: [],
      roundUnderWay: 0,
      quietRound: 0,
      mustClean: false,
    },
    isSweeping: false,
    isMarking: false,
    owesFinalise: true,
    owesFinaliseLast: true,
    isEnding: false,
    minorRequest: null,
    sliceRequest: null,
    sharedSliceRequest: null,
    sliceRound: 0,
    recentWords: 0,
    directWords: 0,
    outsideShare: 0,
    youngOutsideShare: 0,
    lastSlice: null,
    counts: noCounts(),
    sample: { counts: noCounts(), usage: noUsage() },
  };
}
