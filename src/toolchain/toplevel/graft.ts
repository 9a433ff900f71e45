/**
 * Makes the toplevel's driver into an executable. It travels as only what `boot/ocamlc` lacks: code
 * to take the place of that program's `Main`, and the constants of that code.
 */
import type { Executable } from '../../runtime';
import { Op } from '../../machine/opcodes';
import { unitsOf } from '../../machine/units';
import { Code, SMALL_HEADER_BYTES } from '../../machine/marshalled/format';
import { unpack } from '../archives';

export const DRIVER_ENTRIES = ['code', 'globals'] as const;

/** A long array's code and block header come straight after the header of the marshalled data. */
const BLOCK_HEADER_AT = SMALL_HEADER_BYTES + 1;
const ITEMS_AT = BLOCK_HEADER_AT + 4;

/**
 * Joins two marshalled arrays. An item refers to a shared one by distance, so the items can stay as
 * they are, and only the counts change.
 */
function joinedArrays(first: Uint8Array, second: Uint8Array): Uint8Array {
  if ([first, second].some((array) => array[SMALL_HEADER_BYTES] !== Code.Block32)) {
    throw new Error('The toplevel’s table of globals is damaged.');
  }
  const joined = new Uint8Array(first.length + second.length - ITEMS_AT);
  joined.set(first);
  joined.set(second.subarray(ITEMS_AT), first.length);
  const view = new DataView(joined.buffer);
  const added = new DataView(second.buffer, second.byteOffset);
  const add = (at: number, less: number): void =>
    view.setUint32(at, view.getUint32(at) + added.getUint32(at) - less);
  // The bytes, the blocks, and the words on each size of machine: all lose the second array's own.
  add(4, ITEMS_AT - SMALL_HEADER_BYTES);
  for (const at of [8, 12, 16]) add(at, 1);
  // Below the size are the colour and the tag, which the two have in common.
  add(BLOCK_HEADER_AT, added.getUint32(BLOCK_HEADER_AT) & 0x3ff);
  return joined;
}

export function unpackDriver(archive: Uint8Array, compiler: Executable): Executable {
  const files = unpack(archive, 'the toplevel');
  const [added, globals] = DRIVER_ENTRIES.map((name) => {
    const bytes = files.get(name);
    if (bytes === undefined) throw new Error(`The toplevel’s archive has no file named ${name}.`);
    return bytes;
  });
  const kept = unitsOf(compiler).find(({ name }) => name === 'Main')!.start;
  const code = new Int32Array(kept + added.length / 4 + 1).fill(Op.STOP);
  code.set(compiler.code.subarray(0, kept));
  new Uint8Array(code.buffer).set(added, kept * 4);
  return Object.freeze({ ...compiler, code, data: joinedArrays(compiler.data, globals) });
}
