/** What a primitive's usual case is written with. For any other case, the primitive is called. */
import { CustomKind, customOperationsPointer } from '../../../memory/custom';
import { Fixed } from '../../../memory/layout';
import { Tag, WORD_BYTES } from '../../../memory/value';
import { register, type Emitter } from '../emitter';
import { allocate } from '../instructions/allocation';
import { deliver } from '../instructions/births';
import { callPrimitive } from '../instructions/calls';
import { checked, taggedSmall, untagged } from '../instructions/words';
import { load32, load64, loadFloat } from '../wasm/builder';
import { i64, type Float, type I32, type I64 } from '../wasm/expressions';
import { Register } from '../workspace';

/** Which are inlined at present. */
export const enum Inlining {
  /** OCaml 5 has deferred work, which it looks for after every primitive. */
  None,
  /** The collector takes a turn after every primitive, but not after an instruction. */
  AsInstructions,
  /** All, but only a page table can tell which pointers are to blocks: `Out_of_heap` is in use. */
  All,
  TrustingPointers,
}

export type Inlined = readonly [argumentCount: number, define: (call: Call) => void];
/** By the primitive's name. */
export type InlinedPrimitives = Record<string, Inlined>;

/** So many words, added to an address, cannot wrap round. */
export const MAX_COUNT = 2 ** 27;

export class Call {
  constructor(
    readonly m: Emitter,
    private readonly argumentCount: number,
  ) {}

  /** Calls the primitive after all. Nothing may have changed yet. */
  readonly giveUp = (): void => callPrimitive(this.m);

  giveUpIf(condition: I32): void {
    this.m.when(condition, this.giveUp);
  }

  word(index: number): I64 {
    return index === 0 ? this.m.acc : this.m.peek(index - 1);
  }

  block(index: number): I32 {
    return checked(this.m, this.word(index).low(), this.giveUp);
  }

  /** For a primitive that treats a pointer out of the heap as a mere address. Atoms are left to it too. */
  heapBlock(index: number): I32 {
    const block = this.block(index);
    const isBelowHeap = block.lt(register(Register.CodeBytes).add(Fixed.Code));
    this.giveUpIf(register(Register.Inlining).lt(Inlining.TrustingPointers).or(isBelowHeap));
    this.giveUpIf(load32(this.m.at(block, -WORD_BYTES)).eq(0));
    return block;
  }

  float(index: number): Float {
    return loadFloat(this.m.at(this.block(index)));
  }

  /** The bits of a boxed integer. An `int32` has only the low half. */
  payload(index: number): I64 {
    return load64(this.m.field(this.block(index), 1));
  }

  /** A length or an offset, from 0 up to the limit. */
  count(index: number, limit = MAX_COUNT): I32 {
    const n = untagged(this.word(index));
    this.giveUpIf(n.geU(limit));
    return this.m.keep(n.low());
  }

  returnWord(word: I64): void {
    this.m.acc.set(word);
    this.m.drop(this.argumentCount - 1);
  }

  returnBool(condition: I32): void {
    this.returnWord(taggedSmall(condition));
  }

  /** -1, 0 or 1. */
  returnOrder(a: I64, b: I64): void {
    this.returnWord(a.gt(b).sub(a.lt(b)).shl(1).or(1).signed());
  }

  returnBlock(tag: Tag, ...fields: I64[]): void {
    const { m } = this;
    const block = allocate(m, fields.length, tag, this.giveUp);
    fields.forEach((field, index) => m.store64(m.field(block, index), field));
    this.returnNew(block);
  }

  /** A block that has just been allocated and filled. */
  returnNew(block: I32): void {
    this.m.drop(this.argumentCount - 1);
    deliver(this.m, block);
  }

  returnBoxed(kind: CustomKind, n: I64): void {
    const bits = kind === CustomKind.Int32 ? n.low().unsigned() : n;
    this.returnBlock(Tag.Custom, i64(customOperationsPointer(kind)), bits);
  }

  /** Which NaN comes out is left to the primitive, since processors differ. */
  returnFloat(float: Float): void {
    const bits = this.m.keep(float.bits());
    this.giveUpIf(bits.asFloat().ne(bits.asFloat()));
    this.returnBlock(Tag.Float, bits);
  }
}
