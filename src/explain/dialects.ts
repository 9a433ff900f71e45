import type { ReleaseName } from '../machine/release';
import type { Dialect } from './dialect';

const loaded = new Map<ReleaseName, Dialect>([['4.14', { release: '4.14' }]]);

/** For a caller that cannot wait, and has imported the dialect itself. */
export function installDialect(dialect: Dialect): void {
  loaded.set(dialect.release, dialect);
}

export async function loadDialect(release: ReleaseName): Promise<void> {
  if (!loaded.has(release)) installDialect((await import('./ocaml-5')).ocaml5Dialect);
}

export function dialectOf(release: ReleaseName): Dialect {
  const dialect = loaded.get(release);
  if (dialect === undefined) throw new Error(`The names of OCaml ${release} have not been loaded.`);
  return dialect;
}
