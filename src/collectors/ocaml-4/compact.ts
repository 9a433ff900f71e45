import { unsigned, type Policy } from '../../machine/control';
import { Verbose } from '../../machine/log';
import { Fixed } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import {
  Colour,
  Tag,
  WORD_BYTES,
  blockAt,
  fieldSlot,
  headerSlot,
  isBlock,
  isScannable,
  type Address,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import { checkHeap } from './checker';
import { Ocaml4Event } from './events';
import { chunkWords, type Chunk } from './major-heap';
import { borrowTable, returnTable } from './move-table';
import type { Ocaml4Parts } from './parts';

/** No two blocks that have a field start within the same 16 bytes. */
const CELL_SHIFT = 4;
const NO_MOVES = new Int32Array(0);

/** Why the heap is compacted, or may be about to be. Overhead is free words per 100 live ones. */
export type CompactionCause =
  | { kind: 'requested' }
  | { kind: 'policy' }
  /** Found at the end of `Gc.major` or `Gc.full_major`. */
  | { kind: 'mostly free'; overhead: number }
  /** An estimate made after a slice, which one more cycle then checks. */
  | { kind: 'wasteful'; estimate: number; overhead: number | null };

/** A chunk, and how far it has been filled with blocks in their new places. */
interface Destination {
  chunk: Chunk;
  fill: Address;
}

/**
 * Compaction: slide the live blocks together, and give back the chunks that end up empty. It runs
 * right after a cycle, when every block is either white and alive or blue and free, and it stops
 * the program for as long as it takes.
 *
 * Blocks are taken in order, and each goes to the first chunk that has room for it. That is where
 * the real runtime puts them. Its method needs no extra memory, but scrambles every header on the
 * way. Ours can be watched: move the blocks, noting how far each went, then update the pointers.
 */
export class Compactor {
  /** Set from the first collection that is run for its sake, until it is over or called off. */
  cause: CompactionCause | null = null;
  /** By cell of the old address: how far the block there has moved, in bytes. */
  private distances: Int32Array = NO_MOVES;
  private base: Address = 0;
  private updatedCount = 0;
  private readonly memory: Memory;

  constructor(private readonly gc: Ocaml4Parts) {
    this.memory = gc.memory;
  }

  /** Whether blocks are moving, so that pointers must go through `resolve`. */
  get isMoving(): boolean {
    return this.distances.length > 0;
  }

  /** Where the block that a pointer was made for is now. */
  resolve(pointer: Value): Value {
    const cell = (pointer - this.base) >> CELL_SHIFT;
    if (!isBlock(pointer) || cell < 0 || cell >= this.distances.length) return pointer;
    return pointer + this.distances[cell];
  }

  /** The minor heap must be empty and the cycle idle. The free list is rebuilt, for `policy`. */
  compact(cause: CompactionCause, policy: Policy = this.gc.control.policy): void {
    this.cause = cause;
    this.slide(policy, false);
    this.recompactIfOversized(policy);
    this.cause = null;
  }

  /** If the first chunk is huge, sliding frees nothing: move everything to one of the right size. */
  private recompactIfOversized(policy: Policy): void {
    const { major, log, scale } = this.gc;
    const liveWords = major.sizeWords - major.freeWords;
    const idealWords = liveWords + this.wantedFreeWords(liveWords) + scale.pageWords;
    const targetWords = major.atLeastOneIncrement(idealWords);
    if (targetWords >= Math.floor(major.sizeWords / 2)) return;
    const kiloWords = Math.floor(targetWords / 1024);
    log.message(Verbose.Compaction, `Recompacting heap (target=${kiloWords}k words)\n`);
    if (major.prepend(targetWords)) this.slide(policy, true);
  }

  private slide(policy: Policy, isSecondPass: boolean): void {
    const gc = this.gc;
    const { major, log } = gc;
    const wordsBefore = major.sizeWords;
    gc.eventLog.begin(isSecondPass ? 'compact/recompact' : 'compact/main');
    log.message(Verbose.Compaction, 'Compacting heap...\n');
    major.freeList.reset();
    gc.control.policy = policy;
    major.freeList.reset();
    gc.report(Ocaml4Event.CompactStart, Number(isSecondPass));

    const destinations = this.moveBlocks();
    gc.hazards.checkStaticFields((pointer) => this.resolve(pointer) !== pointer, 'has been moved');
    this.updatePointers(destinations);
    this.releaseSpace(destinations);

    gc.counters.compactions++;
    gc.marker.stack.shrink();
    gc.machine.charge(wordsBefore);
    gc.eventLog.work(wordsBefore);
    log.message(Verbose.Compaction, 'done.\n');
    gc.eventLog.end();
    if (gc.options.checkHeap) checkHeap(gc);
    gc.report(Ocaml4Event.CompactEnd, wordsBefore, major.sizeWords);
  }

  private moveBlocks(): Destination[] {
    const { gc } = this;
    const { chunks } = gc.major;
    this.base = chunks.reduce((low, chunk) => Math.min(low, chunk.start), chunks[0].start);
    const top = chunks.reduce((high, chunk) => Math.max(high, chunk.end), 0);
    this.distances = borrowTable(((top - this.base) >> CELL_SHIFT) + 1);
    const destinations = chunks.map((chunk) => ({ chunk, fill: chunk.start }));

    let firstWithRoom = 0;
    for (const source of destinations) {
      firstWithRoom = this.empty(source, destinations, firstWithRoom);
      this.paintGap(source.fill, source.chunk.end);
    }
    for (const { chunk, fill } of destinations) this.paintGap(fill, chunk.end);
    return destinations;
  }

  /** Moves the live blocks of one chunk. Returns the first destination that still has room. */
  private empty(source: Destination, destinations: Destination[], firstWithRoom: number): number {
    const { memory, gc } = this;
    const { start, end } = source.chunk;
    for (let header = start; header < end;) {
      const block = blockAt(header);
      const bytes = (memory.sizeOf(block) + 1) * WORD_BYTES;
      header += bytes;
      if (memory.colourOf(block) !== Colour.White || memory.headerOf(block) === 0) continue;

      while (room(destinations[firstWithRoom]) < Math.min(bytes, 2 * WORD_BYTES)) firstWithRoom++;
      let index = firstWithRoom;
      while (room(destinations[index]) < bytes) index++;
      const target = destinations[index];
      const moved = blockAt(target.fill);
      target.fill += bytes;
      if (moved === block) continue;
      this.move(block, moved, bytes);
      if (gc.probe === null) continue;
      this.paintGap(source.fill, header);
      if (target !== source) this.paintGap(target.fill, target.chunk.end);
      gc.report(Ocaml4Event.CompactMove, block, moved);
    }
    return firstWithRoom;
  }

  private move(from: Block, to: Block, bytes: number): void {
    const { memory, base } = this;
    // A pointer can lead to the middle of a closure.
    const last = memory.tagOf(from) === Tag.Closure ? from + bytes - 2 * WORD_BYTES : from;
    for (let cell = (from - base) >> CELL_SHIFT; cell <= (last - base) >> CELL_SHIFT; cell++) {
      this.distances[cell] = to - from;
    }
    memory.copyWords(headerSlot(to), headerSlot(from), bytes / WORD_BYTES);
  }

  /** Makes what has been vacated look like one free block, so that the chunk can be walked. */
  private paintGap(start: Address, end: Address): void {
    const sizeWords = (end - start) / WORD_BYTES - 1;
    if (sizeWords < 0) return;
    this.memory.setHeader(blockAt(start), sizeWords, sizeWords > 0 ? Colour.Blue : Colour.White, 0);
  }

  private updatePointers(destinations: Destination[]): void {
    const { gc } = this;
    const update = (slot: Slot): void => this.update(slot);
    this.updatedCount = 0;
    gc.roots.visitAll(update);
    gc.finalisers.visitWatchedValues(update);
    gc.memprof.visitTrackedBlocks(update);
    for (const { chunk, fill } of destinations) this.updateBlocks(chunk.start, fill);
    this.update(Fixed.EphemeronList);
    for (const ephemeron of gc.ephemerons.all()) this.updateFields(ephemeron, 0);
    returnTable(this.distances);
    this.distances = NO_MOVES;
    gc.report(Ocaml4Event.CompactUpdate, this.updatedCount);
  }

  private updateBlocks(start: Address, end: Address): void {
    const { memory } = this;
    for (let block = blockAt(start); block < end; block = memory.nextInMemory(block)) {
      if (isScannable(memory.tagOf(block))) this.updateFields(block, memory.firstValueField(block));
    }
  }

  private updateFields(block: Block, first: number): void {
    const end = fieldSlot(block, this.memory.sizeOf(block));
    for (let slot = fieldSlot(block, first); slot < end; slot += WORD_BYTES) this.update(slot);
  }

  private update(slot: Slot): void {
    const pointer = this.memory.load(slot);
    const moved = this.resolve(pointer);
    if (moved === pointer) return;
    this.memory.store(slot, moved);
    this.updatedCount++;
  }

  /** Keeps as many empty chunks as `space_overhead` calls for, and frees the others. */
  private releaseSpace(destinations: Destination[]): void {
    const { major } = this.gc;
    const isEmpty = ({ chunk, fill }: Destination): boolean => fill === chunk.start;
    let liveWords = 0;
    let freeWords = 0;
    for (const destination of destinations.filter((it) => !isEmpty(it))) {
      liveWords += (destination.fill - destination.chunk.start) / WORD_BYTES;
      freeWords += room(destination) / WORD_BYTES;
    }
    const wantedWords = this.wantedFreeWords(liveWords);
    for (const destination of destinations) {
      const { chunk, fill } = destination;
      if (isEmpty(destination)) {
        if (freeWords < wantedWords) {
          freeWords += chunkWords(chunk);
        } else if (chunk !== major.chunks[0]) {
          major.release(chunk);
          continue;
        }
      }
      if (fill < chunk.end) major.freeList.addSpace(fill, room(destination) / WORD_BYTES);
    }
  }

  private wantedFreeWords(liveWords: number): number {
    return unsigned(this.gc.control.spaceOverhead) * (Math.floor(liveWords / 100) + 1);
  }
}

function room({ chunk, fill }: Destination): number {
  return chunk.end - fill;
}
