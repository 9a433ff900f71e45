/** Turns a value into the bytes that `format.ts` describes. Allocates nothing in the heap. */
import { Crash, failwith, invalidArgument, outOfMemory } from '../../machine/fail';
import { customKindOf } from '../../memory/custom';
import { CODE_START } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import {
  Colour,
  NULL,
  Tag,
  WORD_BYTES,
  headerBits,
  isInt,
  type Block,
  type Slot,
  type Value,
} from '../../memory/value';
import type { BigarrayContext } from '../bigarray/context';
import { BlockNumbering, NOT_SEEN } from '../block-numbering';
import { checkedSizeOf } from '../checked-size';
import { operationsOf } from '../custom-operations';
import { FieldWalk } from '../field-walk';
import type { ByteWriter } from './byte-writer';
import { codeDigest } from './code-digest';
import {
  Code,
  DIGEST_BYTES,
  SMALL_HEADER_BYTES,
  SMALL_MAGIC,
} from '../../machine/marshalled/format';

/** One bit for each constructor of `Marshal.extern_flags`. */
export const enum Flag {
  NoSharing = 1 << 0,
  Closures = 1 << 1,
  Compat32 = 1 << 2,
}

/** The largest of each thing that a 32-bit machine can read back. */
const MAX_FIELDS_32 = 0x3fffff;
const MAX_STRING_32 = 0xfffffb;
const MAX_FLOATS_32 = 0x1fffff;

/** A block that leaves fields for later has two at least, and a header. */
const BRANCH_BYTES = 3 * WORD_BYTES;
const VERBOSE_GROWTH = 0x04;

/** Writes the header and the items of the value in `root` to an empty `output`. */
export function marshal(
  rt: BigarrayContext,
  root: Slot,
  flags: number,
  output: ByteWriter,
): Uint8Array {
  new Marshaller(rt, flags, output).write(root);
  return output.written();
}

class Marshaller {
  private readonly memory: Memory;
  private readonly walk = new FieldWalk();
  private readonly numbering = new BlockNumbering();
  /** Only a cycle, written without sharing, can go deeper than there is memory for blocks. */
  private readonly maxDepth: number;
  /** The room that the value will take when read back, on each kind of machine. */
  private words32 = 0;
  private words64 = 0;

  constructor(
    private readonly rt: BigarrayContext,
    private readonly flags: number,
    private readonly output: ByteWriter,
  ) {
    this.memory = rt.memory;
    this.maxDepth = Math.floor(rt.space.limitBytes / BRANCH_BYTES);
  }

  write(root: Slot): void {
    const { output, walk } = this;
    output.skip(SMALL_HEADER_BYTES);
    for (let slot = root; slot !== NULL; slot = walk.next()) this.item(slot);
    // The big header is never needed: it is for values larger than the whole address space.
    if (Math.max(this.words32, this.words64) >= 2 ** 32) outOfMemory(this.rt);
    this.rt.machine.charge(this.words64);
    output.patchInt32(0, SMALL_MAGIC | 0);
    output.patchInt32(4, output.position - SMALL_HEADER_BYTES);
    output.patchInt32(8, this.numbering.count);
    output.patchInt32(12, this.words32);
    output.patchInt32(16, this.words64);
  }

  private item(slot: Slot): void {
    const memory = this.memory;
    let value = memory.load(slot);
    if (isInt(value)) return this.integer(slot);
    if (this.isForeign(value)) return this.codePointer(value);
    const tag = memory.tagOf(value);
    if (tag === Tag.Forward && this.canBypass(value)) return this.walk.enter(value, 1);
    if (tag === Tag.Infix && memory.sizeOf(value) > 0) {
      this.coded32(Code.InfixPointer, memory.sizeOf(value) * WORD_BYTES);
      value = memory.enclosing(value);
    }
    this.block(value);
  }

  private isForeign(pointer: Value): boolean {
    const rt = this.rt;
    return rt.nakedPointers ? !rt.isInValueArea(pointer) : rt.program.holds(pointer);
  }

  /** Whether a forced lazy value can be written as its content, by the collector's own rule. */
  private canBypass(forward: Block): boolean {
    const content = this.memory.field(forward, 0);
    if (isInt(content)) return true;
    if (this.isForeign(content)) return false;
    const tag = this.memory.tagOf(content);
    if (tag === Tag.Forcing && this.rt.release !== '4.14') return false;
    return tag !== Tag.Forward && tag !== Tag.Lazy && tag !== Tag.Float;
  }

  private integer(slot: Slot): void {
    const { memory, output } = this;
    const low = memory.load(slot);
    const high = memory.loadHigh(slot);
    const n = low >> 1;
    if (high !== low >> 31) {
      this.refuseOn32Bits('integer');
      output.int8(Code.Int64);
      output.int64(memory.int32At(slot), high >> 1);
    } else if (n >= 0 && n < 0x40) output.int8(Code.SmallInt + n);
    else if (n === (n << 24) >> 24) this.coded8(Code.Int8, n);
    else if (n === (n << 16) >> 16) this.coded16(Code.Int16, n);
    else this.coded32(Code.Int32, n);
  }

