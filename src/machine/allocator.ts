import { customOperationsPointer, payloadOf, type CustomKind } from '../memory/custom';
import { atom } from '../memory/layout';
import type { Memory } from '../memory/memory';
import {
  NULL,
  Tag,
  UNIT,
  WORD_BYTES,
  blockAt,
  fieldSlot,
  isScannable,
  type Block,
  type Slot,
} from '../memory/value';
import type { Core } from './core';
import { GcEvent } from './events';
import { outOfMemory } from './fail';

type Parts = Pick<
  Core,
  | 'barrier'
  | 'collector'
  | 'memory'
  | 'memprof'
  | 'nursery'
  | 'probe'
  | 'report'
  | 'roots'
  | 'safePoints'
>;

/**
 * Allocation for primitives. Any of these but `large` may collect, which moves blocks:
 * only what is held in a root is still valid afterwards. None of them runs OCaml code.
 */
export class Allocator {
  /** The latest block, if it is yet to be announced, which is done once the fields are filled. */
  private unannounced: Block = NULL;
  /** Blocks made on the side of that one, while the heap could not be walked. */
  private readonly alsoUnannounced: Block[] = [];
  /** The room that an instruction has paused for. */
  awaited: Block = NULL;
  private readonly memory: Memory;

  constructor(private readonly rt: Parts) {
    this.memory = rt.memory;
  }

  /** A block of a size that `isSmall`, which the caller must fill at once, without the barrier. */
  small(sizeWords: number, tag: number, sampled = true): Block {
    const { nursery, probe } = this.rt;
    if (probe !== null) this.announce();
    const header = nursery.pointer - (sizeWords + 1) * WORD_BYTES;
    if (header < nursery.limit) return this.atLimit(sizeWords, tag, sampled);
    // `nursery.take`, written out: it is short enough then to be inlined into a primitive.
    const { halves } = this.memory;
    nursery.pointer = header;
    halves[header >> 2] = (sizeWords << 10) | tag;
    halves[(header >> 2) + 1] = 0;
    if (probe !== null) this.unannounced = header + WORD_BYTES;
    return header + WORD_BYTES;
  }

  /** Whether so many words, headers included, can be allocated with no collection and no report. */
  isUnseen(words: number): boolean {
    const { nursery, probe } = this.rt;
    return probe === null && nursery.pointer - words * WORD_BYTES >= nursery.limit;
  }

  /** A block outside the nursery, to be filled at once with `barrier.initialise`. Never collects. */
  large(sizeWords: number, tag: number, sampled = true): Block {
    const rt = this.rt;
    this.announce();
    const block = rt.collector.allocateLarge(sizeWords, tag);
    if (block === NULL) outOfMemory(rt);
    if (sampled) rt.memprof.sampleMajor(block);
    if (this.isHeard) this.unannounced = block;
    return block;
  }

  /** A block of any size, filled with `()`, or with zeros if its tag is for raw data. */
  block(sizeWords: number, tag: number): Block {
    if (sizeWords === 0) return atom(tag);
    const isSmall = this.isSmall(sizeWords);
    const block = isSmall ? this.small(sizeWords, tag) : this.large(sizeWords, tag);
    this.memory.fillWords(block, sizeWords, isScannable(tag) ? UNIT : 0);
    return isSmall ? block : this.rt.safePoints.collectIfRequested(block);
  }

  isSmall(sizeWords: number): boolean {
    return sizeWords <= this.rt.nursery.largestWords;
  }

  /** A string of zeros. */
  bytes(length: number): Block {
    const sizeWords = Math.floor(length / WORD_BYTES) + 1;
    const isSmall = this.isSmall(sizeWords);
    const block = isSmall ? this.small(sizeWords, Tag.String) : this.large(sizeWords, Tag.String);
    const last = sizeWords * WORD_BYTES - 1;
    this.memory.fillWords(block, sizeWords, 0);
    this.memory.bytes[block + last] = last - length;
    return isSmall ? block : this.rt.safePoints.collectIfRequested(block);
  }

  /** The content must not be a view of the heap. */
  bytesFrom(content: Uint8Array): Block {
    const block = this.bytes(content.length);
    this.memory.bytes.set(content, block);
    return block;
  }

  /** The text has one character for each byte. */
  string(text: string): Block {
    const block = this.bytes(text.length);
    const { bytes } = this.memory;
    for (let i = 0; i < text.length; i++) bytes[block + i] = text.charCodeAt(i);
    return block;
  }

  stringArray(texts: readonly string[]): Block {
    const { roots, barrier } = this.rt;
    const array = roots.hold(this.block(texts.length, Tag.Tuple));
    const latest = roots.hold(UNIT);
    texts.forEach((text, index) => {
      this.memory.store(latest, this.string(text));
      barrier.writeWord(fieldSlot(this.memory.load(array), index), latest);
    });
    return roots.release(array);
  }

