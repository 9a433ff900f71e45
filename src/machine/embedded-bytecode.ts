/**
 * `ocamlc -output-complete-exe` writes the bytecode as arrays in a C file, and links that with the
 * runtime. The arrays can be found by their names, and put together as an ordinary executable.
 */
import { latin1 } from '../memory/memory';
import { bytesOfLatin1 } from '../memory/memory';
import { ELF_SIGNATURE, ElfFile } from './elf';

const ARRAYS = ['caml_code', 'caml_data', 'caml_sections', 'caml_names_of_builtin_cprim'];
const MAX_PRIMITIVE_NAME = 512;
const MARSHAL_HEADER_BYTES = 20;
/** The marshalled list or array of sections starts with a pair, whose first is this name. */
const SYMBOLS_FIRST = [0xa0, 0xa0, 0x24, ...bytesOfLatin1('SYMB')];

const RELINK = 'Link the program with ocamlc, without -custom or -output-complete-exe.';

/** The second of that pair, as a marshalled value. Whoever reads one ignores what follows it. */
function symbolsIn(sections: Uint8Array): Uint8Array {
  const start = MARSHAL_HEADER_BYTES + SYMBOLS_FIRST.length;
  const isFirst = SYMBOLS_FIRST.every((byte, i) => sections[MARSHAL_HEADER_BYTES + i] === byte);
  if (!isFirst) throw new RangeError('The table of globals is not the first section.');
  const value = joined([sections.subarray(0, MARSHAL_HEADER_BYTES), sections.subarray(start)]);
  new DataView(value.buffer).setUint32(4, sections.length - start);
  return value;
}

function joined(pieces: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

const bigEndian = (n: number): Uint8Array => Uint8Array.of(n >>> 24, n >>> 16, n >>> 8, n);

/** Null if the arrays have no names. */
function relink(elf: ElfFile, magic: string): Uint8Array | null {
  const [code, data, table, primitives] = ARRAYS.map((name) => elf.symbol(name));
  if (!code || !data || !table || !primitives) return null;
  const names = elf.stringsOf(primitives, MAX_PRIMITIVE_NAME);
  const sections = Object.entries({
    CODE: elf.contentOf(code),
    PRIM: bytesOfLatin1(names.map((name) => `${name}\0`).join('')),
    DATA: elf.contentOf(data),
    SYMB: symbolsIn(elf.contentOf(table)),
  });
  return joined([
    ...sections.map(([, content]) => content),
    ...sections.flatMap(([name, { length }]) => [bytesOfLatin1(name), bigEndian(length)]),
    bigEndian(sections.length),
    bytesOfLatin1(magic),
  ]);
}

/** The bytecode executable within a native program, or a sentence on why there is none. */
export function bytecodeWithin(bytes: Uint8Array): Uint8Array | string {
  const text = latin1(bytes);
  // Each of OCaml's two runtimes names its own way in.
  if (!text.includes('caml_startup_code')) {
    return text.includes('caml_start_program')
      ? 'This is native code, not bytecode. Compile the program with ocamlc, not ocamlopt.'
      : 'This is native code, and no OCaml bytecode can be found in it.';
  }
  if (!text.startsWith(ELF_SIGNATURE)) {
    return `This has OCaml’s bytecode runtime linked in, and only from a 64-bit ELF file can the program be taken out. ${RELINK}`;
  }
  try {
    // The runtime's own comes before any that the program has among its data.
    const [magic] = /Caml1999X\d{3}/.exec(text) ?? [];
    const executable = magic === undefined ? null : relink(new ElfFile(bytes), magic);
    return (
      executable ??
      `This has OCaml’s bytecode runtime, but no program that can be found: it is the runtime alone, or has been stripped. ${RELINK}`
    );
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return `This has OCaml’s bytecode runtime linked in, but is truncated or damaged. ${RELINK}`;
  }
}
