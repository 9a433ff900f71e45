/**
 * `Digest.BLAKE128`, `BLAKE256` and `BLAKE512`.
 *
 * A digest of a channel is made over several calls, through a custom block. A checkpoint can copy
 * only plain data, so what is kept for that block is the input so far, and it is hashed at the end.
 */
import { blake2b } from '@noble/hashes/blake2.js';
import { Crash } from '../../machine/fail';
import type { Primitive, Primitives } from '../../machine/primitive';
import { CustomKind, payloadOf } from '../../memory/custom';
import { UNIT, WORD_BYTES, type Slot } from '../../memory/value';
import type { IoContext } from '../io/context';
import type { UnfinishedDigest } from '../io/process';
import { requireInMemory } from '../raw-bytes';

/** What the real runtime takes from `malloc` for one. It sets the collector's pace. */
const STATE_BYTES = 216;
const MAX_BYTES = 64;

function begin({ memory }: IoContext, length: Slot, key: Slot): UnfinishedDigest {
  const digest = {
    length: memory.intAt(length),
    key: memory.bytesOf(memory.load(key)).slice(),
    pieces: [],
  };
  if (digest.length >= 1 && digest.length <= MAX_BYTES && digest.key.length <= MAX_BYTES)
    return digest;
  throw new Crash(
    `BLAKE2 takes a length of 1 to ${MAX_BYTES} bytes, and a key no longer than that.`,
  );
}

type State = ReturnType<typeof blake2b.create>;

/** Making a state takes as long as hashing a kilobyte, so those with no key are kept, by length. */
const keyless: { blank: State; state: State }[] = [];

function stateFor(length: number, key: Uint8Array): State {
  if (key.length > 0) return blake2b.create({ dkLen: length, key });
  keyless[length] ??= {
    blank: blake2b.create({ dkLen: length }),
    state: blake2b.create({ dkLen: length }),
  };
  return keyless[length].blank._cloneInto(keyless[length].state);
}

function finish({ length, key, pieces }: UnfinishedDigest): Uint8Array {
  const hash = stateFor(length, key);
  for (const piece of pieces) hash.update(piece);
  return hash.digest();
}

function pieceOf({ memory }: IoContext, string: Slot, offset: Slot, length: Slot): Uint8Array {
  const count = memory.intAt(length);
  const start = requireInMemory(memory, memory.load(string) + memory.intAt(offset), count);
  return memory.bytes.subarray(start, start + count);
}

function digestAt({ memory, process }: IoContext, block: Slot): UnfinishedDigest {
  const digest = process.digests.get(memory.load(payloadOf(memory.load(block))));
  if (digest === undefined) throw new Crash('A value that is no BLAKE2 state was used as one.');
  return digest;
}

const ofString: Primitive<IoContext> = (rt, length, key, string, offset, count) =>
  rt.alloc.bytesFrom(
    finish({ ...begin(rt, length, key), pieces: [pieceOf(rt, string, offset, count)] }),
  );

export const blake2Primitives: Primitives<IoContext> = {
  caml_blake2_string: ofString,
  caml_blake2_bytes: ofString,

  caml_blake2_create(rt, length, key) {
    const number = ++rt.process.digestsBegun;
    rt.process.digests.set(number, begin(rt, length, key));
    const block = rt.alloc.custom(CustomKind.Digest, WORD_BYTES, STATE_BYTES);
    rt.memory.store(payloadOf(block), number);
    return block;
  },

  caml_blake2_update(rt, block, string, offset, count) {
    digestAt(rt, block).pieces.push(pieceOf(rt, string, offset, count).slice());
    return UNIT;
  },

  caml_blake2_final(rt, block) {
    const digest = digestAt(rt, rt.roots.holdWord(block));
    return rt.alloc.bytesFrom(finish({ ...digest, pieces: digest.pieces.splice(0) }));
  },
};
