/** Each kind of exercise at every level, fifty seeds at a time: see `tools/practice/check.ts`. */
import { join } from 'node:path';
import { LEVELS } from '../../src/practice/core/exercise';
import { KIND_NAMES, type KindName } from '../../src/practice/core/names';
import { loadKind } from '../../src/practice/kinds';
import { ROOT } from '../paths';
import type { Findings } from '../practice/check';
import { run } from '../process';
import type { Check } from './suites';

const BATCH = 50;
/** Thousands of short runs are made and dropped, which a larger young space serves better. */
const NODE = [process.execPath, '--max-semi-space-size=64', '--import', 'tsx'];
const JOB = [...NODE, join(ROOT, 'tools', 'practice', 'job.ts')];

async function problemWith(kind: KindName, seeds: number[]): Promise<string | null> {
  const { status, output } = await run([...JOB, kind, LEVELS.join(), ...seeds.map(String)], {
    cwd: ROOT,
  });
  const text = Buffer.from(output, 'latin1').toString();
  if (status !== 0) return text.split('\n').slice(0, 30).join('\n');
  // A few seeds need not show everything.
  if (seeds.length < BATCH) return null;
  const { faults, otherOrders } = JSON.parse(text) as Findings;
  const unseen = (await loadKind(kind)).faults.filter((fault) => !(fault in faults));
  if (unseen.length > 0) return `No move was refused as ${unseen.join(' or ')}.`;
  return otherOrders > 0 ? null : 'No order but the real one was accepted.';
}

export function practiceChecks(seeds: number[]): Check[] {
  const batches = Array.from({ length: Math.ceil(seeds.length / BATCH) }, (_, index) =>
    seeds.slice(index * BATCH, (index + 1) * BATCH),
  );
  return batches.flatMap((batch) =>
    KIND_NAMES.map((kind) => ({
      name: `practice/${kind}/${batch[0]}-${batch.at(-1)}`,
      run: () => problemWith(kind, batch),
    })),
  );
}
