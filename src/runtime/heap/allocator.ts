import { GcEvent, MinorReason } from '../events';
import { outOfMemory } from '../machine/fail';
import type { Runtime } from '../runtime';
import { CustomKind, customOperationsPointer, needsFinalising, payloadOf } from './custom';
import { atom } from './layout';
import type { Memory } from './memory';
import {
  Colour,
  NULL,
  Tag,
  UNIT,
  WORD_BYTES,
  blockAt,
  fieldSlot,
  isScannable,
  type Block,
  type Slot,
} from './value';

/**
 * Allocation for primitives. Any of these but `major` may collect, which moves young blocks:
 * only what is held in a root is still valid afterwards. None of them runs OCaml code.
 */
export class Allocator {
  /** The latest block, if the probe is yet to hear of it: it is told once the fields are filled. */
  private unannounced: Block = NULL;
  /** Blocks made on the side of that one, while the heap could not be walked. */
  private readonly alsoUnannounced: Block[] = [];
  private readonly memory: Memory;

  constructor(private readonly rt: Runtime) {
    this.memory = rt.memory;
  }

  /** A young block of 1 to `scale.maxYoungWords` fields, which the caller must fill at once. */
  small(sizeWords: number, tag: number, sampled = true): Block {
    const { minor, probe } = this.rt;
    if (probe !== null) this.announce();
    const bytes = (sizeWords + 1) * WORD_BYTES;
    if (minor.pointer - bytes >= minor.limit) minor.pointer -= bytes;
    else this.rt.scheduler.allocateAtLimit(sizeWords, sampled);
    const block = blockAt(minor.pointer);
    this.memory.setHeader(block, sizeWords, Colour.White, tag);
    if (probe !== null) this.unannounced = block;
    return block;
  }

  /** An old block, which the caller must fill at once with `barrier.initialise`. Never collects. */
  major(sizeWords: number, tag: number, sampled = true): Block {
    const rt = this.rt;
    if (rt.probe !== null) this.announce();
    const block = rt.major.allocate(sizeWords, tag);
    if (block === NULL) outOfMemory(rt);
    if (sampled) rt.memprof.sampleMajor(block);
    if (rt.probe !== null) this.unannounced = block;
    return block;
  }

  /** A block of any size, filled with `()`, or with zeros if its tag is for raw data. */
  block(sizeWords: number, tag: number): Block {
    if (sizeWords === 0) return atom(tag);
    const young = this.fitsYoung(sizeWords);
    const block = young ? this.small(sizeWords, tag) : this.major(sizeWords, tag);
    this.memory.fillWords(block, sizeWords, isScannable(tag) ? UNIT : 0);
    return young ? block : this.rt.scheduler.collectIfRequested(block);
  }

  fitsYoung(sizeWords: number): boolean {
    return sizeWords <= this.rt.scale.maxYoungWords;
  }

  /** A string of zeros. */
  bytes(length: number): Block {
    const sizeWords = Math.floor(length / WORD_BYTES) + 1;
    const young = this.fitsYoung(sizeWords);
    const block = young ? this.small(sizeWords, Tag.String) : this.major(sizeWords, Tag.String);
    const last = sizeWords * WORD_BYTES - 1;
    if (young) this.memory.fillWords(block, sizeWords, 0);
    else this.memory.bytes.fill(0, block, block + last);
    this.memory.bytes[block + last] = last - length;
    return young ? block : this.rt.scheduler.collectIfRequested(block);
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
    for (let i = 0; i < text.length; i++) this.memory.bytes[block + i] = text.charCodeAt(i);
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
    const { control, major, minor, pacer, roots, scheduler, memprof, youngTables } = this.rt;
    const sizeWords = 1 + Math.ceil(payloadBytes / WORD_BYTES);
    // Dead blocks wait a cycle and a half on average, hence 150 and not 100.
    const majorBudget = Math.floor((major.sizeWords * WORD_BYTES) / 150) * control.customMajorRatio;
    const minorBudget = Math.floor((minor.sizeWords * WORD_BYTES) / 100) * control.customMinorRatio;
    const young = this.fitsYoung(sizeWords);
    const block = young ? this.small(sizeWords, Tag.Custom) : this.major(sizeWords, Tag.Custom);
    this.memory.fillWords(block, sizeWords, 0);
    this.memory.setField(block, 0, customOperationsPointer(kind));
    const held = roots.hold(block);

    // Up to a limit, a young block's memory is charged to the major collector only if it survives.
    const chargedBytes = this.rt.exitLull.holdsCollector ? 0 : outsideBytes;
    const deferredBytes = young ? Math.min(chargedBytes, control.customMinorMaxBytes) : 0;
    if (chargedBytes > deferredBytes)
      pacer.chargeOutside(chargedBytes - deferredBytes, majorBudget);
    if (!young) {
      scheduler.collectIfRequested();
    } else if (needsFinalising(kind) || outsideBytes > 0) {
      youngTables.customBlocks.add(block, deferredBytes, majorBudget);
      pacer.youngOutsideShare += deferredBytes / Math.max(minorBudget, 1);
      if (pacer.youngOutsideShare > 1) scheduler.collectMinorNow(MinorReason.OutsideMemory);
    }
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
    const block = this.fitsYoung(sizeWords)
      ? this.small(sizeWords, Tag.String, false)
      : this.major(sizeWords, Tag.String, false);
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
    rt.memprof.sampleUnmarshalled(start, end);
  }

  announceLater(block: Block): void {
    if (this.rt.probe !== null) this.alsoUnannounced.push(block);
  }

  /** Tells the probe of the latest blocks, if that is still to do. */
  announce(): void {
    const { alsoUnannounced, rt, unannounced } = this;
    this.unannounced = NULL;
    if (unannounced !== NULL) rt.probe?.report(GcEvent.Allocate, unannounced, 0, 0);
    while (alsoUnannounced.length > 0) {
      rt.probe?.report(GcEvent.Allocate, alsoUnannounced.shift()!, 0, 0);
    }
  }
}
