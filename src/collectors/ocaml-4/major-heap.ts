import { Policy, unsigned } from '../../machine/control';
import { Crash } from '../../machine/fail';
import { Verbose } from '../../machine/log';
import {
  Colour,
  NULL,
  WORD_BYTES,
  blockAt,
  roundUp,
  type Address,
  type Block,
} from '../../memory/value';
import { Ocaml4Event, Phase } from './events';
import { BestFit } from './free-lists/best-fit';
import { FirstFit } from './free-lists/first-fit';
import type { FreeList } from './free-lists/free-list';
import { NextFit } from './free-lists/next-fit';
import { PageTable } from './page-table';
import type { Ocaml4Parts } from './parts';

type Parts = Pick<
  Ocaml4Parts,
  | 'control'
  | 'counters'
  | 'cycle'
  | 'log'
  | 'memory'
  | 'outside'
  | 'probe'
  | 'report'
  | 'safePoints'
  | 'scale'
  | 'scheduler'
  | 'space'
  | 'sweeper'
>;

/** A stretch of memory that is tiled, from its first word to its last, with blocks. */
export interface Chunk {
  readonly start: Address;
  readonly end: Address;
}

export const chunkWords = (chunk: Chunk): number => (chunk.end - chunk.start) / WORD_BYTES;

/** Above this, `major_heap_increment` is a number of words; up to it, a percentage. */
export const LARGEST_PERCENT_INCREMENT = 1000;

/**
 * Where blocks go that have survived a minor collection or are too large for one. A block stays
 * where it is put until it is swept or the heap is compacted. When no free block is large enough
 * the heap grows by a chunk: it never collects to make room.
 */
export class MajorHeap {
  /** In the order of sweeping, which is by address. */
  chunks: Chunk[] = [];
  sizeWords = 0;
  /** Words put here since the last major slice, which is what that slice must make up for. */
  recentWords = 0;
  /** The size of the leading page of the chunks that exist, which outlasts a change of scale. */
  private leadBytes = 0;
  readonly pageTable: PageTable;
  readonly nextFit: NextFit;
  readonly firstFit: FirstFit;
  readonly bestFit: BestFit;

  constructor(private readonly gc: Parts) {
    this.pageTable = new PageTable(gc);
    this.nextFit = new NextFit(gc);
    this.firstFit = new FirstFit(gc);
    this.bestFit = new BestFit(gc);
  }

  get freeList(): FreeList {
    const { policy } = this.gc.control;
    if (policy === Policy.BestFit) return this.bestFit;
    return policy === Policy.NextFit ? this.nextFit : this.firstFit;
  }

  /** Words on the free list, headers included. */
  get freeWords(): number {
    return this.freeList.freeWords;
  }

  contains(address: Address): boolean {
    return this.pageTable.contains(address);
  }

  chunkOf(address: Address): Chunk | undefined {
    return this.chunks.find((chunk) => address >= chunk.start && address < chunk.end);
  }

  /** Starts again with one chunk. The page table must have been reset. */
  create(sizeWords: number): void {
    for (const chunk of this.chunks) this.giveBack(chunk);
    this.chunks = [];
    this.sizeWords = this.recentWords = 0;
    const chunk = this.take(this.atLeastOneIncrement(sizeWords), false);
    if (chunk === null) throw new Crash('There is not enough memory for the initial major heap.');
    this.attach(chunk, 0);
    this.bestFit.forget();
    this.freeList.reset();
    this.freeList.addSpace(chunk.start, chunkWords(chunk));
  }

  /**
   * A block with its header set and its fields not, or `NULL` if the heap cannot grow. Promotion
   * cannot fail half-way, so it passes `pastLimit`.
   */
  allocate(sizeWords: number, tag: number, pastLimit = false): Block {
    const gc = this.gc;
    let block = this.freeList.allocate(sizeWords);
    if (block === NULL) {
      if (!this.grow(sizeWords, pastLimit)) return NULL;
      block = this.freeList.allocate(sizeWords);
    }
    // The marker will not find a new block, so it must be black wherever the sweeper is yet to go.
    const phase = gc.cycle.phase;
    const unswept = phase === Phase.Sweep ? block > gc.sweeper.cursor : phase !== Phase.Idle;
    gc.memory.setHeader(block, sizeWords, unswept ? Colour.Black : Colour.White, tag);
    this.recentWords += sizeWords + 1;
    if (this.recentWords > gc.control.minorHeapWords) gc.scheduler.requestSliceForAllocation();
    return block;
  }

