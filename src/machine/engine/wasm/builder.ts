/** Writes one WebAssembly function, a statement at a time. */
import { Output, Type, unsigned, vector, type Bytes } from './binary';
import { Float, Int, i32, i64, type I32, type I64 } from './expressions';

// prettier-ignore
const enum Opcode {
  Block = 0x02, Loop = 0x03, If = 0x04, End = 0x0b, Br = 0x0c, BrIf = 0x0d,
  BrTable = 0x0e, CallIndirect = 0x11, LocalGet = 0x20, LocalSet = 0x21,
  Load32 = 0x28, Load64 = 0x29, LoadFloat = 0x2b, Load8 = 0x2d,
  Store32 = 0x36, Store64 = 0x37, Store8 = 0x3a,
}
const NO_RESULT = 0x40;

/** The end of a block or the start of a loop, by how deep it lies. */
export type Label = number;

/** An address in WebAssembly's memory: a part that is computed, and a constant that is not negative. */
export type Place = readonly [base: I32, offset: number];

export class Local<W extends Type.I32 | Type.I64> extends Int<W> {
  constructor(
    private readonly builder: Builder,
    type: W,
    private readonly index: number,
  ) {
    super(type, [Opcode.LocalGet, index]);
  }

  set(value: Int<W> | number): void {
    const constant = this.type === Type.I64 ? i64 : i32;
    const { code } = typeof value === 'number' ? constant(value) : value;
    this.builder.emit([code, Opcode.LocalSet, this.index]);
  }
}

const access = ([base, offset]: Place, opcode: Opcode, value: Bytes = []): Bytes => [
  base.code,
  value,
  opcode,
  0,
  unsigned(offset),
];

export const load8 = (at: Place): I32 => new Int(Type.I32, access(at, Opcode.Load8));
export const load32 = (at: Place): I32 => new Int(Type.I32, access(at, Opcode.Load32));
export const load64 = (at: Place): I64 => new Int(Type.I64, access(at, Opcode.Load64));
export const loadFloat = (at: Place): Float => new Float(access(at, Opcode.LoadFloat));

export const callThroughTable = (index: I32, argument: I32): I32 =>
  new Int(Type.I32, [argument.code, index.code, Opcode.CallIndirect, 0, 0]);

export class Builder {
  readonly argument = new Local(this, Type.I32, 0);
  /** Whether the last statement was a jump, so that nothing after it runs. */
  hasJumped = false;
  private readonly out = new Output();
  private readonly localTypes: Type[] = [];
  private depth = 0;

  local<W extends Type.I32 | Type.I64>(type: W): Local<W> {
    return new Local(this, type, this.localTypes.push(type));
  }

  emit(code: Bytes): void {
    this.out.add(typeof code === 'number' ? [code] : code);
  }

  store8(at: Place, value: I32): void {
    this.emit(access(at, Opcode.Store8, value.code));
  }

  store32(at: Place, value: I32): void {
    this.emit(access(at, Opcode.Store32, value.code));
  }

  store64(at: Place, value: I64): void {
    this.emit(access(at, Opcode.Store64, value.code));
  }

  /** A jump to the label goes to where `close` is called. */
  open(): Label {
    this.emit([Opcode.Block, NO_RESULT]);
    return this.depth++;
  }

  /** A jump to the label comes back here. */
  openLoop(): Label {
    this.emit([Opcode.Loop, NO_RESULT]);
    return this.depth++;
  }

  openIf(condition: I32): void {
    this.emit([condition.code, Opcode.If, NO_RESULT]);
    this.depth++;
  }

  /** Ends what was opened last. */
  close(): void {
    this.emit(Opcode.End);
    this.depth--;
    this.hasJumped = false;
  }

  /** The labels are in the order in which they will be closed. */
  openMany(count: number): Label[] {
    return Array.from({ length: count }, () => this.open()).reverse();
  }

  branch(label: Label): void {
    this.emit([Opcode.Br, this.distanceTo(label)]);
    this.hasJumped = true;
  }

  branchIf(condition: I32, label: Label): void {
    this.emit([condition.code, Opcode.BrIf, this.distanceTo(label)]);
  }

  branchByIndex(index: I32, labels: readonly Label[], otherwise: Label): void {
    const table = vector(labels.map((label) => this.distanceTo(label)));
    this.emit([index.code, Opcode.BrTable, table, this.distanceTo(otherwise)]);
    this.hasJumped = true;
  }

  /** The whole function, which ends by returning this. */
  finish(result: I32): Bytes {
    const locals = vector(this.localTypes.map((type) => [1, type]));
    return [locals, this.out.bytes, result.code, Opcode.End];
  }

  private distanceTo(label: Label): Bytes {
    return unsigned(this.depth - 1 - label);
  }
}
