/** Seeking under Node: from asking for a step until its snapshot is made. */
import { join } from 'node:path';
import { bundle } from '../build/bundle';
import { compileOnReference } from '../conformance/reference';
import { ROOT } from '../paths';
import { inScratchFolder, mustRun } from '../process';
import { percentile, type Report } from './figures';
import type { BenchOptions } from './interpreter';
import type { SeekFigures } from './seeker';

const MEGABYTE = 2 ** 20;

interface Scene {
  source: string;
  seeks: number;
  /** Which percentile of the seeks has a target, and the target. */
  rank: number;
  targetMs: number;
  /** The scene is void with a smaller heap. */
  leastHeapMb: number;
  /** How the closing table names its heap, if it is to be there. */
  heap?: string;
}

export const SEEK_SCENES: Record<string, Scene> = {
  'long-run': {
    source: `let live = Array.make 50_000 []
      let () = for i = 1 to 10_000_000 do live.(i mod 50_000) <- [i; i + 1] done`,
    seeks: 100,
    rank: 95,
    targetMs: 100,
    leastHeapMb: 0,
  },
  'huge-heap': {
    source: `let live = Array.make 5_000_000 []
      let () = for i = 0 to 14_999_999 do live.(i mod 5_000_000) <- [i] done
      let () = ignore (Sys.opaque_identity live)`,
    seeks: 20,
    rank: 100,
    targetMs: 1000,
    leastHeapMb: 256,
    heap: 'a heap of lists above 256 MB',
  },
  // The same with no pattern to its data or its stores, which checkpoints can pack far less.
  'huge-random-heap': {
    source: `let table = Hashtbl.create 16
      let () = for _ = 1 to 4_500_000 do Hashtbl.replace table (Random.bits ()) (Random.float 1.) done
      let () = ignore (Sys.opaque_identity table)`,
    seeks: 20,
    rank: 100,
    targetMs: 1000,
    leastHeapMb: 256,
    heap: 'a hash table of random data above 256 MB',
  },
};

export function benchSeeking({ only }: BenchOptions, report: Report): Promise<void> {
  return inScratchFolder(async (cwd) => {
    const seeker = join(cwd, 'seeker.mjs');
    bundle(join(ROOT, 'tools', 'bench', 'seeker.ts'), seeker);
    for (const key of only.length > 0 ? only : Object.keys(SEEK_SCENES)) {
      const { source, seeks, rank, targetMs, leastHeapMb, heap } = SEEK_SCENES[key];
      const program = await compileOnReference('scene.ml', source);
      const printed = await mustRun([process.execPath, seeker, program, String(seeks)], { cwd });
      const { steps, heapBytes, seeksMs, peakBytes }: SeekFigures = JSON.parse(printed);
      const heapMb = Math.round(heapBytes / MEGABYTE);
      if (heapMb < leastHeapMb) throw new Error(`The heap of ${key} came to only ${heapMb} MB.`);
      const name = `${Math.round(steps / 1e6)} million steps, ${heapMb} MB`;
      report({ name: `${name}: median seek`, value: percentile(seeksMs, 50), unit: 'ms' });
      report({
        name: `${name}: ${rank === 100 ? 'worst' : `${rank}th percentile`} of ${seeks}`,
        value: percentile(seeksMs, rank),
        unit: 'ms',
        target: targetMs,
        headline: heap && `Worst seek in ${heap}`,
      });
      report({
        name: `${name}: peak memory`,
        value: peakBytes / MEGABYTE,
        unit: 'MB',
        headline: heap && `Peak memory with ${heap}`,
      });
    }
  });
}
