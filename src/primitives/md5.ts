/** The digests of the `Digest` module. */
import { md5 as algorithm } from '@noble/hashes/legacy.js';
import type { Primitives } from '../machine/primitive';
import { requireInMemory } from './raw-bytes';

/** A digest of data that comes in pieces. Checkpoints cannot copy one: it is for a single call. */
export class Md5 {
  private readonly state = algorithm.create();

  update(bytes: Uint8Array): this {
    this.state.update(bytes);
    return this;
  }

  /** The 16 bytes. No more data may follow. */
  digest(): Uint8Array {
    return this.state.digest();
  }
}

export const md5 = (bytes: Uint8Array): Uint8Array => algorithm(bytes);

export const md5Primitives: Primitives = {
  caml_md5_string({ memory, alloc }, string, offset, lengthSlot) {
    const length = memory.intAt(lengthSlot);
    const start = requireInMemory(memory, memory.load(string) + memory.intAt(offset), length);
    return alloc.bytesFrom(md5(memory.bytes.subarray(start, start + length)));
  },
};