  float(x: number): Block {
    const block = this.small(1, Tag.Float);
    this.memory.storeFloat(block, x);
    return block;
  }

  /** An `int32`, `int64` or `nativeint`. An `int32` uses only the low half. */
  boxedInt(kind: CustomKind, low: number, high: number): Block {
    const block = this.small(2, Tag.Custom);
    this.memory.setField(block, 0, customOperationsPointer(kind));
    this.memory.storeHalves(payloadOf(block), low, high);
    return block;
  }

  /**
   * A custom block, with a zeroed payload, that will hold `outsideBytes` of memory outside the
   * heap. The collector speeds up in proportion, so that this memory is not kept for long.
   */
  custom(kind: CustomKind, payloadBytes: number, outsideBytes: number): Block {
    const { collector, memprof, roots } = this.rt;
    const sizeWords = 1 + Math.ceil(payloadBytes / WORD_BYTES);
    let held: Slot = NULL;
    collector.chargeOutside(outsideBytes, (skipsNursery = false) => {
      const block =
        this.isSmall(sizeWords) && !skipsNursery
          ? this.small(sizeWords, Tag.Custom)
          : this.large(sizeWords, Tag.Custom);
      this.memory.fillWords(block, sizeWords, 0);
      this.memory.setField(block, 0, customOperationsPointer(kind));
      return (held = roots.hold(block));
    });
    memprof.sampleCustom(this.memory.load(held), outsideBytes);
    return roots.release(held);
  }

  /**
   * Room for `words` words, headers included, to be cut into blocks by the unmarshaller. It comes
   * as one string; each block cut from it takes that string's colour. Nothing else may be
   * allocated until `adopt` is called or the string's header is put back.
   */
  reserve(words: number): Block {
    const sizeWords = words - 1;
    if (sizeWords <= 0) return atom(Tag.String);
    const block = this.isSmall(sizeWords)
      ? this.small(sizeWords, Tag.String, false)
      : this.large(sizeWords, Tag.String, false);
    this.unannounced = NULL;
    return block;
  }

  /** Says that the blocks from one header up to another, cut from `reserve`, are complete. */
  adopt(start: Slot, end: Slot): void {
    const rt = this.rt;
    if (rt.probe !== null) {
      for (let block = blockAt(start); block < end; block = this.memory.nextInMemory(block)) {
        rt.report(GcEvent.Allocate, block);
      }
    }
    this.noteBirths(start, end);
    rt.memprof.sampleUnmarshalled(start, end);
  }

  /** The blocks from one header up to another are the collector's to look after. */
  noteBirths(start: Slot, end: Slot): void {
    const { collector } = this.rt;
    if (collector.born === undefined) return;
    for (let block = blockAt(start); block < end; block = this.memory.nextInMemory(block))
      collector.born(block);
  }

  announceLater(block: Block): void {
    if (this.isHeard) this.alsoUnannounced.push(block);
  }

  /** Whether anyone listens for new blocks. */
  get isHeard(): boolean {
    return this.rt.probe !== null || !this.rt.nursery.isOpen;
  }

  /** Tells the probe and the collector of the latest blocks, if that is still to do. */
  announce(): void {
    const { alsoUnannounced, unannounced } = this;
    if (unannounced === NULL && alsoUnannounced.length === 0) return;

    this.unannounced = NULL;
    if (alsoUnannounced.length === 0) return this.tellOf(unannounced);
    const others = alsoUnannounced.splice(0);
    if (unannounced !== NULL) this.tellOf(unannounced);
    for (const block of others) this.tellOf(block);
  }

  private tellOf(block: Block): void {
    this.rt.probe?.report(GcEvent.Allocate, block, 0, 0);
    this.rt.collector.born?.(block);
  }

  /** The slow path, which may collect but not call OCaml code. */
  private atLimit(sizeWords: number, tag: number, sampled: boolean): Block {
    const { collector, memprof, nursery, safePoints } = this.rt;
    if (!nursery.isOpen) this.announce();
    if (safePoints.isStressing) collector.stress();
    let block: Block;
    for (;;) {
      safePoints.offerTurn();
      // There may now be finalisers to run, once the primitive has returned.
      if (nursery.isOpen) safePoints.actionPending = true;
      block = collector.allocate(sizeWords, tag);
      if (block !== NULL) break;
      collector.makeRoom(sizeWords);
    }
    if (!nursery.isOpen) {
      if (sampled) memprof.sampleMajor(block);
      this.unannounced = block;
    } else if (nursery.pointer < memprof.trigger) {
      if (sampled) memprof.sampleFromPrimitive(sizeWords);
      else memprof.renewTrigger();
    }
    if (this.rt.probe !== null) this.unannounced = block;
    return block;
  }
}
