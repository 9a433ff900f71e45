import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileForTest } from '../toolchain/testing';
import { ExecutableError, openExecutable, parseExecutable } from './executable';
import { unitsOf } from './units';

const bytes = (text) => Buffer.from(text, 'latin1');
const words = (...numbers) => Buffer.from(BigUint64Array.from(numbers, BigInt).buffer);
const BASE = 0x10000;

/** An ELF file with the arrays that `ocamlc -output-complete-exe` has the C compiler make. */
function completeExe({ code, data, symbols, primitiveNames, file }, { stripped = false } = {}) {
  const pieces = [];
  let end = BASE;
  const place = (piece) => {
    pieces.push(piece);
    return (end += piece.length) - piece.length;
  };
  place(Buffer.concat([bytes('caml_startup_code\0'), file.subarray(-12)]));
  const pointers = primitiveNames.map((name) => place(bytes(`${name}\0`)));
  // As a linker may leave them: every other one in place, and the rest to be relocated.
  const arrays = {
    caml_code: new Uint8Array(code.buffer),
    caml_data: data,
    caml_sections: Buffer.concat([
      symbols.subarray(0, 20),
      bytes('\xa0\xa0$SYMB'),
      symbols.subarray(20),
      bytes('@'),
    ]),
    caml_names_of_builtin_cprim: words(...pointers.map((pointer, i) => (i % 2) * pointer), 0),
  };
  const names = `\0${Object.keys(arrays).join('\0')}\0`;
  const addresses = Object.values(arrays).map(place);
  const table = Object.entries(arrays).map(([name, { length }], i) =>
    words(names.indexOf(`${name}\0`), addresses[i], length),
  );
  const relocations = pointers.flatMap((pointer, i) =>
    i % 2 ? [] : words(addresses[3] + 8 * i, 8, pointer),
  );
  // The type of each section, its address and its content. Symbols have their names in the first.
  const sections = [
    [3, 0, bytes(names)],
    [1, BASE, Buffer.concat(pieces)],
    [4, 0, Buffer.concat(relocations)],
    ...(stripped ? [] : [[2, 0, Buffer.concat(table)]]),
  ];
  let offset = 64;
  const headers = sections.map(([type, address, { length }]) =>
    words(type * 2 ** 32, 0, address, (offset += length) - length, length, 0, 0, 0),
  );
  const head = Buffer.concat([
    bytes('\x7fELF\x02\x01\x01\0'),
    words(0, 0, 0, 0, offset, 0, sections.length * 2 ** 32),
  ]);
  return Buffer.concat([head, ...sections.map((section) => section[2]), ...headers]);
}

describe.each(['4.14', '5.3'])('on %s', (ocaml) => {
  const linked = () =>
    parseExecutable(compileForTest('let () = print_int 1', { ocaml }).executable);

  test('-output-complete-exe holds the same program', async () => {
    const original = linked();
    const found = await openExecutable(completeExe(original));
    expect([found.release, found.primitiveNames]).toEqual([ocaml, original.primitiveNames]);
    expect([...found.code, ...found.data]).toEqual([...original.code, ...original.data]);
    expect(unitsOf(found)).toEqual(unitsOf(original));
  });

  test('-custom is a native program with an executable after it', async () => {
    const original = linked();
    const runtime = completeExe(original, { stripped: true });
    await expect(openExecutable(runtime)).rejects.toThrow('has been stripped');
    const found = await openExecutable(Buffer.concat([runtime, original.file]));
    expect(found.code).toEqual(original.code);
  });
});

test.each([
  ['\x7fELF\x02\x01 caml_start_program', 'not ocamlopt'],
  ['\x7fELF\x02\x01 main', 'no OCaml bytecode'],
  ['\xcf\xfa\xed\xfe caml_startup_code', 'only from a 64-bit ELF'],
  ['\x7fELF\x02\x01 caml_startup_code Caml1999X031', 'truncated'],
])('%j is refused for its reason', async (content, reason) => {
  await expect(openExecutable(bytes(`${content} `))).rejects.toThrow(reason);
});

test('one whose tables are damaged is read, or refused with a message', async () => {
  const original = completeExe(parseExecutable(compileForTest('let () = print_int 1').executable));
  const seen = new Set();
  const property = fc.asyncProperty(fc.nat(351), fc.nat(255), async (back, byte) => {
    const damaged = Buffer.from(original).fill(
      byte,
      original.length - back - 1,
      original.length - back,
    );
    seen.add(
      await openExecutable(damaged).then(
        () => 'read',
        (error) => error.constructor,
      ),
    );
  });
  await fc.assert(property, { seed: 14, numRuns: 200 });
  expect(seen).toEqual(new Set(['read', ExecutableError]));
});
