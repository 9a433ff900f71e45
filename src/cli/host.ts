/** The process's own streams and clock, as an OCaml program gets them. */
import { randomBytes } from 'node:crypto';
import type { Host } from '../runtime';
import { tryRead, tryWrite, write } from './streams';

const SEED_BYTES = 12;

const STREAMS: Host = { write, tryWrite, read: (_offset, maxBytes) => tryRead(maxBytes) };

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** A repeatable host has no clock and no source of seeds, so the runtime makes up its own. */
export function processHost(repeatable: boolean): Host {
  if (repeatable) return STREAMS;
  // `Sys.time` is not to count the compiler.
  const start = cpuSeconds();
  return {
    ...STREAMS,
    cpuSeconds: () => cpuSeconds() - start,
    randomSeed: () => [...randomBytes(SEED_BYTES)],
  };
}
