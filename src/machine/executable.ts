/**
 * Reads a bytecode executable. The file is read from its end:
 *
 *     | anything | the sections | name and length of each | how many | "Caml1999X031" |
 */
import { latin1 } from '../memory/memory';
import { refusalOf } from './host-libraries';
import type { ReleaseName } from './release';

export interface Executable {
  readonly release: ReleaseName;
  readonly code: Int32Array;
  /** The code calls a primitive by its index in this list. */
  readonly primitiveNames: string[];
  /** The marshalled table of globals, with the program's constants. */
  readonly data: Uint8Array;
  readonly symbols: Uint8Array | null;
  /** Null unless the program was linked with `-g`. */
  readonly debug: Uint8Array | null;
  /** The whole file, if it came from one. */
  readonly file?: Uint8Array;
}

/** The message is for the user, and says why the file cannot be run. */
export class ExecutableError extends Error {
  override readonly name = 'ExecutableError';
}

export const MAX_EXECUTABLE_BYTES = 64 * 2 ** 20;

const MAGIC = /^Caml1999([A-Za-z])(\d{3})$/;
const LAUNCHER = /^#!(.*|\/bin\/sh\nexec .*)ocamlrun/;
const MAGIC_BYTES = 12;
const TRAILER_BYTES = 4 + MAGIC_BYTES;
const TABLE_ENTRY_BYTES = 8;
const RELEASES: Record<number, ReleaseName> = { 31: '4.14', 35: '5.3' };
const LATEST_FORMAT = 35;

/** By the number that ends the magic string. */
const VERSIONS: Record<number, string> = {
  8: '4.01 or earlier',
  11: '4.02 to 4.06',
  23: '4.07',
  25: '4.08',
  26: '4.09',
  27: '4.10',
  28: '4.11',
  29: '4.12',
  30: '4.13',
  32: '5.0',
  33: '5.1',
  34: '5.2',

  36: '5.4',
};

/** By the letter in the magic string, which these files have at their start. */
const COMPILER_OUTPUTS: Record<string, string> = {
  O: 'a compiled module (.cmo)',
  A: 'a bytecode library (.cma)',
  I: 'a compiled interface (.cmi)',
  Y: 'a module of native code (.cmx)',
  y: 'a module of native code (.cmx)',
  Z: 'a library of native code (.cmxa)',
  z: 'a library of native code (.cmxa)',
};

/** ELF, 64-bit Mach-O, universal Mach-O and Windows. */
const NATIVE_SIGNATURES = ['\x7fELF', '\xcf\xfa\xed\xfe', '\xca\xfe\xba\xbe', 'MZ\x90'];

const isNative = (bytes: Uint8Array): boolean =>
  NATIVE_SIGNATURES.some((signature) => latin1(bytes.subarray(0, 4)).startsWith(signature));

const hasTrailer = (bytes: Uint8Array): boolean => MAGIC.test(latin1(bytes.subarray(-MAGIC_BYTES)));

/** Whether it has come from a compiler, even if it cannot be run. */
export function isCompiled(bytes: Uint8Array): boolean {
  const start = latin1(bytes.subarray(0, 512));
  const hasMark =
    hasTrailer(bytes) || MAGIC.test(start.slice(0, MAGIC_BYTES)) || LAUNCHER.test(start);
  return isNative(bytes) || (hasMark && bytes.includes(0));
}

/** As `parseExecutable`, for a user's file, which may have its bytecode inside a native program. */
export async function openExecutable(bytes: Uint8Array): Promise<Executable> {
  const isWrapped = isNative(bytes) && !hasTrailer(bytes) && bytes.length <= MAX_EXECUTABLE_BYTES;
  if (!isWrapped) return parseExecutable(bytes);
  const { bytecodeWithin } = await import('./embedded-bytecode');
  const found = bytecodeWithin(bytes);
  if (typeof found === 'string') throw new ExecutableError(found);
  return parseExecutable(found);
}

