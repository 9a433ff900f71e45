/** The digests of the `Digest` module. */
import { md5 as algorithm } from '@noble/hashes/legacy.js';
import { Predefined, raiseConstant } from '../machine/fail';
import type { Primitives } from '../machine/primitive';
import { holdChannel } from './io/channel-primitives';
import { BUFFER_BYTES } from './io/channels';
import type { IoContext } from './io/context';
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

/** Making the library's state takes longer than hashing a short string, so one is used again. */
const blank = algorithm.create();
const state = algorithm.create();
const result = new Uint8Array(algorithm.outputLen);

/** The result is good until the next call. */
function md5(bytes: Uint8Array): Uint8Array {
  blank._cloneInto(state).update(bytes).digestInto(result);
  return result;
}

export const md5Primitives: Primitives<IoContext> = {
  caml_md5_string({ memory, alloc }, string, offset, lengthSlot) {
    const length = memory.intAt(lengthSlot);
    const start = requireInMemory(memory, memory.load(string) + memory.intAt(offset), length);
    return alloc.bytesFrom(md5(memory.bytes.subarray(start, start + length)));
  },

  /** A negative length means the rest of the file. */
  caml_md5_chan(rt, block, length) {
    const wanted = rt.memory.intAt(length);
    if (wanted !== 0 && rt.machine.mustPollFirst()) return rt.machine.pollThenRetry();
    const channel = holdChannel(rt, block);
    const md5 = new Md5();
    for (let remaining = wanted < 0 ? Infinity : wanted; remaining > 0;) {
      const bytes = rt.channels.read(channel, Math.min(remaining, BUFFER_BYTES));
      if (bytes.length === 0 && wanted < 0) break;
      if (bytes.length === 0) raiseConstant(rt, Predefined.EndOfFile);
      md5.update(bytes);
      remaining -= bytes.length;
    }
    return rt.alloc.bytesFrom(md5.digest());
  },
};
