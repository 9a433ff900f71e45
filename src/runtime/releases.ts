/**
 * What differs between the releases, above the machine. 4.14's parts are always here, and 5.3's are
 * a download of their own: call `loadRelease` before making a runtime for an executable.
 */
import type { TableContext } from '../collectors/common/context';
import { Memprof } from '../collectors/common/memprof';
import type { MemprofContext } from '../collectors/common/memprof-callbacks';
import type { Profiler } from '../collectors/common/samples';
import type { Primitive } from '../machine/primitive';
import type { ReleaseName } from '../machine/release';
import { primitiveNamed } from '../primitives';
import type { LibraryContext } from '../primitives/context';

export interface ReleaseParts {
  readonly name: ReleaseName;
  primitiveNamed(name: string): Primitive<LibraryContext>;
  /** What is returned becomes `rt.memprof`, which is where its own tasks look for it. */
  makeMemprof(rt: TableContext): Profiler;
}

const ocaml4Parts: ReleaseParts = {
  name: '4.14',
  primitiveNamed,
  makeMemprof: (rt) => new Memprof(rt as TableContext & MemprofContext),
};

const loaded = new Map<ReleaseName, ReleaseParts>([['4.14', ocaml4Parts]]);

/** For a caller that cannot wait, and has imported the parts itself. */
export function installRelease(parts: ReleaseParts): void {
  loaded.set(parts.name, parts);
}

export async function loadRelease(name: ReleaseName): Promise<void> {
  if (!loaded.has(name)) installRelease((await import('./ocaml-5')).ocaml5Parts);
}

export function partsOfRelease(name: ReleaseName): ReleaseParts {
  const parts = loaded.get(name);
  if (parts === undefined) throw new Error(`The runtime of OCaml ${name} has not been loaded.`);
  return parts;
}
