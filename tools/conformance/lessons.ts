/**
 * What the lessons say of real OCaml, confirmed on the reference.
 *
 * Each program of a lesson must print the same on both runtimes, and meet its `real:` facts. The
 * folder's `claims.ml` asserts what the lesson's own output does not show, on the release of its
 * first stop; `claims-4.14.ml` and `claims-5.3.ml` do so on theirs.
 *
 * The real runtime follows no schedule of ours, so a program with threads or domains need not print
 * the same on both. It must meet its `real:` facts on both, and end alike: where a lesson checks
 * that it ends in a deadlock, the reference must hang.
 *
 * A run under another collector is checked twice: as above, under OCaml's, and under its own, where
 * it must end as the reference does and meet the same `real:` facts. It must print the same too,
 * unless the program can see when its blocks die, or the collector is set to lose them.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { aboutOf, collectorSettingsOf } from '../../src/collectors/choice';
import { parseLesson, type Fact, type Setup } from '../../src/lessons/format';
import { compare } from '../../src/lessons/reading/facts';
import {
  DEFAULT_RUN_SETTINGS,
  releaseOf,
  RELEASES,
  withRelease,
  type ReleaseName,
} from '../../src/protocol';
import { ROOT } from '../paths';
import type { Finished } from '../process';
import { runOnBoth, type Runs, type Settings, type Trial } from './both';
import { runDifference } from './difference';
import { compileOnReference } from './reference';
import type { Check } from './suites';

const LESSONS = join(ROOT, 'src', 'lessons');
const MODULES = join(ROOT, 'src', 'toolchain', 'modules');

/** Its primitives exist only on our runtime, so a lesson that uses it has `claims.ml` alone. */
const OURS_ALONE = /\bOut_of_heap\b/;

/** What lets a program's output depend on its collector. */
const WATCHES_COLLECTOR =
  /\b(Gc\.(?!(full_major|major|minor|compact)\b)|Weak\.|Ephemeron\.|Core_gc\.)/;

const TAKES_TURNS = /\b(Domain\.spawn|Thread\.create)\b/;
const HANG_SECONDS = 2;
const DEADLOCK = /^camlscope: Deadlock/m;

/** How the command line reports a run that its collector has stopped. */
const LOST_BLOCK = /^camlscope: .*lost a block/m;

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
  run: Partial<Setup['settings']>,
  settings: Settings,
  more: Partial<Trial> = {},
): Promise<Runs> {
  const { runParameters: parameters = '', nakedPointers = true, schedule = 0 } = run;
  const release = releaseOf(run);
  const executable = await compileOnReference('program.ml', withOurModules(source), release);
  const runOptions = ['--schedule', String(schedule)];
  return runOnBoth(
    { executable, parameters, nakedPointers, release, runOptions, ...more },
    settings,
  );
}

function untrueOf({ output }: Finished, facts: Fact[]): string | null {
  const text = Buffer.from(output, 'latin1').toString();
  const untrue = facts.find(
    ({ operator, right: { quantity } }) =>
      quantity.kind !== 'literal' || !compare(text, operator, quantity.value),
  );
  return untrue ? `“${untrue.text}” is false of ${JSON.stringify(text)}` : null;
}

function passes(name: string, setup: Setup, facts: Fact[], settings: Settings): Check {
  const run = async (): Promise<string | null> => {
    const { reference, ours, keep } = await onBoth(setup.source, setup.settings, settings);
    if (reference.status !== 0)
      return `the reference ended with ${reference.status}: ${reference.output}`;
    const expected = TAKES_TURNS.test(setup.source)
      ? { ...reference, output: ours.output }
      : reference;
    const problem = untrueOf(ours, facts) ?? runDifference(expected, ours);
    return untrueOf(reference, facts) ?? (problem && `${problem}\n${keep(name, setup.source)}`);
  };
  return { name, run };
}

function hangs(name: string, setup: Setup, facts: Fact[], settings: Settings): Check {
  const run = async (): Promise<string | null> => {
    const { reference, ours } = await onBoth(setup.source, setup.settings, settings, {
      referenceSeconds: HANG_SECONDS,
    });
    if (reference.status !== 'timeout') return `the reference ended with ${reference.status}`;
    if (!DEADLOCK.test(ours.output)) return `our runtime found no deadlock: ${ours.output}`;
    return untrueOf(reference, facts);
  };
  return { name, run };
}

