/** What the engine's assembler lacks for packing: vectors of 16 bytes, and 16-bit masks of them. */
import { Type, unsigned, type Bytes } from '../../machine/engine/wasm/binary';
import type { Builder, Place } from '../../machine/engine/wasm/builder';
import { Int, type I32 } from '../../machine/engine/wasm/expressions';

export const VECTOR_BYTES = 16;

const PREFIX = 0xfd;
// prettier-ignore
const enum Opcode {
  Load = 0x00, Store = 0x0b, Swizzle = 0x0e, Splat = 0x11, BytesDiffer = 0x24,
  Or = 0x50, Xor = 0x51, IsAnySet = 0x53, TopBits = 0x64, Add = 0xae, Sub = 0xb1,
}
// prettier-ignore
const enum Scalar { Load16 = 0x2f, Store16 = 0x3b, Constant = 0x41, CountBits = 0x69 }

const op = (opcode: Opcode): Bytes => [PREFIX, unsigned(opcode)];
const access = ([base, offset]: Place, opcode: Bytes, value: Bytes = []): Bytes => [
  base.code,
  value,
  opcode,
  0,
  unsigned(offset),
];

/** Arithmetic is on its four 32-bit lanes. */
// prettier-ignore
export class Vector {
  constructor(readonly code: Bytes) {}

  add(other: Vector): Vector { return this.with(Opcode.Add, other); }
  sub(other: Vector): Vector { return this.with(Opcode.Sub, other); }
  or(other: Vector): Vector { return this.with(Opcode.Or, other); }
  xor(other: Vector): Vector { return this.with(Opcode.Xor, other); }
  /** Its bytes at these indices. One that is out of range gives 0. */
  pick(indices: Vector): Vector { return this.with(Opcode.Swizzle, indices); }

  isAnySet(): I32 { return new Int(Type.I32, [this.code, op(Opcode.IsAnySet)]); }

  /** A bit for each byte that is not 0. */
  mask(): I32 {
    return new Int(Type.I32, [this.with(Opcode.BytesDiffer, ZEROS).code, op(Opcode.TopBits)]);
  }

  private with(opcode: Opcode, other: Vector): Vector {
    return new Vector([this.code, other.code, op(opcode)]);
  }
}

const ZEROS = new Vector([Scalar.Constant, 0, op(Opcode.Splat)]);

export const loadVector = (at: Place): Vector => new Vector(access(at, op(Opcode.Load)));
export const loadMask = (at: Place): I32 => new Int(Type.I32, access(at, Scalar.Load16));
export const countBits = ({ code }: I32): I32 => new Int(Type.I32, [code, Scalar.CountBits]);

export function storeVector(builder: Builder, at: Place, { code }: Vector): void {
  builder.emit(access(at, op(Opcode.Store), code));
}

export function storeMask(builder: Builder, at: Place, { code }: I32): void {
  builder.emit(access(at, Scalar.Store16, code));
}
