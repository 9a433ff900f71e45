/** Telling what a file that the user has opened or dropped is. */
import { decodeSource, SourceError } from '../../toolchain/source';
import { DocumentError, FORMAT, parseDocument, type SharedDocument } from './document';

export const SAVED_FILE_EXTENSION = '.camlscope';

/** Room for a saved file that holds the largest executable, 64 MB, in Base64. */
const FILE_LIMIT_BYTES = 96 * 2 ** 20;
const SNIFFED_BYTES = 200;

export type FileContent =
  | { kind: 'document'; document: SharedDocument }
  | { kind: 'executable'; bytes: Uint8Array }
  /** OCaml source, or a lesson. */
  | { kind: 'text'; text: string };

/** Throws an error whose message is for the user. */
export async function readFile(file: File): Promise<FileContent> {
  if (file.size > FILE_LIMIT_BYTES) {
    throw new DocumentError(
      'It is too large: the limit is 1 MB for source, 64 MB for an executable.',
    );
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const latin1 = (part: Uint8Array): string => String.fromCharCode(...part);
  const head = latin1(bytes.subarray(0, SNIFFED_BYTES));
  const isSource = /\.ml$/i.test(file.name);

  const isSaved = RegExp(`^[^(]*\\{\\s*"format":\\s*"${FORMAT}"`).test(head.replaceAll('\0', ''));
  if (!isSource && (isSaved || file.name.toLowerCase().endsWith(SAVED_FILE_EXTENSION))) {
    return { kind: 'document', document: parseDocument(decodeUnicode(bytes)) };
  }
  // The worker says what is wrong with anything of OCaml's, or binary, that it cannot run.
  const isOcamls =
    head.startsWith('Caml1999') || /Caml1999\w{4}$/.test(latin1(bytes.subarray(-12)));
  if (isOcamls) return { kind: 'executable', bytes };
  try {
    return { kind: 'text', text: decodeSource(bytes) };
  } catch (error) {
    if (error instanceof SourceError && !isSource && head.includes('\0')) {
      return { kind: 'executable', bytes };
    }
    throw error;
  }
}

/** We write UTF-8, but an editor may have saved the file again. */
function decodeUnicode(bytes: Uint8Array): string {
  const littleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const bigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  if (littleEndian || bigEndian) {
    return new TextDecoder(bigEndian ? 'utf-16be' : 'utf-16le').decode(bytes);
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export const savedFileFor = (document: SharedDocument): Blob =>
  new Blob([JSON.stringify(document, null, 2), '\n'], { type: 'application/json' });