function passesUnderItsOwn(name: string, setup: Setup, facts: Fact[], settings: Settings): Check {
  const about = aboutOf(setup.settings);
  const chosen = collectorSettingsOf(setup.settings);
  const runOptions = [
    ...settings.runOptions,
    ...['--scale', setup.settings.scale, '--collector', about.name],
    ...Object.entries(chosen).map(([key, value]) => `--collector-setting=${key}=${value}`),
  ];
  const mayLoseBlocks = about.settings.some(({ key, choices }) =>
    choices.some(({ value, isUnsafe }) => isUnsafe && value === chosen[key]),
  );
  const run = async (): Promise<string | null> => {
    const { reference, ours } = await onBoth(setup.source, setup.settings, {
      ...settings,
      runOptions,
    });
    const untrue = untrueOf(ours, facts);
    if (untrue !== null || (mayLoseBlocks && LOST_BLOCK.test(ours.output))) return untrue;
    const isOwn = WATCHES_COLLECTOR.test(setup.source) || TAKES_TURNS.test(setup.source);
    return runDifference(isOwn ? { ...reference, output: ours.output } : reference, ours);
  };
  return { name, run };
}

function crashes(name: string, source: string, ocaml: ReleaseName, settings: Settings): Check {
  const run = async (): Promise<string | null> => {
    const { reference, ours } = await onBoth(source, { nakedPointers: false, ocaml }, settings);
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
    const own = stops.filter((stop) => stop.setup === setup);
    const facts = own.flatMap(({ realChecks }) => realChecks);
    if (OURS_ALONE.test(setup.source) && facts.length === 0) return [];
    const run = name(`run-${index + 1}`);
    const compared = own.flatMap(({ compare }) => compare);
    const distinct = new Map(
      [setup, ...compared].map((each) => [JSON.stringify(each.settings), each.settings]),
    );
    const others = [...distinct.values()].filter((each) => !aboutOf(each).isOcamls);
    const onOtherRelease = [...distinct.values()].find(
      (each) => aboutOf(each).isOcamls && releaseOf(each) !== releaseOf(setup.settings),
    );
    const isDeadlocked = own.some(({ checks }) =>
      checks.some(({ text }) => /^ending\b.*= deadlock$/.test(text)),
    );
    const ends = isDeadlocked ? hangs : passes;
    return [
      ends(run, setup, facts, settings),
      ...(onOtherRelease
        ? [
            ends(
              `${run}/${releaseOf(onOtherRelease)}`,
              { ...setup, settings: onOtherRelease },
              [],
              settings,
            ),
          ]
        : []),
      ...others.map((each, at) =>
        passesUnderItsOwn(
          `${run}/${each.collector}-${at + 1}`,
          { ...setup, settings: each },
          each === setup.settings ? facts : [],
          settings,
        ),
      ),
    ];
  });

  const firstRelease = releaseOf(stops[0].setup.settings);
  const claims = [
    { part: 'claims', release: firstRelease },
    ...RELEASES.map((release) => ({ part: `claims-${release}`, release })),
  ].flatMap(({ part, release }) => {
    const source = read(`${part}.ml`);
    if (source === null) return [];
    return passes(
      name(part),
      { source, settings: withRelease(DEFAULT_RUN_SETTINGS, release) },
      [],
      settings,
    );
  });
  checks.push(...claims);
  if (claims.length === 0 && stops.every(({ realChecks }) => realChecks.length === 0)) {
    checks.push({ name: name('claims'), run: async () => 'no claims.ml, and no “real” fact' });
  }
  const crash = read('crash-without-page-table.ml');
  return crash === null
    ? checks
    : [...checks, crashes(name('crash'), crash, firstRelease, settings)];
}

export const lessonChecks = (settings: Settings): Check[] =>
  readdirSync(LESSONS)
    .filter((folder) => /^\d/.test(folder))
    .flatMap((folder) => checksOf(folder, settings));
