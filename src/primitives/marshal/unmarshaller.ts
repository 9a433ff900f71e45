/**
 * Builds a value in the heap from the items that `format.ts` describes.
 *
 * The header says how much room the whole value takes, and `room.ts` finds it. The real runtime
 * trusts the data; here every size and reference is checked, so that bad data cannot damage the heap.
 */

import { customOperationsPointer, needsFinalising, payloadOf } from '../../memory/custom';
import { Fixed, atom } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import {
  NULL,
  Tag,
  WORD_BYTES,
  fieldSlot,
  isScannable,
  roundUp,
  smallInt,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import type { LibraryContext } from '../context';
import { marshalledKind, operationsOf, releaseCustom } from '../custom-operations';
import { FieldWalk } from '../field-walk';
import { freshObjectId } from '../object-ids';
import type { ByteReader } from '../../machine/marshalled/byte-reader';
import { ClosureChecks } from './closures';
import { roomFor, type Room } from './room';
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

const TOO_OLD =
  'input_value: custom blocks serialized with OCaml 4.08.0 (or prior) are no longer supported';
const WRONG_LENGTH = {
  '4.14': 'incorrect length of serialized custom block',
  '5.3': 'error while deserializing custom block',
};

/** Scratch, for any value that it is long enough for. An entry is written before it is read. */
const fewNumbered = new Int32Array(2 ** 14);

export class Unmarshaller {
  private readonly memory: Memory;
  private readonly walk = new FieldWalk();
  private readonly room: Room;
  /** What is left of the room, headers included. */
  private wordsLeft: number;
  /** The blocks by number, of which the data announces so many: none, if it has no sharing. */
  private readonly numbered: Int32Array;
  private readonly numberedCount: number;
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
    this.wordsLeft = heapWords > 1 ? heapWords | 0 : 0;
    this.room = roomFor(rt, heapWords);
    this.numberedCount = Math.min(blockCount, heapWords);
    const isFew = this.numberedCount <= fewNumbered.length;
    this.numbered = isFew ? fewNumbered : new Int32Array(this.numberedCount);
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
    this.room.finish();
    return result;
  }

  private readItems(): void {
    const { walk, awaitedIds } = this;
    for (let slot: Slot = Fixed.Result; slot !== NULL; slot = walk.next()) {
      this.item(slot, this.input.uint8());
      if (awaitedIds.length > 0 && slot === awaitedIds[awaitedIds.length - 1]) this.renewId();
    }
    if (this.wordsLeft !== 0 || !this.closures.areSound(this.memory)) {
      this.input.fail(ILL_FORMED);
    }
  }

  private abandon(): void {
    for (const block of this.needingFinalisation) releaseCustom(this.rt, block);
    this.room.abandon();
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
    if (size >= this.wordsLeft) this.input.fail(ILL_FORMED);
    this.wordsLeft = (this.wordsLeft - size - 1) | 0;
    const block = this.room.take(size, tag);
    if (this.blockCount < this.numberedCount) this.numbered[this.blockCount] = block;
    this.blockCount++;
    return block;
  }

  private shared(distance: number): Block {
    const number = this.blockCount - distance;
    if (distance === 0 || number < 0 || number >= this.numberedCount) this.input.fail(ILL_FORMED);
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
    const isContinuation = tag === Tag.Continuation && this.rt.release !== '4.14';
    if (tooSmall || isContinuation || tag === Tag.Infix || !isScannable(tag))
      this.input.fail(ILL_FORMED);
    const block = this.block(tag, size);
    if (tag === Tag.Object) this.awaitedIds.push(fieldSlot(block, 1));
    if (tag === Tag.Closure) this.closures.addClosure(block);
    return block;
  }

  /** A copy of an object or exception is a new one. Predefined exceptions have negative ids. */
  private renewId(): void {
    const slot = this.awaitedIds.pop()!;
    if (this.memory.loadHigh(slot) >= 0) this.memory.storeInt(slot, freshObjectId(this.rt));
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
    if (code === Code.CustomUnsized && this.rt.release !== '4.14') input.fail(TOO_OLD);
    const identifier = input.terminatedText();
    const kind = marshalledKind(identifier);
    if (kind === undefined) this.failOnCustom('unknown custom block identifier', identifier);
    const marshalling = operationsOf(kind).marshalling!;
    let bytes = marshalling.fixedSize?.bytes64;
    if (code === Code.CustomSized) {
      input.skip(4); // The size on a 32-bit machine.
      bytes = input.uint64();
      if (bytes > this.wordsLeft * WORD_BYTES)
        this.failOnCustom(WRONG_LENGTH[this.rt.release], identifier);
    } else if (code === Code.CustomUnsized) {
      bytes ??= marshalling.peekBytes!(input);
    }
    if (bytes === undefined) this.failOnCustom('expected a fixed-size custom block', identifier);

    const roomBytes = Math.max(roundUp(bytes, WORD_BYTES), WORD_BYTES);
    const block = this.cut(1 + roomBytes / WORD_BYTES, Tag.Custom);
    this.memory.setField(block, 0, customOperationsPointer(kind));
    const readBytes = marshalling.deserialise(this.rt, payloadOf(block), input, roomBytes);
    if (needsFinalising(kind)) this.needingFinalisation.push(block);
    if (readBytes === bytes) return block;
    return this.failOnCustom(WRONG_LENGTH[this.rt.release], identifier);
  }

  private failOnCustom(reason: string, identifier: string): never {
    const named = this.rt.release === '4.14' ? reason : `${reason} ${identifier}`;
    return this.input.fail(`input_value: ${named}`);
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
