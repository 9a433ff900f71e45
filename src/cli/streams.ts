/** The process's descriptors, read and written as a C program would. */
import { readSync, writeSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';

/** As `ocamlrun` and `ocamlc` exit when they cannot do as asked. */
export const FAILURE = 2;
export const STATUS_OF_SIGPIPE = 128 + 13;
const RETRY_MS = 2;

/** The C library's words, where Node has others or none. */
const C_REASONS: Record<string, string> = {
  EBUSY: 'Device or resource busy',
  EDQUOT: 'Disk quota exceeded',
  EIO: 'Input/output error',
  EISDIR: 'Is a directory',
  ENOTCONN: 'Transport endpoint is not connected',
};

export const errorCode = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException).code;

/** As `strerror` gives it. Throws what did not come from the system. */
function reasonOf(error: unknown): string {
  const { code = '', errno } = error as NodeJS.ErrnoException;
  if (errno === undefined) throw error;
  const words = getSystemErrorMap().get(errno)?.[1] ?? `unknown error ${Math.abs(errno)}`;
  return C_REASONS[code] ?? words[0].toUpperCase() + words.slice(1);
}

/** Whoever shares a pipe or terminal with us may have made it non-blocking. */
function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN' && errorCode(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** Gives how many bytes it has read, which is 0 at the end. */
export function readSome(descriptor: number, buffer: Uint8Array): number {
  try {
    return blocking(() => readSync(descriptor, buffer));
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (errorCode(error) === 'EOF') return 0;
    throw error;
  }
}

export function tryRead(maxBytes: number): Uint8Array | string {
  const buffer = new Uint8Array(maxBytes);
  try {
    return buffer.subarray(0, readSome(0, buffer));
  } catch (error) {
    return reasonOf(error);
  }
}

/** Gives how many bytes it has written, or why it could write none. */
export function tryWrite(
  descriptor: number,
  bytes: Uint8Array,
  survivesSigpipe = false,
): number | string {
  try {
    return blocking(() => writeSync(descriptor, bytes));
  } catch (error) {
    // The reader has gone, as `head` does. A C program would die of the signal, silently.
    if (errorCode(error) === 'EPIPE' && !survivesSigpipe) process.exit(STATUS_OF_SIGPIPE);
    return reasonOf(error);
  }
}

/** Gives why it could not write it all, in the middle of a sentence, or null if it has. */
export function writeWhole(descriptor: number, content: Uint8Array | string): string | null {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length;) {
    const written = tryWrite(descriptor, bytes.subarray(done));
    if (typeof written === 'string') return written.toLowerCase();
    done += written;
  }
  return null;
}

/** For the command's own words, and the runtime's. What standard error will not take is lost. */
export function write(stream: 1 | 2, content: Uint8Array | string): void {
  const failure = writeWhole(stream, content);
  if (failure === null || stream === 2) return;
  complain(`Cannot write the output: ${failure}.`);
  process.exit(FAILURE);
}

export const complain = (message: string): void => write(2, `camlscope: ${message}\n`);
