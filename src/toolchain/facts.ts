/** The table, in each toolchain, of how its library differs from the other release's. */
export const DIFFERENCES_ENTRY = 'differences.json';

export type NameKind = 'value' | 'type' | 'constructor' | 'field' | 'module' | 'signature';

/**
 * Something that a library has, by its path from `Stdlib`: `value List.is_empty`, and for what a
 * functor makes, `value Set.Make().to_list`. A field may also be `mutable`, and a value `gives` a
 * result of some type.
 */
export type Fact = `${NameKind | 'mutable' | `gives:${string}`} ${string}`;

export interface Differences {
  onlyHere: Fact[];
  onlyThere: Fact[];
}

/** What must be there for this fact to hold: the modules around it, and the thing it describes. */
export function factsBehind(fact: Fact): Fact[] {
  const [kind, path] = fact.split(' ');
  const behind = [...path.matchAll(/(\(\))?\./g)].map(
    ({ index }): Fact => `module ${path.slice(0, index)}`,
  );
  if (kind === 'mutable') behind.push(`field ${path}`);
  if (kind.startsWith('gives:')) behind.push(`value ${path}`);
  return behind;
}
