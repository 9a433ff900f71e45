import { md5 } from '@noble/hashes/legacy.js';
import type { Core } from '../../machine/core';

const digests = new WeakMap<Int32Array, Uint8Array>();

/** Goes with each marshalled code pointer, so that only the same program can read it back. */
export function codeDigest(rt: Pick<Core, 'options'>): Uint8Array {
  const code = rt.options.executable.code;
  let digest = digests.get(code);
  if (digest === undefined) {
    digest = md5(new Uint8Array(code.buffer, code.byteOffset, code.byteLength));
    digests.set(code, digest);
  }
  return digest;
}
