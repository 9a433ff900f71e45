/** Where a constructor stands in its type, as far as the program's text shows it plainly. */

interface Declared {
  name: string;
  hasArgument: boolean;
}

const COMMENT = /\(\*[\s\S]*?\*\)/g;
const DEFINITION =
  /\b(?:type|and)\s[^=]*=([\s\S]*?)(?=\b(?:type|and|let|module|exception|open|end)\b|;;|$)/g;
const CASE = /^\s*([A-Z][\w']*)\s*(of\b|$)/;

function variantsIn(source: string): Declared[][] {
  return [...source.replace(COMMENT, ' ').matchAll(DEFINITION)].flatMap(([, body]) => {
    const cases = body
      .replace(/^\s*\|/, '')
      .split('|')
      .map((text) => CASE.exec(text));
    if (!cases.every((each) => each !== null)) return [];
    return [cases.map(([, name, of]) => ({ name, hasArgument: of !== '' }))];
  });
}

export interface Standing {
  /** Counting all of its type's constructors from 0. */
  place: number;
  /** Those before it that are of the other sort, with arguments or without. */
  skipped: string[];
}

/** Null unless just one type has the constructor, and that accounts for its `number` in the run. */
export function standingOf(source: string, name: string, number: number): Standing | null {
  const types = variantsIn(source).filter((cases) => cases.some((each) => each.name === name));
  if (types.length !== 1) return null;
  const [cases] = types;
  const place = cases.findIndex((each) => each.name === name);
  const skipped = cases
    .slice(0, place)
    .filter(({ hasArgument }) => hasArgument !== cases[place].hasArgument)
    .map((each) => each.name);
  return place - skipped.length === number ? { place, skipped } : null;
}