  /** The size of chunk to ask for when `words` are needed. */
  atLeastOneIncrement(words: number): number {
    const increment = unsigned(this.gc.control.heapIncrement);
    const incrementWords =
      increment > LARGEST_PERCENT_INCREMENT
        ? increment
        : Math.floor(this.sizeWords / 100) * increment;
    return Math.max(words, incrementWords, this.gc.scale.minChunkWords);
  }

  /** Adds an empty chunk that is first in order wherever it lies, for compaction to fill. */
  prepend(sizeWords: number): boolean {
    const chunk = this.take(sizeWords, false);
    if (chunk === null) return false;
    this.attach(chunk, 0);
    this.gc.report(Ocaml4Event.HeapGrow, chunk.start, chunkWords(chunk), 0);
    return true;
  }

  /** The chunk must hold nothing, and no part of it may be on the free list. */
  release(chunk: Chunk): void {
    this.sizeWords -= chunkWords(chunk);
    const kiloWords = Math.floor(this.sizeWords / 1024);
    this.gc.log.message(Verbose.HeapSize, `Shrinking heap to ${kiloWords}k words\n`);
    this.chunks.splice(this.chunks.indexOf(chunk), 1);
    this.pageTable.remove(chunk.start, chunk.end);
    this.giveBack(chunk);
    this.gc.report(Ocaml4Event.HeapShrink, chunk.start, chunkWords(chunk));
  }

  private grow(neededWords: number, pastLimit: boolean): boolean {
    const { control, log, safePoints, scale } = this.gc;
    const padded = neededWords + Math.floor(neededWords / 100) * unsigned(control.spaceOverhead);
    const smallest = Math.max(neededWords + 1, scale.minChunkWords);
    let words = Math.max(this.atLeastOneIncrement(padded), smallest);
    let chunk = this.take(words, false);
    // Close to our memory limit, a smaller chunk is better than none.
    while (chunk === null && words > smallest) {
      words = Math.max(Math.floor(words / 2), smallest);
      chunk = this.take(words, false);
    }
    if (chunk === null && pastLimit) {
      chunk = this.take(smallest, true);
      safePoints.requestOutOfMemory();
    }
    if (chunk === null) {
      log.message(Verbose.HeapSize, 'No room for growing heap\n');
      return false;
    }
    const kilobytes = Math.floor(((this.sizeWords + chunkWords(chunk)) * WORD_BYTES) / 1024);
    log.message(Verbose.HeapSize, `Growing heap to ${kilobytes}k bytes\n`);
    const { start } = chunk;
    const after = this.chunks.findIndex((other) => other.start > start);
    this.attach(chunk, after < 0 ? this.chunks.length : after);
    this.freeList.addChunk(blockAt(start));
    this.gc.report(Ocaml4Event.HeapGrow, start, chunkWords(chunk), neededWords);
    return true;
  }

  /** Memory for a chunk, as one blue block. A leading page stands for what `malloc` keeps there. */
  private take(sizeWords: number, pastLimit: boolean): Chunk | null {
    const { memory, scale, space } = this.gc;
    const words = roundUp(sizeWords, scale.pageWords);
    const page = space.takeLowest((words + scale.pageWords) * WORD_BYTES, pastLimit);
    if (page === NULL) return null;
    const start = (page + scale.pageWords * WORD_BYTES) | 0;
    memory.setHeader(blockAt(start), words - 1, Colour.Blue, 0);
    this.leadBytes = start - page;
    return Object.freeze({ start, end: (start + words * WORD_BYTES) | 0 });
  }

  private giveBack(chunk: Chunk): void {
    this.gc.space.giveBack(chunk.start - this.leadBytes, chunk.end - chunk.start + this.leadBytes);
  }

  private attach(chunk: Chunk, index: number): void {
    const { counters, outside } = this.gc;
    this.pageTable.add(chunk.start, chunk.end);
    this.chunks.splice(index, 0, chunk);
    this.sizeWords += chunkWords(chunk);
    counters.topHeapWords = Math.max(counters.topHeapWords, this.sizeWords);
    outside.noteChunk(chunk);
  }
}
