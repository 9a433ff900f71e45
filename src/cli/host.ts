/** The process's own streams and clock, as an OCaml program gets them. */
import { randomBytes } from 'node:crypto';
import { readSync, writeSync } from 'node:fs';
import type { Host } from '../runtime';

const SEED_BYTES = 12;
const RETRY_MS = 2;
const STATUS_OF_SIGPIPE = 128 + 13;

export const errorCode = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException).code;

/** Whoever shares a pipe or terminal with us may have made it non-blocking. */
function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

export function write(stream: 1 | 2, bytes: Uint8Array): void {
  try {
    for (let done = 0; done < bytes.length;) {
      done += blocking(() => writeSync(stream, bytes, done));
    }
  } catch (error) {
    // The reader has gone, as `head` does. A C program would die of the signal, silently.
    if (errorCode(error) === 'EPIPE') process.exit(STATUS_OF_SIGPIPE);
    if (stream === 1) console.error(`camlscope: Cannot write the output (${errorCode(error)}).`);
    process.exit(2);
  }
}

function read(_offset: number, maxBytes: number): Uint8Array {
  const buffer = new Uint8Array(maxBytes);
  try {
    return buffer.subarray(
      0,
      blocking(() => readSync(0, buffer)),
    );
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (errorCode(error) === 'EOF') return new Uint8Array();
    console.error(`camlscope: Cannot read the input (${errorCode(error)}).`);
    process.exit(2);
  }
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** A repeatable host has no clock and no source of seeds, so the runtime makes up its own. */
export function processHost(repeatable: boolean): Host {
  if (repeatable) return { write, read };
  // `Sys.time` is not to count the compiler.
  const start = cpuSeconds();
  return {
    write,
    read,
    cpuSeconds: () => cpuSeconds() - start,
    randomSeed: () => [...randomBytes(SEED_BYTES)],
  };
}
