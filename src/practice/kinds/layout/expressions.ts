/**
 * OCaml expressions, each with what building it will ask of the student. The compiler puts a wholly
 * constant block in the static area, so every block here is given a part that is not constant.
 */

export type Trait =
  | 'tuple'
  | 'record'
  | 'list'
  | 'string'
  | 'boxed float'
  | 'flat floats'
  /** A use of the value that has a name of its own. */
  | 'shared'
  /** A constructor whose number is not its place in its type. */
  | 'renumbered constant'
  | 'renumbered tag'
  | 'not number 0'
  | 'static'
  /** A record that was meant to hold pointers, and would be flat. */
  | 'only floats';

export interface Expression {
  text: string;
  /** The same text on several lines, if it can be broken. */
  lines?: string[];
  type: string;
  isConstant: boolean;
  blocks: number;
  moves: number;
  traits: Trait[];
}

/** The program binds it to an integer. */
export const VARIABLE = 'n';
export const WORD_BYTES = 8;
/** Its size and its tag. */
const HEADER_MOVES = 2;

export const immediate = (text: string, type: string, ...traits: Trait[]): Expression => ({
  text,
  type,
  isConstant: true,
  blocks: 0,
  moves: 0,
  traits,
});

export const variable = (name: string, type: string, ...traits: Trait[]): Expression => ({
  ...immediate(name, type, ...traits),
  isConstant: false,
});

/** One block with no pointer in it. */
export const rawBlock = (text: string, type: string, moves: number, trait: Trait): Expression => ({
  ...variable(text, type, trait),
  blocks: 1,
  moves: HEADER_MOVES + moves,
});

/** The last integer becomes the variable, if nothing else keeps the block out of the static area. */
function unsettled(parts: Expression[]): Expression[] {
  const index = parts.findLastIndex(({ type }) => type === 'int');
  const isNeeded = index >= 0 && parts.every(({ isConstant }) => isConstant);
  return isNeeded ? parts.with(index, variable(VARIABLE, 'int')) : parts;
}

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

function blockOf(parts: Expression[], ...traits: Trait[]): Omit<Expression, 'text' | 'type'> {
  const isConstant = parts.every((part) => part.isConstant);
  return {
    isConstant,
    blocks: 1 + sum(parts.map(({ blocks }) => blocks)),
    moves: HEADER_MOVES + parts.length + sum(parts.map(({ moves }) => moves)),
    traits: [
      ...traits,
      ...parts.flatMap((part) => part.traits),
      ...(isConstant ? ['static' as const] : []),
    ],
  };
}

export function enclosed(
  open: string,
  items: string[],
  separator: string,
  close: string,
): { text: string; lines: string[] } {
  const lines = items.map(
    (item, index) =>
      (index === 0 ? open : ' '.repeat(open.length)) +
      item +
      (index === items.length - 1 ? close : separator),
  );
  return { text: open + items.join(`${separator} `) + close, lines };
}

const textsOf = (parts: Expression[]): string[] => parts.map(({ text }) => text);
const operand = ({ type }: Expression): string => (type.includes('*') ? `(${type})` : type);

export function tuple(given: Expression[]): Expression {
  const parts = unsettled(given);
  const type = parts.map(operand).join(' * ');
  return { ...blockOf(parts, 'tuple'), ...enclosed('(', textsOf(parts), ',', ')'), type };
}

export function record(type: string, names: string[], given: Expression[]): Expression {
  const parts = unsettled(given);
  const items = parts.map(({ text }, index) => `${names[index]} = ${text}`);
  const trait = parts.every((part) => part.type === 'float') ? 'only floats' : 'record';
  return { ...blockOf(parts, trait), ...enclosed('{ ', items, ';', ' }'), type };
}

/** Of one element or more, all of one type. */
export function list(given: Expression[]): Expression {
  const elements = [...given.slice(0, -1), ...unsettled(given.slice(-1))];
  const type = `${operand(elements[0])} list`;
  const cells = elements.reduceRight(
    (tail, head) => ({ ...tail, ...blockOf([head, tail], 'list') }),
    immediate('[]', type),
  );
  return { ...cells, ...enclosed('[', textsOf(elements), ';', ']') };
}

export function applied(
  name: string,
  type: string,
  given: Expression[],
  ...traits: Trait[]
): Expression {
  const parts = unsettled(given);
  const inside = textsOf(parts).join(', ');
  const isBare = parts.length === 1 && /^(\w+|[([{].*)$/.test(inside);
  return { ...blockOf(parts, ...traits), text: `${name} ${isBare ? inside : `(${inside})`}`, type };
}

export const some = (part: Expression): Expression =>
  applied('Some', `${operand(part)} option`, [part]);