export function parseExecutable(bytes: Uint8Array): Executable {
  if (bytes.length > MAX_EXECUTABLE_BYTES) {
    throw new ExecutableError('The executable is over the limit of 64 MB.');
  }
  const release = releaseOf(bytes);
  const sections = readSections(bytes);
  const required = (name: string): Uint8Array => {
    const section = sections.get(name);
    if (section === undefined || section.length === 0) throw damaged(`it has no ${name} section`);
    return section;
  };
  const executable = Object.freeze({
    release,
    code: readCode(required('CODE')),
    primitiveNames: readNames(required('PRIM')),
    data: required('DATA'),
    symbols: sections.get('SYMB') ?? null,
    debug: sections.get('DBUG') ?? null,
    file: bytes,
  });
  const refusal = refusalOf(executable, readNames(sections.get('DLLS') ?? new Uint8Array()));
  if (refusal !== null) throw new ExecutableError(refusal);
  return executable;
}

function releaseOf(bytes: Uint8Array): ReleaseName {
  const magic = MAGIC.exec(latin1(bytes.subarray(-MAGIC_BYTES)));
  if (magic?.[1] !== 'X') throw new ExecutableError(describeOtherFile(bytes));
  const format = Number(magic[2]);
  if (format in RELEASES) return RELEASES[format];
  const age = format > LATEST_FORMAT ? 'a later' : 'an earlier';
  const maker = format in VERSIONS ? `OCaml ${VERSIONS[format]}` : `${age} version of OCaml`;
  throw new ExecutableError(
    `The executable was made by ${maker} (${magic[0]}). Only the bytecode of OCaml 4.14 and 5.3 can be run.`,
  );
}

function describeOtherFile(bytes: Uint8Array): string {
  const start = latin1(bytes.subarray(0, 512));
  const output = COMPILER_OUTPUTS[MAGIC.exec(start.slice(0, MAGIC_BYTES))?.[1] ?? ''];
  if (output !== undefined) {
    return `This is ${output}, not an executable. Link the program with ocamlc.`;
  }
  if (isNative(bytes)) return 'This is native code, not bytecode.';
  if (LAUNCHER.test(start)) {
    return 'The executable is truncated or altered: it does not end with its table of sections.';
  }
  const reason = bytes.length === 0 ? ': the file is empty' : '';
  return `This is not an OCaml bytecode executable${reason}.`;
}

function readSections(bytes: Uint8Array): Map<string, Uint8Array> {
  const truncated = (): ExecutableError =>
    new ExecutableError('The executable is truncated: it is shorter than its sections.');
  if (bytes.length < TRAILER_BYTES) throw truncated();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const tableEnd = bytes.length - TRAILER_BYTES;
  const tableStart = tableEnd - view.getUint32(tableEnd) * TABLE_ENTRY_BYTES;
  if (tableStart < 0) throw truncated();

  const sections = new Map<string, Uint8Array>();
  let end = tableStart;
  for (let entry = tableEnd - TABLE_ENTRY_BYTES; entry >= tableStart; entry -= TABLE_ENTRY_BYTES) {
    const start = end - view.getUint32(entry + 4);
    if (start < 0) throw truncated();
    const name = latin1(bytes.subarray(entry, entry + 4));
    if (!sections.has(name)) sections.set(name, bytes.subarray(start, end));
    end = start;
  }
  return sections;
}

function readCode(section: Uint8Array): Int32Array {
  if (section.length % 4 !== 0) throw damaged('its code ends in the middle of an instruction');
  return new Int32Array(new Uint8Array(section).buffer);
}

/** Each name ends with a zero byte. */
function readNames(section: Uint8Array): string[] {
  return latin1(section).split('\0').slice(0, -1);
}

function damaged(reason: string): ExecutableError {
  return new ExecutableError(`The executable is damaged: ${reason}.`);
}
