import { Colour, NULL, Tag, WORD_BYTES, blockAt, type Block } from '../../memory/value';
import { expectInHeap } from '../common/checker';
import type { CollectorHost } from '../common/host';
import { finishTrace } from '../textbook/after-trace';
import { checkSpace } from '../textbook/census';
import { TextbookCollector } from '../textbook/collector';
import { ThreeColourMarker } from '../textbook/marker';
import { Space, type Chunk } from '../textbook/space';
import { MarkSweepEvent } from './events';
import { FreeList } from './free-list';
import { Sweeper } from './sweeper';

/**
 * McCarthy's collector. When a new block fits in no hole, the program is stopped, every block that
 * the roots reach is marked, and a sweep frees the rest where they lie.
 *
 * Nothing ever moves. The price is fragmentation: the free words may be many, and each hole small.
 */
export class MarkSweep extends TextbookCollector {
  readonly space: Space;
  readonly freeList: FreeList;
  readonly marker: ThreeColourMarker;
  readonly sweeper: Sweeper;
  /** From the first look at the roots until the sweep starts. */
  isMarking = false;

  constructor(host: CollectorHost) {
    super(host);
    this.space = new Space(host);
    this.freeList = new FreeList(host.memory);
    this.marker = new ThreeColourMarker(host, this.space);
    this.sweeper = new Sweeper(host, this.space, this.freeList);
  }

  get roomWords(): number {
    return this.freeList.freeWords;
  }

  override makeRoom(sizeWords: number): void {
    this.noteFragmentation(sizeWords, false);
    super.makeRoom(sizeWords);
  }

  protected collectGarbage(): void {
    this.isMarking = true;
    this.marker.begin();
    this.marker.drain();
    finishTrace(this.host, this.marker);
    this.isMarking = false;
    this.sweeper.sweep();
  }

  protected override ensureRoom(sizeWords: number): void {
    this.noteFragmentation(sizeWords, true);
    super.ensureRoom(sizeWords);
  }

  protected reset(heapWords: number): boolean {
    this.space.releaseAll();
    this.freeList.clear();
    const chunk = this.space.add(heapWords);
    if (chunk !== null) this.useChunk(chunk);
    return chunk !== null;
  }

  protected hasRoomFor(sizeWords: number): boolean {
    return this.freeList.hasRoomFor(sizeWords);
  }

  /** While marking, a new block is black: the marker may be past whatever comes to point to it. */
  protected place(sizeWords: number, tag: number): Block {
    const block = this.freeList.take(sizeWords);
    const colour = this.isMarking ? Colour.Black : Colour.White;
    if (block !== NULL) this.host.memory.setHeader(block, sizeWords, colour, tag);
    return block;
  }

  protected override useChunk(chunk: Chunk): void {
    chunk.fill = chunk.end;
    const hole = blockAt(chunk.start);
    this.host.memory.setHeader(hole, (chunk.end - hole) / WORD_BYTES, Colour.Blue, Tag.Abstract);
    this.freeList.add(hole);
  }

  protected override check(allowsGarbage = false): void {
    const { memory } = this.host;
    checkSpace(this.host, this.space, this.roomWords, { allowsGarbage });
    const listed = this.freeList[Symbol.iterator]();
    let afterHole: Block = NULL;
    this.space.forEachBlock((block) => {
      const colour = memory.colourOf(block);
      if (colour === Colour.White) return;
      expectInHeap(colour === Colour.Blue, 'a mark has outlived the sweep', block);
      expectInHeap(block !== afterHole, 'two holes touch', block);
      afterHole = memory.nextInMemory(block);
      if (memory.sizeOf(block) === 0) return;
      expectInHeap(listed.next().value === block, 'a hole is not in its place on the list', block);
    });
    expectInHeap(listed.next().done === true, 'the free list has more than the holes', NULL);
  }

  private noteFragmentation(sizeWords: number, hasCollected: boolean): void {
    if (this.roomWords <= sizeWords || this.hasRoomFor(sizeWords)) return;
    this.host.report(MarkSweepEvent.Fragmented, sizeWords, Number(hasCollected));
  }
}
