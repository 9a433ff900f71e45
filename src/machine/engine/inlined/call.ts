/** What a primitive's usual case is written with. For any other case, the primitive is called. */
import { CustomKind, customOperationsPointer } from '../../../memory/custom';
import { Tag } from '../../../memory/value';
import type { Emitter } from '../emitter';
import { allocate, deliver } from '../instructions/allocation';
import { callPrimitive } from '../instructions/calls';
import { checked, taggedSmall, untagged } from '../instructions/words';
import { load64, loadFloat } from '../wasm/builder';
import { i64, type Float, type I32, type I64 } from '../wasm/expressions';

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
