/**
 * What the lessons say of real OCaml, confirmed on the reference.
 *
 * Each program of a lesson must print the same on both runtimes, and meet its `real:` facts. The
 * folder's `claims.ml` asserts what the lesson's own output does not show.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseLesson, type Fact, type Setup } from '../../src/lessons/format';
import { compare } from '../../src/lessons/reading/facts';
import { DEFAULT_RUN_SETTINGS } from '../../src/protocol';
import { ROOT } from '../paths';
import { runOnBoth, type Runs, type Settings } from './both';
import { runDifference } from './difference';
import { compileOnReference } from './reference';
import type { Check } from './suites';

const LESSONS = join(ROOT, 'src', 'lessons');
const MODULES = join(ROOT, 'src', 'toolchain', 'modules');

/** Its primitives exist only on our runtime, so a lesson that uses it has `claims.ml` alone. */
const OURS_ALONE = /\bOut_of_heap\b/;

/** The reference has only the standard library, so our modules in plain OCaml go in front. */
function withOurModules(source: string): string {
  if (!/\b(Heap_block|Core_gc)\b/.test(source)) return source;
  const text = (name: string): string => readFileSync(join(MODULES, name), 'utf8');
  const modules = ['Heap_block', 'Core_gc'].map((name) => {
    const stem = name.toLowerCase();
    return `module ${name} : sig ${text(`${stem}.mli`)} end = struct ${text(`${stem}.ml`)} end\n`;
  });
  return modules.join('') + source;
}

async function onBoth(
  source: string,
  { runParameters = '', nakedPointers = true }: Partial<Setup['settings']>,
  settings: Settings,
): Promise<Runs> {
  const executable = await compileOnReference('program.ml', withOurModules(source));
  return runOnBoth({ executable, parameters: runParameters, nakedPointers }, settings);
}

function passes(name: string, setup: Setup, facts: Fact[], settings: Settings): Check {
  const run = async (): Promise<string | null> => {
    const { reference, ours, keep } = await onBoth(setup.source, setup.settings, settings);
    const output = Buffer.from(reference.output, 'latin1').toString();
    if (reference.status !== 0) return `the reference ended with ${reference.status}: ${output}`;
    const untrue = facts.find(
      ({ operator, right: { quantity } }) =>
        quantity.kind !== 'literal' || !compare(output, operator, quantity.value),
    );
    if (untrue) return `“${untrue.text}” is false of ${JSON.stringify(output)}`;
    const problem = runDifference(reference, ours);
    return problem && `${problem}\n${keep(name, setup.source)}`;
  };
  return { name, run };
}

function crashes(name: string, source: string, settings: Settings): Check {
  const run = async (): Promise<string | null> => {
    const { reference, ours } = await onBoth(source, { nakedPointers: false }, settings);
    if (reference.status !== 'SIGSEGV') return `the reference ended with ${reference.status}`;
    return ours.status === 0 ? 'the reference crashed, and our runtime did not' : null;
  };
  return { name, run };
}

function checksOf(folder: string, settings: Settings): Check[] {
  const read = (file: string): string | null => {
    const path = join(LESSONS, folder, file);
    return existsSync(path) ? readFileSync(path, 'utf8') : null;
  };
  const name = (part: string): string => `lessons/${folder}/${part}`;
  const { stops } = parseLesson(read('guide.lesson')!);
  const setups = [...new Set(stops.map(({ setup }) => setup))];
  const checks = setups.flatMap((setup, index) => {
    const facts = stops.flatMap((stop) => (stop.setup === setup ? stop.realChecks : []));
    if (OURS_ALONE.test(setup.source) && facts.length === 0) return [];
    return passes(name(`run-${index + 1}`), setup, facts, settings);
  });

  const claims = read('claims.ml');
  if (claims !== null) {
    checks.push(
      passes(name('claims'), { source: claims, settings: DEFAULT_RUN_SETTINGS }, [], settings),
    );
  } else if (stops.every(({ realChecks }) => realChecks.length === 0)) {
    checks.push({ name: name('claims'), run: async () => 'no claims.ml, and no “real” fact' });
  }
  const crash = read('crash-without-page-table.ml');
  return crash === null ? checks : [...checks, crashes(name('crash'), crash, settings)];
}

export const lessonChecks = (settings: Settings): Check[] =>
  readdirSync(LESSONS)
    .filter((folder) => /^\d/.test(folder))
    .flatMap((folder) => checksOf(folder, settings));
