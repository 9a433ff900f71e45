/** The toolchain and precompiled programs travel as zip files, so no host has to compress them. */
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { parseExecutable } from '../runtime';
import { narrowWords, widenWords } from './narrow-words';
import type { CompiledProgram, Toolchain } from './types';

export * from './paths';

export const COMPILER_ENTRY = 'ocamlc';
const EXECUTABLE_ENTRY = 'program';
const WIDE_WORDS_ENTRY = 'program.wide';
const ANNOT_ENTRY = 'program.annot';

/** Zip's earliest date. With it, the same files always give the same archive. */
const FIXED_DATE = new Date(1980, 0, 2);

export function pack(files: Iterable<[string, Uint8Array]>, compress: boolean): Uint8Array {
  return zipSync(Object.fromEntries(files), { level: compress ? 9 : 0, mtime: FIXED_DATE });
}

export function unpack(archive: Uint8Array, what: string): Map<string, Uint8Array> {
  try {
    return new Map(Object.entries(unzipSync(archive)));
  } catch (cause) {
    throw new Error(`The archive of ${what} is damaged or incomplete.`, { cause });
  }
}

function take(files: Map<string, Uint8Array>, name: string): Uint8Array {
  const bytes = files.get(name);
  if (bytes === undefined) throw new Error(`The archive has no file named ${name}.`);
  files.delete(name);
  return bytes;
}

export function unpackToolchain(archive: Uint8Array): Toolchain {
  const library = unpack(archive, 'the compiler');
  const compiler = parseExecutable(take(library, COMPILER_ENTRY));
  return { release: compiler.release, compiler, library };
}

export function packProgram({ executable, annot, source, fileName }: CompiledProgram): Uint8Array {
  const { narrow, wide } = narrowWords(executable);
  const files = {
    [EXECUTABLE_ENTRY]: narrow,
    [WIDE_WORDS_ENTRY]: wide,
    [ANNOT_ENTRY]: strToU8(annot),
  };
  return pack([...Object.entries(files), [fileName, strToU8(source)]], true);
}

export function unpackProgram(archive: Uint8Array): CompiledProgram {
  const files = unpack(archive, 'the compiled program');
  const executable = widenWords({
    narrow: take(files, EXECUTABLE_ENTRY),
    wide: take(files, WIDE_WORDS_ENTRY),
  });
  const annot = strFromU8(take(files, ANNOT_ENTRY));
  const [fileName] = files.keys();
  return { executable, annot, fileName, source: strFromU8(take(files, fileName)) };
}
