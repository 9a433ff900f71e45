/** `Unix` is linked for the sake of `Thread`. This is all that it calls for as it starts. */
import { failwith } from '../machine/fail';
import type { Primitive, Primitives } from '../machine/primitive';
import { latin1 } from '../memory/memory';

const IPV6_ZEROS = Array<number>(15).fill(0);

/** "Any" and "loopback", in each version of IP. */
const ADDRESSES = new Map([
  ['0.0.0.0', [0, 0, 0, 0]],
  ['127.0.0.1', [127, 0, 0, 1]],
  ['::', [...IPV6_ZEROS, 0]],
  ['::1', [...IPV6_ZEROS, 1]],
]);

const addressNamed: Primitive = (rt, name) => {
  const bytes = ADDRESSES.get(latin1(rt.memory.bytesOf(rt.memory.load(name))));
  if (bytes === undefined) return failwith(rt, 'Unix is not available in Camlscope');
  return rt.alloc.bytesFrom(Uint8Array.from(bytes));
};

export const unixPrimitives: Primitives = {
  unix_inet_addr_of_string: addressNamed,
  caml_unix_inet_addr_of_string: addressNamed,
};
