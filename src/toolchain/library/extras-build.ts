/** Compiles our own modules and the threads library, with and without debug information. */
import { MODULES_LIBRARY } from '../compile';
import type { Files } from '../ocamlc';
import { HIDDEN_UNITS, THREADS_FOLDER, THREADS_LIBRARY } from '../threads';
import { archive, merged, only, stripped, type Libraries } from './build';
import type { ExtrasPlan } from './extras-plan';
import type { JobRunner } from './job';

const compiledName = (source: string): string =>
  source.replace(/\.mli$/, '.cmi').replace(/\.ml$/, '.cmo');

/** Returns only what is added to `stdlib`. */
export async function buildExtras(
  { modules, threads }: ExtrasPlan,
  stdlib: Files,
  stripSource: Uint8Array,
  run: JobRunner,
): Promise<Libraries> {
  const compileAll = async (sources: Files, names: string[], flags: string[]): Promise<Files> => {
    const args = ['-nostdlib', '-g', ...flags, '-c', ...names];
    const inputs = merged(only(stdlib, /\.cmi$/), sources);
    return (await run({ args, inputs, outputs: names.map(compiledName) })).files;
  };
  const compileModules = async (): Promise<Files> => {
    const args = ['-depend', '-sort', ...modules.keys()];
    const names = (await run({ args, inputs: modules, outputs: [] })).log.trim().split(/\s+/);
    return compileAll(modules, names, ['-strict-sequence', '-warn-error', '+a']);
  };
  const [ours, theirs] = await Promise.all([
    compileModules(),
    // `UnixLabels` is `Unix` under another interface, which only `-nolabels` allows.
    compileAll(threads, [...threads.keys()], ['-nolabels', '-w', '-a', '-alert', '-all']),
  ]);

  const isHidden = (name: string): boolean => HIDDEN_UNITS.includes(name.replace(/\.cmi$/, ''));
  const threadsInterfaces = [...only(theirs, /\.cmi$/)].filter(([name]) => !isHidden(name));
  const library = async (objects: Files): Promise<Files> => {
    const among = (files: Files): Files =>
      new Map([...objects].filter(([name]) => files.has(name)));
    const threadsArchive = await archive(THREADS_LIBRARY, among(theirs), run, ['-linkall']);
    const threadsFiles = [...threadsInterfaces, ...threadsArchive];
    return merged(
      only(ours, /\.cmi$/),
      await archive(MODULES_LIBRARY, among(ours), run),
      new Map(threadsFiles.map(([name, bytes]) => [`${THREADS_FOLDER}/${name}`, bytes])),
    );
  };
  const objects = only(merged(ours, theirs), /\.cmo$/);
  const [debug, plain] = await Promise.all([
    library(objects),
    stripped(objects, stdlib, stripSource, run).then(library),
  ]);
  return { debug, plain };
}
