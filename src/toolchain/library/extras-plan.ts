/** The sources of what a program can use besides the standard library. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReleaseName } from '../../runtime';
import type { Files } from '../ocamlc';
import { BuildError } from './job';

export interface ExtrasPlan {
  /** Our own modules. */
  modules: Files;
  /** What real `ocamlc` links for `unix.cma threads.cma`, interfaces first, in the order of linking. */
  threads: Files;
}

/** Our modules are written for 4.14. This is all that they need to mean the same on 5.3. */
const EDITS_FOR_5: Record<string, [from: string, to: string] | undefined> = {
  'core_gc.ml': ['  mutable ', '  '],
  'core_gc.mli': ['  mutable ', '  '],
  // A lazy value has a tag of its own while it is forced. A continuation's lies just above that.
  'heap_block.ml': ['lazy_tag;', 'forcing_tag; lazy_tag;'],
  'out_of_heap.ml': ['>= Obj.lazy_tag', '>= Obj.forcing_tag'],
};

function editedFor5(name: string, text: string): string {
  const edit = EDITS_FOR_5[name];
  if (edit === undefined) return text;
  if (!text.includes(edit[0])) throw new BuildError(`${name} has no "${edit[0]}" to edit for 5.3.`);
  return text.replaceAll(...edit);
}

const THREADS_UNITS: Record<ReleaseName, string[]> = {
  '4.14': ['thread', 'mutex', 'condition', 'event', 'threadUnix', 'semaphore'],
  '5.3': ['thread', 'event'],
};

export function planExtras(
  release: ReleaseName,
  packageFolder: string,
  modulesFolder: string,
): ExtrasPlan {
  const modules = new Map<string, Uint8Array>();
  for (const name of readdirSync(modulesFolder).sort()) {
    if (!/\.mli?$/.test(name)) continue;
    const text = readFileSync(join(modulesFolder, name), 'utf8');
    modules.set(name, Buffer.from(release === '5.3' ? editedFor5(name, text) : text));
  }

  const units = ['unix', 'unixLabels', ...THREADS_UNITS[release]];
  const read = (name: string): Uint8Array => {
    const folder = name.startsWith('unix') ? 'unix' : 'systhreads';
    const file = release === '5.3' && name === 'unix.ml' ? 'unix_unix.ml' : name;
    return readFileSync(join(packageFolder, 'otherlibs', folder, file));
  };
  const names = ['.mli', '.ml'].flatMap((extension) => units.map((unit) => unit + extension));
  return {
    modules,
    threads: new Map(names.map((name) => [name, read(name)])),
  };
}
