/** The names in the source, from the compiler's `.annot` file: each with its type and its definition. */
import type { ByteRange } from './source';

export interface Name extends ByteRange {
  /** As the compiler knows it, such as `x` or `Cache.table`. */
  path: string;
  type: string;
  /** Where the definition starts. Null for a name of the library. */
  definition: { file: string; start: number } | null;
}

const POSITION = String.raw`"((?:[^"\\]|\\.)*)" -?\d+ -?\d+ (-?\d+)`;
const ENTRY = new RegExp(String.raw`^${POSITION} ${POSITION}$|^(type|ident)\(\n([^]*?)\n\)$`, 'gm');
const IDENT = new RegExp(String.raw`^\s*(def|int_ref|ext_ref) (.*?)(?: ${POSITION}| --|$)`);

export function namesIn(annot: string): Name[] {
  const places = new Map<string, Partial<Name>>();
  let current: Partial<Name> = {};
  let file = '';
  for (const [, inFile, start, , end, kind, body] of annot.matchAll(ENTRY)) {
    if (kind === undefined) {
      const key = `${start}-${end}`;
      current = places.get(key) ?? { start: Number(start), end: Number(end) };
      places.set(key, current);
      file = inFile;
    } else if (kind === 'type') {
      // Where the compiler wraps an argument, as `~x` for `?x`, the name's own type comes first.
      current.type ??= body.replace(/\s+/g, ' ').trim();
    } else {
      const [, role, path, definedIn, definedAt] = IDENT.exec(body) ?? [];
      current.path = path;
      if (role === 'def') current.definition = { file, start: current.start! };
      else current.definition = definedIn ? { file: definedIn, start: Number(definedAt) } : null;
    }
  }
  return [...places.values()].filter((name): name is Name => Boolean(name.path && name.type));
}

/** The smallest, since the name that `as` binds is given the span of its whole pattern. */
export function nameAround(names: readonly Name[], byte: number): Name | null {
  const around = names.filter(({ start, end }) => start <= byte && byte < end);
  return around.sort((a, b) => a.end - a.start - (b.end - b.start))[0] ?? null;
}
