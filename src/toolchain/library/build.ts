/** Compiles the standard library, with and without debug information. */

import type { Files } from '../ocamlc';
import type { Job, JobRunner } from './job';
import { EXIT_OBJECT, type Plan, type Step } from './stdlib-plan';

/** What a program is compiled against. The two differ only in debug information. */
export interface Libraries {
  debug: Files;
  plain: Files;
}

const STRIP_SOURCE = 'strip_debug.ml';

export const merged = (...parts: Files[]): Files => new Map(parts.flatMap((part) => [...part]));

export const only = (files: Files, pattern: RegExp): Files =>
  new Map([...files].filter(([name]) => pattern.test(name)));

export function jobFor(step: Step, interfaces: Files): Job {
  const { output, sourceName } = step;
  const inputs = new Map(interfaces).set(sourceName, step.source);
  const isImplementation = sourceName.endsWith('.ml');
  // The compiler holds a module to its compiled interface only if it sees an `.mli` beside it.
  if (isImplementation && step.hasSignature) inputs.set(`${sourceName}i`, new Uint8Array());
  const target = isImplementation ? output.replace(/i$/, 'o') : output;
  return { args: [...step.flags, '-o', target, '-c', sourceName], inputs, outputs: [output] };
}

/** Each interface is compiled as soon as those that it mentions are. */
async function compileInterfaces(steps: Step[], run: JobRunner): Promise<Files> {
  const withNeeds = new Map<string, Promise<Files>>();
  const compileOne = async (step: Step): Promise<Files> => {
    const needed = merged(...(await Promise.all(step.needs.map(compiled))));
    return merged(needed, (await run(jobFor(step, needed))).files);
  };
  const compiled = (name: string): Promise<Files> => {
    if (!withNeeds.has(name)) {
      withNeeds.set(name, compileOne(steps.find((step) => step.output === name)!));
    }
    return withNeeds.get(name)!;
  };
  return merged(...(await Promise.all(steps.map((step) => compiled(step.output)))));
}

/** Puts the objects into one archive, but for the one that the linker wants on its own. */
export async function archive(
  name: string,
  objects: Files,
  run: JobRunner,
  flags: string[] = [],
): Promise<Files> {
  const members = [...objects.keys()].filter((file) => file !== EXIT_OBJECT);
  const args = ['-nostdlib', ...flags, '-a', '-o', name, ...members];
  const { files } = await run({ args, inputs: objects, outputs: [name] });
  return merged(files, new Map([...objects].filter(([file]) => file === EXIT_OBJECT)));
}

export async function stripped(
  objects: Files,
  stdlib: Files,
  stripSource: Uint8Array,
  run: JobRunner,
): Promise<Files> {
  const built = await run({
    args: ['-nostdlib', '-w', '-a', '-o', 'strip', STRIP_SOURCE],
    inputs: new Map(stdlib).set(STRIP_SOURCE, stripSource),
    outputs: ['strip'],
  });
  const names = [...objects.keys()];
  const tool = built.files.get('strip');
  return (await run({ tool, args: names, inputs: objects, outputs: names })).files;
}

/** Two archives, and making and running the stripper. */
export const PACKING_JOBS = 4;

export async function buildStdlib(
  plan: Plan,
  stripSource: Uint8Array,
  run: JobRunner,
): Promise<Libraries> {
  const interfaces = await compileInterfaces(plan.interfaces, run);
  const results = await Promise.all(plan.implementations.map((s) => run(jobFor(s, interfaces))));
  const objects = merged(...results.map((result) => result.files));

  const debug = merged(
    new Map([plan.header]),
    interfaces,
    await archive('stdlib.cma', objects, run),
  );
  const plainObjects = await stripped(objects, debug, stripSource, run);
  return { debug, plain: merged(debug, await archive('stdlib.cma', plainObjects, run)) };
}
