/**
 * The loops that pack a page, as WebAssembly that takes 16 bytes at a time, in a small memory of
 * their own. `packer.ts` says how they are used.
 *
 * Each 32-bit number is guessed to be `2 × near − far`, from two others, and its error is the
 * exclusive or of the two. The squeezed form is the errors without the bytes that are 0. A group of 16
 * vectors starts with a mask of those that have any error. Each of those is then a mask of its bytes,
 * and those bytes.
 */
import { Type, moduleOf, type Bytes } from '../../machine/engine/wasm/binary';
import { Builder, load32, type Local, type Place } from '../../machine/engine/wasm/builder';
import { i32, type I32 } from '../../machine/engine/wasm/expressions';
import { compile, instantiate, newMemory, type WasmModule } from '../../machine/engine/wasm/host';
import {
  VECTOR_BYTES,
  countBits,
  loadMask,
  loadVector,
  storeMask,
  storeVector,
  type Vector,
} from './vectors';

const GROUP_VECTORS = 16;
export const GROUP_BYTES = GROUP_VECTORS * VECTOR_BYTES;
export const MASK_BYTES = 2;
/** The places that `misses` looks at, two vectors at each. */
export const SAMPLES = 16;

/** A function has one parameter, so all but the first are passed at address 0. */
const MORE_ARGUMENTS = 5;
/** For each mask of 8 bytes, the indices that close up those bytes, and those that put them back. */
const GATHER = 256;
const SPREAD = GATHER + 256 * 8;
/** Those of one group. */
const ERRORS = SPREAD + 256 * 8;
/** From here on, the memory is the caller's. */
export const KERNELS_END = ERRORS + 2 * GROUP_BYTES;

type Variable = Local<Type.I32>;

const OFFSETS = Array.from({ length: GROUP_VECTORS }, (_, index) => index * VECTOR_BYTES);

function variable(builder: Builder, value: I32 | number): Variable {
  const local = builder.local(Type.I32);
  local.set(value);
  return local;
}

function functionOf(body: (builder: Builder, ...parameters: Variable[]) => I32): Bytes {
  const builder = new Builder();
  const more = Array.from({ length: MORE_ARGUMENTS }, (_, index) =>
    variable(builder, load32([i32(0), 4 * index])),
  );
  return builder.finish(body(builder, builder.argument, ...more));
}

/** At least once. */
function repeatWhile(builder: Builder, condition: I32, body: () => void): void {
  const loop = builder.openLoop();
  body();
  builder.branchIf(condition, loop);
  builder.close();
}

function guessAt(near: I32, far: I32, offset: number): Vector {
  const last = loadVector([near, offset]);
  return last.add(last).sub(loadVector([far, offset]));
}

const errorAt = (from: I32, near: I32, far: I32, offset: number): Vector =>
  loadVector([from, offset]).xor(guessAt(near, far, offset));

const inErrors = (offset: number): Place => [i32(0), ERRORS + offset];

function advance(places: Variable[], bytes: I32 | number): void {
  for (const place of places) place.set(place.add(bytes));
}

function misses(builder: Builder, ...[stride, from, near, far]: Variable[]): I32 {
  const [count, left] = [variable(builder, 0), variable(builder, SAMPLES)];
  repeatWhile(builder, left, () => {
    for (const offset of [0, VECTOR_BYTES]) {
      count.set(count.add(countBits(errorAt(from, near, far, offset).mask())));
    }
    advance([from, near, far], stride);
    left.set(left.sub(1));
  });
  return count;
}

const indicesFor = (table: number, mask: I32): Vector => loadVector([mask.shl(3), table]);

// In these two, half a vector is stored as a whole one. What comes next overwrites the rest.

function squeeze(builder: Builder, ...[length, to, from, near, far, limit]: Variable[]): I32 {
  const end = variable(builder, from.add(length));
  const [head, groupMask, mask] = [0, 0, 0].map((value) => variable(builder, value));
  repeatWhile(builder, from.lt(end).and(to.le(limit)), () => {
    head.set(to);
    groupMask.set(0);
    to.set(to.add(MASK_BYTES));
    const errors = OFFSETS.map((offset) => errorAt(from, near, far, offset));
    builder.openIf(errors.reduce((all, each) => all.or(each)).isAnySet());
    OFFSETS.forEach((offset, index) => storeVector(builder, inErrors(offset), errors[index]));
    OFFSETS.forEach((offset, index) => {
      const error = loadVector(inErrors(offset));
      mask.set(error.mask());
      const [low, high] = [mask.and(0xff), mask.shrU(8)];
      storeMask(builder, [to, 0], mask);
      storeVector(builder, [to, MASK_BYTES], error.pick(indicesFor(GATHER, low)));
      const upper = loadVector(inErrors(offset + 8)).pick(indicesFor(GATHER, high));
      storeVector(builder, [to.add(countBits(low)), MASK_BYTES], upper);
      groupMask.set(groupMask.or(mask.ne(0).shl(index)));
      to.set(to.add(countBits(mask).add(mask.ne(0).mul(MASK_BYTES))));
    });
    builder.close();
    storeMask(builder, [head, 0], groupMask);
    advance([from, near, far], GROUP_BYTES);
  });
  return to;
}

