import { GcCall } from '../../machine/events';
import { Colour, NULL, WORD_BYTES, type Block } from '../../memory/value';
import type { CollectorHost } from '../common/host';
import { finishTrace } from '../textbook/after-trace';
import { BumpSpace } from '../textbook/bump';
import { TextbookCollector } from '../textbook/collector';
import { TextbookEvent } from '../textbook/events';
import { ThreeColourMarker } from '../textbook/marker';
import { Pass } from './events';
import { Slider } from './slider';

/**
 * A mark-compact collector. The program allocates by moving a pointer on. When the heap is full, the
 * live blocks are marked and then slid together at its start, which leaves all the free words in one
 * piece. It needs no second half, as copying does, and pays with three passes over the heap.
 */
export class MarkCompact extends TextbookCollector {
  readonly space: BumpSpace;
  readonly marker: ThreeColourMarker;
  readonly slider: Slider;

  constructor(host: CollectorHost) {
    super(host);
    this.space = new BumpSpace(host);
    this.marker = new ThreeColourMarker(host, this.space);
    this.slider = new Slider(host, this.space);
  }

  get roomWords(): number {
    return this.space.sizeWords - this.space.usedWords;
  }

  /** `Gc.compact` also gives back the chunks that are left empty. */
  override collectAgain(call: GcCall): void {
    super.collectAgain(call);
    const { host, space } = this;
    while (call === GcCall.Compact && space.chunks.length > space.filling + 1) {
      const chunk = space.chunks.at(-1)!;
      space.release(chunk);
      host.report(TextbookEvent.HeapShrink, chunk.start, (chunk.end - chunk.start) / WORD_BYTES);
    }
  }

  protected reset(heapWords: number): boolean {
    this.space.releaseAll();
    this.space.empty();
    return this.space.add(heapWords) !== null;
  }

  protected hasRoomFor(sizeWords: number): boolean {
    return this.space.hasRoomFor(sizeWords);
  }

  protected place(sizeWords: number, tag: number): Block {
    const block = this.space.take(sizeWords);
    if (block !== NULL) this.host.memory.setHeader(block, sizeWords, Colour.White, tag);
    return block;
  }

  protected collectGarbage(): void {
    const { host, marker, slider } = this;
    slider.pass = Pass.Mark;
    marker.begin();
    marker.drain();
    finishTrace(host, marker);
    // It walks all that is in use, and then updates and moves what is alive.
    host.eventLog.work(this.usedWords + marker.markedWords);
    slider.compact(marker.markedWords);
    this.compactions++;
  }
}
