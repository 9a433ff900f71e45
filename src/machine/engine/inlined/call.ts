/** What a primitive's usual case is written with. For any other case, the primitive is called. */
import { Tag } from '../../../memory/value';
import type { Emitter } from '../emitter';
import { allocate, deliver } from '../instructions/allocation';
import { callPrimitive } from '../instructions/calls';
import { checked, taggedSmall } from '../instructions/words';
import { loadFloat } from '../wasm/builder';
import type { Float, I32, I64 } from '../wasm/expressions';

export type Inlined = readonly [argumentCount: number, define: (call: Call) => void];
/** By the primitive's name. */
export type InlinedPrimitives = Record<string, Inlined>;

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
    m.drop(this.argumentCount - 1);
    deliver(m, block);
  }

  /** Which NaN comes out is left to the primitive, since processors differ. */
  returnFloat(float: Float): void {
    const bits = this.m.keep(float.bits());
    this.giveUpIf(bits.asFloat().ne(bits.asFloat()));
    this.returnBlock(Tag.Float, bits);
  }
}
