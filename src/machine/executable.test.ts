import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ExecutableError, MAX_EXECUTABLE_BYTES, parseExecutable } from './executable';

const bytes = (text) => Buffer.from(text, 'latin1');
const bigEndian = (n) => Buffer.from([n >>> 24, n >>> 16, n >>> 8, n]);

const SECTIONS = { CODE: '\x01\0\0\0\xff\xff\xff\xff', PRIM: 'first\0second\0', DATA: 'data' };

function link(sections = SECTIONS, magic = 'Caml1999X031') {
  const entries = Object.entries<string>(sections);
  return Buffer.concat([
    bytes('#!/usr/local/bin/ocamlrun\n'),
    ...entries.map(([, content]) => bytes(content)),
    ...entries.flatMap(([name, content]) => [bytes(name), bigEndian(content.length)]),
    bigEndian(entries.length),
    bytes(magic),
  ]);
}

test('finds the sections, wherever they lie in the buffer', () => {
  const executable = parseExecutable(link({ ...SECTIONS, DLLS: '', DBUG: 'events' }));
  expect([...executable.code]).toEqual([1, -1]);
  expect(executable.primitiveNames).toEqual(['first', 'second']);
  expect([...executable.data]).toEqual([...bytes('data')]);
  expect([...executable.debug]).toEqual([...bytes('events')]);
  expect(executable.symbols).toBeNull();
  expect(Object.isFrozen(executable)).toBe(true);
});

test('reads the compiler', () => {
  const compiler = readFileSync(new URL('../../node_modules/ocaml/boot/ocamlc', import.meta.url));
  expect(parseExecutable(compiler).primitiveNames).toContain('caml_ml_output');
});

test.each([
  ['an empty file', bytes(''), /the file is empty/],
  ['source text', bytes('let () = print_endline "Caml1999X031"'), /not an OCaml bytecode/],
  ['native code', bytes('\x7fELF\x02\x01\x01 and so on'), /native code/],
  ['a module', bytes('Caml1999O031 and so on'), /\.cmo/],
  ['a library', bytes('Caml1999A031 and so on'), /\.cma/],
  ['OCaml 5.1', link(SECTIONS, 'Caml1999X033'), /OCaml 5\.1 /],
  ['OCaml 4.13', link(SECTIONS, 'Caml1999X030'), /OCaml 4\.13 /],
  ['an unknown version', link(SECTIONS, 'Caml1999X099'), /a later version.*X099/],
  ['C libraries', link({ ...SECTIONS, DLLS: 'dllunix\0dllzarith\0' }), /\(dllzarith\)/],
  ['a lost end', link().subarray(0, -5), /truncated/],
  ['a lost start', link().subarray(30), /truncated/],
  ['the magic string alone', bytes('Caml1999X031'), /truncated/],
  ['no data', link({ ...SECTIONS, DATA: '' }), /no DATA section/],
  ['ragged code', link({ ...SECTIONS, CODE: 'abcde' }), /middle of an instruction/],
])('refuses %s by name', (_, file, message) => {
  expect(() => parseExecutable(file)).toThrow(ExecutableError);
  expect(() => parseExecutable(file)).toThrow(message);
});

test('refuses a file over the limit', () => {
  expect(() => parseExecutable(new Uint8Array(MAX_EXECUTABLE_BYTES + 1))).toThrow(/64 MB/);
});

test('a damaged file is read within its bounds, or refused with a message', () => {
  const original = link();
  const edits = fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { maxLength: 3 });
  const seen = new Set();
  const property = fc.property(edits, fc.nat(original.length), (changes, start) => {
    const file = Uint8Array.from(original);
    for (const [index, byte] of changes) file[index] = byte;
    let executable;
    try {
      executable = parseExecutable(file.subarray(start));
    } catch (error) {
      expect(error).toBeInstanceOf(ExecutableError);
      seen.add('refused');
      return;
    }
    expect(executable.data.byteOffset).toBeGreaterThanOrEqual(start);
    expect(executable.code.byteLength + executable.data.length).toBeLessThan(file.length - start);
    seen.add('read');
  });
  fc.assert(property, { seed: 414, numRuns: 3000 });
  expect(seen).toEqual(new Set(['read', 'refused']));
});
