/** How the first pass grows with the length of a run and with the size of its heap. */
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileOnReference } from '../conformance/reference';
import { inScratchFolder } from '../process';
import { fastest } from './cpu-time';
import type { Report } from './figures';
import { onSubject, type BenchOptions } from './interpreter';

const CHURN = `
let live = Array.make (int_of_string Sys.argv.(1)) (ref 0)
let () = for i = 1 to int_of_string Sys.argv.(2) do live.(i mod Array.length live) <- ref i done`;

/** Live blocks and allocations: the smaller run, then the larger. */
const CASES: Record<string, [number, number][]> = {
  'a run ten times as long': [
    [50_000, 3_000_000],
    [50_000, 30_000_000],
  ],
  'a heap ten times as large, filled three times': [
    [1_000_000, 3_000_000],
    [10_000_000, 30_000_000],
  ],
};

/** The limit of the heap plus that of the checkpoints. */
const MEMORY_TARGET_MB = 1024;
/** Linear, with room for a larger heap's cache misses. */
const TIME_TARGET = 12;

export async function benchScaling({ subject, runs }: BenchOptions, report: Report): Promise<void> {
  const executable = await compileOnReference('churn.ml', CHURN);
  for (const [name, sizes] of Object.entries(CASES)) {
    await inScratchFolder(async (folder) => {
      copyFileSync(executable, join(folder, 'program'));
      const commands = sizes.map((size) =>
        onSubject(subject, 'recording', ['./program', ...size.map(String)]),
      );
      const [smaller, larger] = await fastest(commands, folder, runs);
      const value = larger.seconds / smaller.seconds;
      report({ name: `${name}: time`, value, unit: '×', target: TIME_TARGET });
      const megabytes = Number(readFileSync(join(folder, 'peak-bytes'), 'utf8')) / 2 ** 20;
      report({ name: `${name}: memory`, value: megabytes, unit: 'MB', target: MEMORY_TARGET_MB });
    });
  }
}
