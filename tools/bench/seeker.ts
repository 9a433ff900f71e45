/**
 * The process that seeks. Usage: seeker PROGRAM SEEKS
 *
 * It records PROGRAM to its end at real scale, takes snapshots at random steps, and prints its
 * `SeekFigures` as JSON.
 */
import { readFileSync } from 'node:fs';
import { loadCollector } from '../../src/collectors/load';
import { DEFAULT_RUN_SETTINGS } from '../../src/protocol';
import { Replay } from '../../src/replay';
import { parseExecutable } from '../../src/runtime';
import { Random } from '../random';

export interface SeekFigures {
  steps: number;
  heapBytes: number;
  /** CPU time. */
  seeksMs: number[];
  peakBytes: number;
}

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const [path, seeks] = process.argv.slice(2);
const executable = parseExecutable(readFileSync(path));
const replay = new Replay({
  collector: await loadCollector({ ocaml: executable.release }),
  executable,
  source: null,
  settings: { ...DEFAULT_RUN_SETTINGS, scale: 'real' },
  allowanceMs: Infinity,
});
const { lastStep, outcome } = await replay.waitFor('end');
if (outcome?.exitCode !== 0) throw new Error(`The program failed: ${JSON.stringify(outcome)}`);

const random = new Random(1);
const seeksMs: number[] = [];
for (let seek = 0; seek < Number(seeks); seek++) {
  const startMs = cpuMs();
  await replay.snapshot(random.between(1, lastStep));
  seeksMs.push(cpuMs() - startMs);
}
const figures: SeekFigures = {
  steps: lastStep,
  heapBytes: replay.pass.player.rt.space.usedBytes,
  seeksMs,
  peakBytes: process.resourceUsage().maxRSS * 1024,
};
console.log(JSON.stringify(figures));
