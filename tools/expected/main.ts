import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../paths';
import { allStored } from './kinds';
import { findRealOcaml, PREFIX_VARIABLE, VERSION } from './real-ocaml';
import type { Stored } from './stored';

const USAGE = `Usage: npm run expected -- [--check] [FILTER…]

Makes every stored expected value again with real OCaml ${VERSION}, which micromamba installs unless
${PREFIX_VARIABLE} names a folder that holds its bin/ocamlc. A filter is any part of a file's path.

  --check   Write nothing, and fail if a file would change`;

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
  const ocaml = await findRealOcaml();
  let changed = 0;
  let failed = 0;
  for (const { path, make } of chosen) {
    const file = join(ROOT, path);
    try {
      const text = await make(ocaml);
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
