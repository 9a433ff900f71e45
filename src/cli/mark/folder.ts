/** Reading what a class has handed in. No file, whatever it holds, keeps the others from being read. */
import { fstatSync, readdirSync, statSync, type BigIntStats } from 'node:fs';
import { basename } from 'node:path';
import type { HandedIn } from '../../practice/lecturer/marking';
import { MOVES_LIMIT_BYTES, MovesError, parseMoves } from '../../practice/lecturer/moves';
import { decodeSource, SourceError } from '../../toolchain';
import { CommandError } from '../arguments';
import { explained, readUpTo } from '../files';

/** What operating systems, archivers and git leave in a folder. */
const LITTER = /^(\.DS_Store|\._.*|__MACOSX|Thumbs\.db|desktop\.ini|\.git|\.~lock\..*)$/is;
const FOREIGN: [RegExp, string][] = [
  [/^PK[^a-z]{2}/i, 'This is a zip archive or an office document, and not a file of moves.'],
  [/^%PDF/, 'This is a PDF, and not a file of moves.'],
  [/^\{\\rtf/, 'This has been saved again as rich text, and is no longer a file of moves.'],
];

const inOrder = new Intl.Collator('en', { numeric: true }).compare;
const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

function textIn(path: Buffer): string {
  const bytes = readUpTo(path, MOVES_LIMIT_BYTES);
  if (bytes === null) throw new MovesError('The file is over the limit of 4 MB.');
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  const foreign = FOREIGN.find(([opening]) => opening.test(head));
  if (foreign) throw new MovesError(foreign[1]);
  try {
    return decodeSource(bytes);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw new MovesError('This is not text, so it is not a file of moves.');
  }
}

/** Paths are bytes: an archive from another system may unpack to names that are not UTF-8. */
function read(path: Buffer, file: string, seen: Set<string>): HandedIn[] {
  try {
    const stats = explained('read it', () => statSync(path, { bigint: true }));
    if (seen.has(identityOf(stats))) return [];
    if (stats.isDirectory()) return readInside(path, `${file}/`, seen.add(identityOf(stats)));
    if (!stats.isFile()) throw new MovesError('This is not an ordinary file.');
    const { name, works } = parseMoves(textIn(path));
    return [{ file, name, works }];
  } catch (error) {
    if (!(error instanceof MovesError || error instanceof CommandError)) throw error;
    const name = error instanceof MovesError ? error.student : '';
    return [{ file, name, works: [{ id: null, problem: error.message }] }];
  }
}

function readInside(folder: Buffer, prefix: string, seen: Set<string>): HandedIn[] {
  return explained(`read ${folder}`, () => readdirSync(folder, 'buffer'))
    .filter((name) => !LITTER.test(String(name)))
    .sort((a, b) => inOrder(String(a), String(b)))
    .flatMap((name) => read(Buffer.concat([folder, Buffer.from('/'), name]), prefix + name, seen));
}

/** Every file in the folder and those below it, but for the CSV itself. It may be just one file. */
export function readFolder(folder: string, output?: string): HandedIn[] {
  const stats = explained(`read ${folder}`, () => statSync(folder, { bigint: true }));
  const path = Buffer.from(folder);
  if (!stats.isDirectory()) return read(path, basename(folder), new Set());
  const seen = new Set([identityOf(stats)]);
  const options = { bigint: true, throwIfNoEntry: false } as const;
  const written =
    output === undefined
      ? fstatSync(1, options)
      : explained(`write ${output}`, () => statSync(output, options));
  if (written) seen.add(identityOf(written));
  return readInside(path, '', seen);
}
