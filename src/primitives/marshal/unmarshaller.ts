/**
 * Builds a value in the heap from the items that `format.ts` describes.
 *
 * The header says how much room the whole value takes, so that is allocated at once, as a string,
 * and cut into blocks as the items are read. No collection can happen half way, and if the data is
 * bad the string's header is put back over whatever was made. The real runtime trusts the data;
 * here every size and reference is checked, so that bad data cannot damage the heap.
 */

import { customOperationsPointer, needsFinalising, payloadOf } from '../../memory/custom';
import { Fixed, atom } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import {
  Colour,
  NULL,
  Tag,
  WORD_BYTES,
  blockAt,
  fieldSlot,
  headerSlot,
  isScannable,
  smallInt,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import type { LibraryContext } from '../context';
import { marshalledKind, operationsOf, releaseCustom } from '../custom-operations';
import { FieldWalk } from '../field-walk';
import type { ByteReader } from '../../machine/marshalled/byte-reader';
import { ClosureChecks } from './closures';
import {
  Code,
  ILL_FORMED,
  MarshalError,
  isLittleEndian,
  readCount,
  type Header,
} from '../../machine/marshalled/format';

/** The densest item, an empty string, takes one byte for a header, a field and a pointer. */
const MAX_WORDS_PER_BYTE = 3;

export class Unmarshaller {
  private readonly memory: Memory;
  private readonly walk = new FieldWalk();
  /** The room, and the header of the next block to cut from it. */
  private readonly start: Slot = NULL;
  private readonly end: Slot = NULL;
  private free: Slot = NULL;
  private readonly colour: Colour = Colour.White;
  /** The blocks by number. Empty if the data was written without sharing. */
  private readonly numbered: Int32Array;
  private blockCount = 0;
  /** The slots of the objects' ids that are still to be read, the nearest last. */
  private readonly awaitedIds: Slot[] = [];
  private readonly needingFinalisation: Block[] = [];
  private readonly closures = new ClosureChecks();
  private input!: ByteReader;

  /** Allocates the room, and so may collect: data that is in the heap must be found afterwards. */
  constructor(
    private readonly rt: LibraryContext,
    { dataBytes, blockCount, heapWords }: Header,
    /** An executable's own data has no functions, and is read without the code that checks one. */
    private readonly readCodePointer = (_rt: LibraryContext, input: ByteReader): Value =>
      input.fail(ILL_FORMED),
  ) {
    this.memory = rt.memory;
    if (heapWords > dataBytes * MAX_WORDS_PER_BYTE) throw new MarshalError(ILL_FORMED);
    if (heapWords > 1) {
      const room = rt.alloc.reserve(heapWords);
      this.start = this.free = headerSlot(room);
      this.end = this.start + heapWords * WORD_BYTES;
      this.colour = this.memory.colourOf(room);
    }
    this.numbered = new Int32Array(Math.min(blockCount, heapWords));
  }

  /** Returns the value as a primitive would. Throws `MarshalError` if the data is bad. */
  read(input: ByteReader): Value {
    const { rt, memory } = this;
    this.input = input;
    try {
      this.readItems();
    } catch (error) {
      this.abandon();
      throw error;
    }
    const result = memory.returnWord(Fixed.Result);
    for (const block of this.needingFinalisation) {
      if (rt.nursery.contains(block)) rt.collector.watchCustom?.(block);
    }
    if (this.start !== NULL) rt.alloc.adopt(this.start, this.end);
    return result;
  }

  private readItems(): void {
    const { walk, awaitedIds } = this;
    for (let slot: Slot = Fixed.Result; slot !== NULL; slot = walk.next()) {
      this.item(slot, this.input.uint8());
      if (awaitedIds.length > 0 && slot === awaitedIds[awaitedIds.length - 1]) this.renewId();
    }
    if (this.free !== this.end || !this.closures.areSound(this.memory)) {
      this.input.fail(ILL_FORMED);
    }
  }

  private abandon(): void {
    if (this.start === NULL) return;
    for (const block of this.needingFinalisation) releaseCustom(this.rt, block);
    const size = (this.end - this.start) / WORD_BYTES - 1;
    this.memory.setHeader(blockAt(this.start), size, this.colour, Tag.String);
    this.memory.fillWords(blockAt(this.start), size, 0);
    this.rt.alloc.noteBirths(this.start, this.end);
  }

  private item(slot: Slot, code: number): void {
    const { memory, input } = this;
    if (code >= Code.SmallBlock) return memory.store(slot, this.block(code & 0xf, (code >> 4) & 7));
    if (code >= Code.SmallInt) return memory.store(slot, smallInt(code - Code.SmallInt));
    if (code >= Code.SmallString) return memory.store(slot, this.string(code - Code.SmallString));
    switch (code) {
      case Code.Int8:
        return memory.store(slot, smallInt(input.int8()));
      case Code.Int16:
        return memory.store(slot, smallInt(input.int16()));
      case Code.Int32: {
        const n = input.int32();
        return memory.storeHalves(slot, smallInt(n), n >> 31);
      }
      case Code.Int64: {
        const high = input.int32();
        const low = input.int32();
        return memory.storeHalves(slot, smallInt(low), (high << 1) | (low >>> 31));
      }
      case Code.Shared8:
      case Code.Shared16:
      case Code.Shared32:
      case Code.Shared64:
        return memory.store(slot, this.shared(readCount(input, code)));
      default:
        return memory.store(slot, this.rarePointer(code));
    }
  }

  private rarePointer(code: Code): Value {
    const input = this.input;
    switch (code) {
      case Code.Block32:
      case Code.Block64: {
        const header = code === Code.Block32 ? input.uint32() : input.uint64();
        return this.blockOfAnyTag(header & 0xff, Math.floor(header / 1024));
      }
      case Code.String8:
      case Code.String32:
      case Code.String64:
        return this.string(readCount(input, code));
      case Code.FloatBig:
      case Code.FloatLittle:
        return this.floats(Tag.Float, 1, code);
      case Code.FloatArray8Big:
      case Code.FloatArray8Little:
      case Code.FloatArray32Big:
      case Code.FloatArray32Little:
      case Code.FloatArray64Big:
      case Code.FloatArray64Little:
        return this.floats(Tag.FloatArray, readCount(input, code), code);
      case Code.CustomUnsized:
      case Code.CustomSized:
      case Code.CustomFixed:
        return this.custom(code);
      case Code.CodePointer:
        return this.readCodePointer(this.rt, input);
      case Code.InfixPointer:
        return this.infixPointer();
      default:
        return input.fail(ILL_FORMED);
    }
  }

  /** Cuts the next block from the room, and numbers it. */
  private cut(size: number, tag: number): Block {
    const block = blockAt(this.free);
    if (size > (this.end - block) >> 3) this.input.fail(ILL_FORMED);
    this.free = fieldSlot(block, size) | 0;
    this.memory.setHeader(block, size, this.colour, tag);
    if (this.blockCount < this.numbered.length) this.numbered[this.blockCount] = block;
    this.blockCount++;
    return block;
  }

  private shared(distance: number): Block {
    const number = this.blockCount - distance;
    if (distance === 0 || number < 0 || number >= this.numbered.length) this.input.fail(ILL_FORMED);
    return this.numbered[number];
  }

  /** Its fields are the items that come next. */
  private block(tag: number, size: number): Block {
    if (size === 0) return atom(tag);
    const block = this.cut(size, tag);
    this.walk.enter(block, size);
    return block;
  }

  private blockOfAnyTag(tag: number, size: number): Block {
    if (size === 0) return atom(tag);
    const tooSmall = size < 2 && (tag === Tag.Object || tag === Tag.Closure);
    if (tooSmall || tag === Tag.Infix || !isScannable(tag)) this.input.fail(ILL_FORMED);
    const block = this.block(tag, size);
    if (tag === Tag.Object) this.awaitedIds.push(fieldSlot(block, 1));
    if (tag === Tag.Closure) this.closures.addClosure(block);
    return block;
  }

  /** A copy of an object or exception is a new one. Predefined exceptions have negative ids. */
  private renewId(): void {
    const slot = this.awaitedIds.pop()!;
    if (this.memory.loadHigh(slot) >= 0) this.memory.storeInt(slot, this.rt.machine.nextObjectId++);
  }

  private string(length: number): Block {
    if (length > this.input.remaining) this.input.fail(ILL_FORMED);
    const size = (length >> 3) + 1;
    const block = this.cut(size, Tag.String);
    const padding = size * WORD_BYTES - 1 - length;
    this.memory.storeHalves(fieldSlot(block, size - 1), 0, padding << 24);
    this.input.raw(this.memory.bytes, block, length);
    return block;
  }

  private floats(tag: Tag, count: number, code: Code): Block {
    if (count === 0) this.input.fail(ILL_FORMED);
    const block = this.cut(count, tag);
    if (isLittleEndian(code)) this.input.raw(this.memory.bytes, block, count * WORD_BYTES);
    else this.input.elements(this.memory.bytes, block, count, WORD_BYTES);
    return block;
  }

  private custom(code: Code): Block {
    const input: ByteReader = this.input;
    const kind = marshalledKind(input.terminatedText());
    if (kind === undefined) input.fail('input_value: unknown custom block identifier');
    const marshalling = operationsOf(kind).marshalling!;
    let expectedBytes: number | undefined;
    if (code === Code.CustomFixed) {
      expectedBytes = marshalling.fixedSize?.bytes64;
      if (expectedBytes === undefined)
        input.fail('input_value: expected a fixed-size custom block');
    } else if (code === Code.CustomSized) {
      input.skip(4); // The size on a 32-bit machine.
      expectedBytes = input.uint64();
    }

    const block = blockAt(this.free);
    const roomBytes = this.end - payloadOf(block);
    if (roomBytes < WORD_BYTES) input.fail(ILL_FORMED);
    this.memory.setField(block, 0, customOperationsPointer(kind));
    const bytes = marshalling.deserialise(this.rt, payloadOf(block), input, roomBytes);
    if (needsFinalising(kind)) this.needingFinalisation.push(block);
    if (bytes !== (expectedBytes ?? bytes)) {
      input.fail('input_value: incorrect length of serialized custom block');
    }
    return this.cut(1 + Math.ceil(bytes / WORD_BYTES), Tag.Custom);
  }

  private infixPointer(): Value {
    const input = this.input;
    const offsetBytes = input.uint32();
    const code = input.uint8();
    const isShared = code >= Code.Shared8 && code <= Code.Shared32;
    if (!isShared && code !== Code.Block32) input.fail(ILL_FORMED);
    const closure = isShared ? this.shared(readCount(input, code)) : this.rarePointer(code);
    this.closures.addInfixPointer(closure, offsetBytes);
    return closure + offsetBytes;
  }
}
