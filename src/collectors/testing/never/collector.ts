import { Sequel, type Collector, type WeakCells } from '../../../machine/collector';
import { GcEvent } from '../../../machine/events';
import { outOfMemory } from '../../../machine/fail';
import { emptyCensus, zeroCounters, type GcStat } from '../../../machine/statistics';
import { cutOffEnd } from '../../../memory/truncate';
import {
  Colour,
  NULL,
  type Address,
  type Block,
  type Slot,
  type Value,
} from '../../../memory/value';
import type { CollectorHost } from '../../common/host';
import { BumpSpace } from '../../textbook/bump';
import { PlainWeakCells } from '../../textbook/weak-cells';

const CHUNK_PAGES = 8;

/** The least that a collector can be: it adds a chunk whenever a block does not fit. */
export class NeverCollects implements Collector {
  readonly space: BumpSpace;
  readonly weak: WeakCells;
  readonly wantsTurn = false;

  constructor(private readonly host: CollectorHost) {
    this.space = new BumpSpace(host);
    this.weak = new PlainWeakCells(host);
  }

  get allocatedWords(): number {
    return this.space.usedWords;
  }

  get roomWords(): number {
    return this.space.sizeWords - this.space.usedWords;
  }

  createHeaps(): void {
    this.space.releaseAll();
    this.space.empty();
  }

  contains(address: Address): boolean {
    return this.space.contains(address);
  }

  allocate(sizeWords: number, tag: number): Block {
    const { host, space } = this;
    if (!space.hasRoomFor(sizeWords))
      space.add(Math.max(sizeWords + 1, space.sizeWords, CHUNK_PAGES * host.scale.pageWords));
    const block = space.take(sizeWords);
    if (block !== NULL) host.memory.setHeader(block, sizeWords, Colour.White, tag);
    return block;
  }

  allocateLarge(sizeWords: number, tag: number): Block {
    return this.allocate(sizeWords, tag);
  }

  makeRoom(): void {
    outOfMemory(this.host);
  }

  truncate(block: Block, sizeWords: number): void {
    cutOffEnd(this.host.memory, block, sizeWords, Colour.White);
  }

  chargeOutside(_bytes: number, make: () => Slot): void {
    make();
  }

  store(slot: Slot, low: Value, high: number): void {
    const old = this.host.memory.load(slot);
    this.host.memory.storeHalves(slot, low, high);
    this.host.report(GcEvent.Write, slot, old);
  }

  takeTurn(): void {}

  stress(): void {}

  collect(): Sequel {
    return Sequel.None;
  }

  collectAgain(): void {}

  statistics(): GcStat {
    const { chunks, sizeWords, usedWords } = this.space;
    const heap = { heapWords: sizeWords, heapChunks: chunks.length, minorWords: usedWords };
    return { ...zeroCounters(), ...emptyCensus(), ...heap, stackWords: this.host.stack.usedWords };
  }
}
