import type { PolymorphicCase, Type, TypeTable } from './type';

/** Gives the type that a name such as `Hashtbl.t` or `Map.Make(String).t` stands for. */
export type NameResolver = (name: string, args: Type[]) => Type;

const PATH = String.raw`(?:[A-Z][\w']*(?:/\d+)?(?:\([\w.()'/]*\))*\.)*[a-z_$][\w'$]*(?:/\d+)?`;
const TOKEN = new RegExp(String.raw`\??[a-z_][\w']*:|${PATH}|['\`%][\w']+|->|\[[<>]?|\S`, 'g');
const NAME = new RegExp(`^${PATH}$`);
const KEYWORDS = new Set(['as', 'of', 'module']);

class Unreadable extends Error {}

/**
 * Reads a type as the compiler prints it. One that uses syntax with no bearing on layout (objects,
 * packages, polymorphic fields) comes back as an unknown type that keeps its text.
 */
export function parseType(
  text: string,
  table: TypeTable,
  resolve: NameResolver,
  parameters: readonly string[] = [],
): Type {
  const tokens: string[] = text.match(TOKEN) ?? [];
  let next = 0;

  const accept = (token: string): boolean => tokens[next] === token && ++next > 0;
  const atName = (): boolean => NAME.test(tokens[next] ?? '') && !KEYWORDS.has(tokens[next]);

  function expect(token: string): void {
    if (!accept(token)) throw new Unreadable();
  }

  function separated(separator: string, item: () => Type): Type[] {
    const items = [item()];
    while (accept(separator)) items.push(item());
    return items;
  }

  function whole(): Type {
    const label = tokens[next]?.endsWith(':') ? tokens[next++] : '';
    const items = separated('*', applied);
    const left = items.length === 1 ? items[0] : table.tuple(items);
    const type = accept('->') ? table.function(label, left, whole()) : left;
    if (accept('as')) next++;
    return type;
  }

  function applied(): Type {
    let args = atom();
    while (atName()) args = [resolve(tokens[next++], args)];
    if (args.length !== 1) throw new Unreadable();
    return args[0];
  }

  /** The arguments of the name that follows: none, one, or several in brackets. */
  function atom(): Type[] {
    if (accept('_')) return [table.anything];
    if (atName()) return [];
    const token = tokens[next++] ?? '';
    // What an effect case knows of its effect's result.
    if (token.startsWith('%')) return [table.anything];
    if (token.startsWith("'")) {
      const index = parameters.indexOf(token);
      return [index < 0 ? table.unknown(token) : table.parameter(index)];
    }
    if (token.startsWith('[')) return [polymorphic(token)];
    if (token === '<') return [object()];
    if (token !== '(') throw new Unreadable();
    const types = separated(',', whole);
    expect(')');
    return types;
  }

  function polymorphic(opening: string): Type {
    const cases: PolymorphicCase[] = [];
    while (tokens[next]?.startsWith('`')) {
      const name = tokens[next++].slice(1);
      cases.push({ name, argument: accept('of') ? whole() : null });
      accept('|');
    }
    if (accept('>')) while (tokens[next]?.startsWith('`')) next++;
    expect(']');
    return table.polymorphic(opening, cases);
  }

  function object(): Type {
    const start = next - 1;
    for (let open = 1; open > 0; next++) {
      if (next >= tokens.length) throw new Unreadable();
      if (tokens[next] === '<') open++;
      if (tokens[next] === '>') open--;
    }
    return table.unknown(tokens.slice(start, next).join(' ').replace(' . .', ' ..'));
  }

  try {
    const type = whole();
    if (next === tokens.length) return type;
  } catch (error) {
    if (!(error instanceof Unreadable || error instanceof RangeError)) throw error;
  }
  return table.unknown(text.replace(/\s+/g, ' ').trim());
}