function expand(builder: Builder, ...[length, to, from, near, far]: Variable[]): I32 {
  const end = variable(builder, to.add(length));
  const [groupMask, isThere, mask] = [0, 0, 0].map((value) => variable(builder, value));
  repeatWhile(builder, to.lt(end), () => {
    groupMask.set(loadMask([from, 0]));
    from.set(from.add(MASK_BYTES));
    const done = builder.open();
    builder.openIf(groupMask.eq(0));
    for (const offset of OFFSETS) storeVector(builder, [to, offset], guessAt(near, far, offset));
    builder.branch(done);
    builder.close();
    OFFSETS.forEach((offset, index) => {
      isThere.set(groupMask.shrU(index).and(1));
      mask.set(loadMask([from, 0]).and(i32(0).sub(isThere)));
      const [low, high] = [mask.and(0xff), mask.shrU(8)];
      const lower = loadVector([from, MASK_BYTES]);
      const upper = loadVector([from.add(countBits(low)), MASK_BYTES]);
      storeVector(builder, inErrors(offset), lower.pick(indicesFor(SPREAD, low)));
      storeVector(builder, inErrors(offset + 8), upper.pick(indicesFor(SPREAD, high)));
      from.set(from.add(isThere.mul(MASK_BYTES)).add(countBits(mask)));
    });
    for (const offset of OFFSETS) {
      const error = loadVector(inErrors(offset));
      storeVector(builder, [to, offset], error.xor(guessAt(near, far, offset)));
    }
    builder.close();
    advance([to, near, far], GROUP_BYTES);
  });
  return i32(0);
}

function writeTables(bytes: Uint8Array): void {
  bytes.fill(0xff, SPREAD, ERRORS);
  for (let mask = 0; mask < 256; mask++) {
    for (let index = 0, rank = 0; index < 8; index++) {
      if (((mask >> index) & 1) === 0) continue;
      bytes[GATHER + mask * 8 + rank] = index;
      bytes[SPREAD + mask * 8 + index] = rank++;
    }
  }
}

function compileVectorCode(bytes: Uint8Array): WasmModule {
  try {
    return compile(bytes);
  } catch (cause) {
    if (!(cause instanceof Error) || cause.name !== 'CompileError') throw cause;
    throw new Error('Camlscope needs WebAssembly SIMD, which this browser lacks.', { cause });
  }
}

/** Places are addresses in `bytes`. A length is in whole groups. */
export class Kernels {
  readonly bytes: Uint8Array;
  private readonly more: Int32Array;
  private readonly exports: ReturnType<typeof instantiate>;

  constructor(sizeBytes: number) {
    const memory = newMemory(sizeBytes);
    const bodies = {
      misses: functionOf(misses),
      squeeze: functionOf(squeeze),
      expand: functionOf(expand),
    };
    this.exports = instantiate(compileVectorCode(moduleOf(bodies)), { memory });
    this.bytes = new Uint8Array(memory.buffer);
    this.more = new Int32Array(memory.buffer, 0, MORE_ARGUMENTS);
    writeTables(this.bytes);
  }

  /** How many bytes are guessed wrong, at `SAMPLES` places that are `stride` apart. */
  misses(stride: number, from: number, near: number, far: number): number {
    this.pass(from, near, far);
    return this.exports.misses(stride);
  }

  /** Returns the squeezed length, or gives up with one that is over `mostBytes`. */
  squeeze(
    length: number,
    to: number,
    from: number,
    near: number,
    far: number,
    mostBytes: number,
  ): number {
    this.pass(to, from, near, far, to + mostBytes);
    return this.exports.squeeze(length) - to;
  }

  /** `length` is that of what was squeezed. It goes upwards, so `near` and `far` may trail `to`. */
  expand(length: number, to: number, from: number, near: number, far: number): void {
    this.pass(to, from, near, far);
    this.exports.expand(length);
  }

  private pass(a: number, b: number, c: number, d = 0, e = 0): void {
    const { more } = this;
    more[0] = a;
    more[1] = b;
    more[2] = c;
    more[3] = d;
    more[4] = e;
  }
}
