/**
 * A small loop around every primitive, on our runtime and on the real one. The program times itself,
 * so start-up is left out. It goes through the loops once for each run, and the best time counts.
 */
import { join } from 'node:path';
import type { ReleaseName } from '../../../src/machine/release';
import { bundle } from '../../build/bundle';
import { compileOnReference, referenceRuntime } from '../../conformance/reference';
import { ROOT } from '../../paths';
import { inScratchFolder, mustRun } from '../../process';
import { geometricMean, percentile, type Report } from '../figures';
import type { BenchOptions } from '../interpreter';
import { leftOut, linesFor, ourPrimitives } from './catalogue';
import { CONCURRENT, SEQUENTIAL } from './loops';
import { concurrentFixtures, programOf, sequentialFixtures } from './program';

const RELEASES: ReleaseName[] = ['4.14', '5.3'];
const PROGRAMS = [
  { lines: SEQUENTIAL, fixtures: sequentialFixtures },
  { lines: CONCURRENT, fixtures: concurrentFixtures },
];
const TARGET = 3;
/** For each loop in each run. Ours also has to compile the primitive in that time. */
const SECONDS = { real: 0.006, ours: 0.018 };
/** A few loops, chosen by name, can have longer. */
const CHOSEN_FACTOR = 4;
const NAME_COLUMNS = 40;
/** Compiling then spoils one batch. On a thread of its own, it would be counted in several. */
const NODE = [process.execPath, '--no-concurrent-recompilation'];

interface Timing {
  loop: string;
  realNs: number;
  oursNs: number;
}

/** By the loop's number. */
function bestTimes(command: string[], seconds: number, numbers: number[]): Promise<number[]> {
  return inScratchFolder(async (cwd) => {
    const args = [String(seconds), numbers.join()];
    const printed = await mustRun([...command, ...args], { cwd, env: { LANG: 'C' } });
    const best: number[] = [];
    for (const line of printed.trimEnd().split('\n')) {
      const [number, ns] = line.split(' ').map(Number);
      if (!(ns > 0)) throw new Error(`${command[0]} printed "${line}" in place of a time.`);
      best[number] = Math.min(best[number] ?? Infinity, ns);
    }
    return best;
  });
}

async function timeLoops(
  release: ReleaseName,
  subject: string,
  { runs, only }: BenchOptions,
): Promise<Timing[]> {
  const timings: Timing[] = [];
  const factor = only.length > 0 ? CHOSEN_FACTOR : 1;
  const isWanted = (loop: string): boolean =>
    only.length === 0 || only.some((part) => loop.includes(part));
  for (const { lines, fixtures } of PROGRAMS) {
    const loops = linesFor(lines, release);
    const wanted = [...loops.keys()].filter((number) => isWanted(loops[number]));
    if (wanted.length === 0) continue;
    const source = programOf(await fixtures(release), loops);
    const program = await compileOnReference('loops.ml', source, release);
    const order = Array.from({ length: runs }, () => wanted).flat();
    const real = await bestTimes(
      [referenceRuntime(true, release), program],
      SECONDS.real * factor,
      order,
    );
    const ours = await bestTimes([...NODE, subject, program], SECONDS.ours * factor, order);
    timings.push(...wanted.map((n) => ({ loop: loops[n], realNs: real[n], oursNs: ours[n] })));
  }
  return timings;
}

function reportOn(release: ReleaseName, timings: Timing[], report: Report): void {
  const figures = timings.map(({ loop, realNs, oursNs }) => {
    const shown = loop.replaceAll('caml_', '').slice(0, NAME_COLUMNS);
    const name = `${release} ${shown} (${oursNs.toFixed(0)}/${realNs.toFixed(0)} ns)`;
    return { name, value: oursNs / realNs, unit: '×' as const, target: TARGET };
  });
  figures.sort((a, b) => b.value - a.value).forEach((figure) => report(figure));
  const ratios = figures.map(({ value }) => value);
  const over = ratios.filter((ratio) => ratio > TARGET).length;
  const name = `${release} median of ${ratios.length} loops, ${over} of them over ${TARGET} ×`;
  report({ name, value: percentile(ratios, 50), unit: '×' });
  report({ name: `${release} geometric mean`, value: geometricMean(ratios), unit: '×' });
}

/** A part that `only` names is a release, or any piece of a loop's text. */
export async function benchPrimitives(options: BenchOptions, report: Report): Promise<void> {
  const missing = new Set(RELEASES.flatMap((release) => leftOut(ourPrimitives(release), release)));
  if (missing.size > 0) {
    throw new Error(
      `tools/bench/primitives/loops.ts has no loop or reason for ${[...missing].join(', ')}.`,
    );
  }
  const named = RELEASES.filter((release) => options.only.includes(release));
  const releases = named.length > 0 ? named : RELEASES;
  const only = options.only.filter((part) => !RELEASES.includes(part as ReleaseName));
  const loops = releases.flatMap((release) =>
    PROGRAMS.flatMap(({ lines }) => linesFor(lines, release)),
  );
  const unknown = only.find((part) => !loops.some((loop) => loop.includes(part)));
  if (unknown !== undefined) throw new Error(`No primitive's loop has "${unknown}" in it.`);

  await inScratchFolder(async (folder) => {
    const subject = join(folder, 'subject.mjs');
    bundle(join(ROOT, 'tools', 'bench', 'primitives', 'subject.ts'), subject);
    for (const release of releases) {
      const timings = await timeLoops(release, subject, { ...options, only });
      if (timings.length > 0) reportOn(release, timings, report);
    }
  });
}
