/** What only 5.3 needs is a download of its own: call `loadDialect` before explaining its programs. */
import type { ReleaseName } from '../machine/release';
import type { CallStackView } from '../protocol';
import type { Dialect } from './code/dialect';
import type { FullWords } from './collector-words';
import type { Scene } from './scene';

export interface FullDialect extends Dialect {
  /** Adds the sentences for what only this release can do. */
  withOwnWords?(words: FullWords): FullWords;
  /** Adds the stacks that continuations hold, and what the step does to a fiber. */
  withFibers?(scene: Scene, view: CallStackView, opened: readonly number[]): CallStackView;
}

const loaded = new Map<ReleaseName, FullDialect>([['4.14', { release: '4.14' }]]);

export async function loadDialect(release: ReleaseName): Promise<void> {
  if (!loaded.has(release)) loaded.set(release, (await import('./ocaml-5')).ocaml5Dialect);
}

export function dialectOf(release: ReleaseName): FullDialect {
  const dialect = loaded.get(release);
  if (dialect === undefined) throw new Error(`The names of OCaml ${release} have not been loaded.`);
  return dialect;
}
