/** The host's files that the command itself needs, with failures put into words. */
import { closeSync, openSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { CommandError } from './arguments';
import { readSome } from './streams';

const PIECE_BYTES = 2 ** 20;

export function explained<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    if (reason === undefined) throw error;
    throw new CommandError(`Cannot ${action}: ${reason}.`);
  }
}

function readDescriptor(descriptor: number, limitBytes: number): Uint8Array | null {
  const pieces: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(PIECE_BYTES);
  for (let total = 0; total <= limitBytes;) {
    const count = readSome(descriptor, buffer);
    if (count === 0) return new Uint8Array(Buffer.concat(pieces));
    pieces.push(Buffer.from(buffer.subarray(0, count)));
    total += count;
  }
  return null;
}

/** Null if the file is longer than `limitBytes`. It may be a pipe, and need not end. */
export function readUpTo(path: string | Buffer, limitBytes: number): Uint8Array | null {
  return explained(`read ${path}`, () => {
    const file = openSync(path, 'r');
    try {
      return readDescriptor(file, limitBytes);
    } finally {
      closeSync(file);
    }
  });
}

export const readInputUpTo = (limitBytes: number): Uint8Array | null =>
  explained('read standard input', () => readDescriptor(0, limitBytes));