  private block(block: Block): void {
    const tag = this.memory.tagOf(block);
    const size = checkedSizeOf(this.memory, block);
    if (size === 0) return this.header(0, tag);
    if ((this.flags & Flag.NoSharing) === 0) {
      const number = this.numbering.meet(block);
      if (number !== NOT_SEEN) return this.shared(this.numbering.count - number);
    }
    switch (tag) {
      case Tag.String:
        return this.string(block);
      case Tag.Float:
        this.output.int8(Code.FloatLittle);
        return this.floats(block, 1);
      case Tag.FloatArray:
        if (size > MAX_FLOATS_32) this.refuseOn32Bits('float array');
        if (size < 0x100) this.coded8(Code.FloatArray8Little, size);
        else this.coded32(Code.FloatArray32Little, size);
        return this.floats(block, size);
      case Tag.Custom:
        return this.custom(block);
      case Tag.Abstract:
        return invalidArgument(this.rt, 'output_value: abstract value (Abstract)');
      default:
        return this.structure(block, size, tag);
    }
  }

  private structure(block: Block, size: number, tag: number): void {
    if (tag === Tag.Continuation && this.rt.release !== '4.14') {
      invalidArgument(this.rt, 'output_value: continuation value');
    }
    this.header(size, tag);
    this.needs(size, size);
    this.walk.enter(block, size);
    if (this.walk.depth > this.maxDepth) {
      this.rt.log.message(VERBOSE_GROWTH, 'Stack overflow in marshaling value\n');
      outOfMemory(this.rt);
    }
  }

  private header(size: number, tag: number): void {
    if (tag < 16 && size < 8) return this.output.int8(Code.SmallBlock + (size << 4) + tag);
    // OCaml 5 writes the colour that is never marked.
    const low = headerBits(size, this.rt.release === '4.14' ? Colour.White : Colour.Black, tag);
    if (size <= MAX_FIELDS_32) return this.coded32(Code.Block32, low);
    this.refuseOn32Bits('array');
    this.output.int8(Code.Block64);
    this.output.int64(low, size >>> 22);
  }

  private shared(distance: number): void {
    if (distance < 0x100) this.coded8(Code.Shared8, distance);
    else if (distance < 0x10000) this.coded16(Code.Shared16, distance);
    else this.coded32(Code.Shared32, distance);
  }

  private string(block: Block): void {
    const length = this.memory.stringLength(block);
    if (length < 0) throw new Crash('A block has the string tag, but not the padding of a string.');
    if (length > MAX_STRING_32) this.refuseOn32Bits('string');
    if (length < 0x20) this.output.int8(Code.SmallString + length);
    else if (length < 0x100) this.coded8(Code.String8, length);
    else this.coded32(Code.String32, length);
    this.output.raw(this.memory.bytes, block, length);
    this.needs((length >> 2) + 1, (length >> 3) + 1);
  }

  private floats(block: Block, count: number): void {
    this.output.raw(this.memory.bytes, block, count * WORD_BYTES);
    this.needs(count * 2, count);
  }

  private custom(block: Block): void {
    const { rt, output } = this;
    const { identifier, marshalling } = operationsOf(customKindOf(this.memory, block));
    if (marshalling === undefined) invalidArgument(rt, 'output_value: abstract value (Custom)');
    const sized = marshalling.fixedSize === undefined;
    output.int8(sized ? Code.CustomSized : Code.CustomFixed);
    output.terminatedText(identifier);
    // The sizes come first, in 32 and in 64 bits, but are known only afterwards.
    const sizes = output.skip(sized ? 12 : 0);
    const { bytes32, bytes64 } = marshalling.serialise(rt, block, output);
    if (sized) [bytes32, 0, bytes64].forEach((n, i) => output.patchInt32(sizes + i * 4, n));
    this.needs(1 + Math.ceil(bytes32 / 4), 1 + Math.ceil(bytes64 / 8));
  }

  private codePointer(pointer: Value): void {
    const rt = this.rt;
    if (!rt.program.holds(pointer)) {
      invalidArgument(rt, 'output_value: abstract value (outside heap)');
    }
    if ((this.flags & Flag.Closures) === 0) invalidArgument(rt, 'output_value: functional value');
    this.coded32(Code.CodePointer, pointer - CODE_START);
    this.output.raw(codeDigest(rt), 0, DIGEST_BYTES);
  }

  /** Counts a block that has this many fields on each kind of machine. */
  private needs(fields32: number, fields64: number): void {
    this.words32 += fields32 + 1;
    this.words64 += fields64 + 1;
  }

  private refuseOn32Bits(what: string): void {
    if ((this.flags & Flag.Compat32) === 0) return;
    failwith(this.rt, `output_value: ${what} cannot be read back on 32-bit platform`);
  }

  private coded8(code: Code, n: number): void {
    this.output.int16((code << 8) | (n & 0xff));
  }

  private coded16(code: Code, n: number): void {
    this.output.int8(code);
    this.output.int16(n);
  }

  private coded32(code: Code, n: number): void {
    this.output.int8(code);
    this.output.int32(n);
  }
}
