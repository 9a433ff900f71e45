import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import type { ReleaseName } from '../../src/machine/release';
import { ROOT } from '../paths';
import { allStored } from './kinds';
import { findRealOcaml, INSTALLATIONS, type RealOcaml } from './real-ocaml';
import type { Stored } from './stored';

const USAGE = `Usage: npm run expected -- [--check] [FILTER…]

Makes every stored expected value again with real OCaml, which micromamba installs unless a variable
names a folder that holds its bin/ocamlc. A filter is any part of a file's path.

${Object.values(INSTALLATIONS)
  .map(({ version, variable }) => `  OCaml ${version}: ${variable}`)
  .join('\n')}

  --check   Write nothing, and fail if a file would change`;

const releaseOf = ({ release = '4.14' }: Stored): ReleaseName => release;

function select(all: Stored[], filters: string[]): Stored[] {
  const idle = filters.find((filter) => !all.some(({ path }) => path.includes(filter)));
  if (idle !== undefined) throw new Error(`No stored file matches ${idle}.`);
  return all.filter(({ path }) => filters.length === 0 || filters.some((f) => path.includes(f)));
}

async function main(): Promise<boolean> {
  const { values, positionals } = parseArgs({
    options: { check: { type: 'boolean' }, help: { type: 'boolean' } },
    allowPositionals: true,
  });
  if (values.help) {
    console.log(USAGE);
    return true;
  }
  const chosen = select(allStored(), positionals);
  const installed = new Map<ReleaseName, RealOcaml>();
  for (const release of new Set(chosen.map(releaseOf)))
    installed.set(release, await findRealOcaml(release));
  let changed = 0;
  let failed = 0;
  for (const stored of chosen) {
    const { path, make } = stored;
    const file = join(ROOT, path);
    try {
      const text = await make(installed.get(releaseOf(stored))!);
      if (existsSync(file) && readFileSync(file, 'utf8') === text) continue;
      changed++;
      console.log(`${values.check ? 'Differs' : 'Writing'}: ${path}`);
      if (values.check) continue;
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, text);
    } catch (error) {
      failed++;
      console.error(`Cannot make ${path}: ${(error as Error).message}`);
    }
  }
  console.log(`${chosen.length - changed - failed} of ${chosen.length} files were up to date.`);
  return failed === 0 && !(values.check && changed > 0);
}

const succeeded = await main().catch((error: Error) => console.error(error.message));
process.exitCode = succeeded ? 0 : 1;
