import type { Census } from '../../machine/statistics';
import { customKindOf, needsFinalising } from '../../memory/custom';
import { Colour, NULL, Tag, type Address, type Block } from '../../memory/value';
import type { CollectorHost } from '../common/host';
import type { Chunk } from '../textbook/space';
import { finishTrace } from '../textbook/after-trace';
import type { BumpSpace } from '../textbook/bump';
import { takeCensus } from '../textbook/census';
import { TextbookCollector } from '../textbook/collector';
import { Cheney } from './cheney';
import { CopyingEvent, Stage } from './events';
import { Halves } from './halves';

/**
 * A copying collector. The heap is two halves, and the program allocates in from-space by moving a
 * pointer on. When that is full, what is alive is copied to to-space, from-space is emptied at a
 * stroke, and the two change roles.
 *
 * The work is in proportion to the live blocks alone, and the price is the half that stands idle.
 */
export class Copying extends TextbookCollector {
  readonly halves: Halves;
  readonly cheney: Cheney;
  stage = Stage.Idle;
  /** The custom blocks with something to release. Nothing else would ever look at a dead one. */
  private customBlocks: Block[] = [];

  constructor(host: CollectorHost) {
    super(host);
    this.halves = new Halves(host);
    this.cheney = new Cheney(host, this.halves);
  }

  /** The half that has the survivors. */
  get space(): BumpSpace {
    return this.stage === Stage.Idle ? this.halves.from : this.halves.to;
  }

  /** What the statistics describe: from-space, garbage and all, until it is emptied. */
  get countedHalf(): BumpSpace {
    return this.stage === Stage.Discarded ? this.halves.to : this.halves.from;
  }

  get roomWords(): number {
    return this.space.sizeWords - this.space.usedWords;
  }

  override get heapWords(): number {
    return this.halves.first.sizeWords + this.halves.second.sizeWords;
  }

  override contains(address: Address): boolean {
    const { from, to } = this.halves;
    return from.contains(address) || (this.stage !== Stage.Idle && to.contains(address));
  }

  born(block: Block): void {
    const { memory } = this.host;
    if (memory.tagOf(block) === Tag.Custom && needsFinalising(customKindOf(memory, block)))
      this.customBlocks.push(block);
  }

  protected override census(): Census {
    const { cheney, host } = this;
    const copyOrSelf = (block: Block): Block =>
      this.stage !== Stage.Idle && cheney.isForwarded(block) ? host.memory.load(block) : block;
    return takeCensus(host.memory, this.countedHalf, copyOrSelf);
  }

  protected reset(heapWords: number): boolean {
    this.customBlocks = [];
    return this.halves.reset(Math.ceil(heapWords / 2));
  }

  protected hasRoomFor(sizeWords: number): boolean {
    return this.space.hasRoomFor(sizeWords);
  }

  protected place(sizeWords: number, tag: number): Block {
    const block = this.space.take(sizeWords);
    if (block !== NULL) this.host.memory.setHeader(block, sizeWords, Colour.White, tag);
    return block;
  }

  protected override addChunk(words: number): Chunk | null {
    return this.halves.grow(words);
  }

  protected collectGarbage(): void {
    const { cheney, halves, host } = this;
    const { from, to } = halves;
    const { usedWords } = from;
    this.stage = Stage.Copying;
    cheney.begin();
    host.report(CopyingEvent.CopyStart);
    cheney.copyRoots();
    cheney.drain();
    finishTrace(host, cheney);

    this.stage = Stage.Copied;
    host.eventLog.work(host.stack.usedWords + to.usedWords);
    host.report(CopyingEvent.Survivors, to.usedWords, usedWords);
    this.finaliseDeadCustomBlocks();

    this.stage = Stage.Discarded;
    from.empty();
    host.report(CopyingEvent.Discard, to.usedWords, usedWords);

    this.stage = Stage.Idle;
    halves.flip();
    halves.renewToSpace(halves.from.sizeWords);
    host.report(CopyingEvent.Flip);
  }

  private finaliseDeadCustomBlocks(): void {
    const copies: Block[] = [];
    for (const block of this.customBlocks) {
      const copy = this.cheney.reached(block);
      if (copy === NULL) this.host.library.finaliseCustom(block);
      else copies.push(copy);
    }
    this.customBlocks = copies;
  }
}
