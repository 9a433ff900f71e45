/**
 * The sandbox's text, which is all of its state.
 *
 * No line gives a block a name of its own, since a top-level name is a root for ever. A root is a
 * `ref`, and a block is spelt as the way to it from one: `!x.left.right`. So garbage, to which
 * there is no way, can be neither written to nor pointed at.
 *
 * `nil` is the number 0 under another type. An `option` would put a block into every pointer, a
 * sentinel would be the end of an arrow from every empty field, and a variant would need a closure
 * for each way of reading and writing. As it is, the prelude leaves one closure in the heap, and
 * each store is a step of its own line. The sandbox writes no line that follows `nil`.
 */
import { MARK } from './mark';

export const FIELD_NAMES = ['left', 'right'];
export const ROOT_NAMES = ['x', 'y', 'z', 'w'];
const LETTERS = [...'abcdefghijklmnopqrstuv'];
const BLOCK_NAMES = [...LETTERS, ...LETTERS.map((letter) => letter.toUpperCase())];

export const NIL = 'nil';

export const PRELUDE = `${MARK}
type block = { name : char;
  mutable left : block;
  mutable right : block }
(* No block, but the number 0. *)
let nil : block = Obj.magic 0
let block name =
  { name; left = nil; right = nil }

`;

export const rootLine = (name: string): string => `let ${name} = ref nil`;
export const newBlock = (name: string): string => `block '${name}'`;

/** `place` is what the root or field holds, as an expression: `!x` or `!x.left`. */
export const storeLine = (place: string, value: string, isRoot: boolean): string =>
  isRoot ? `let () = ${place.slice(1)} := ${value}` : `let () = ${place} <- ${value}`;

/** One major cycle is not enough: it keeps what died after the cycle had begun. */
export const COLLECT_LINES = {
  full: 'let () = Gc.full_major ()',
  minor: 'let () = Gc.minor ()',
};

export const withLine = (source: string, line: string): string =>
  `${source}${source === '' || source.endsWith('\n') ? '' : '\n'}${line}\n`;

export const FIRST_TEXT = withLine(PRELUDE, rootLine(ROOT_NAMES[0]));

const PATH = String.raw`!?\w+(?:\.\w+)*`;
const ACTION_LINE = new RegExp(
  String.raw`^let (?:\w+ = ref nil|\(\) = ${PATH} (?::=|<-) (?:block '\w'|${PATH}))$`,
);

export interface LastLine {
  number: number;
  text: string;
  /** It has the form of one that an action writes. */
  isAction: boolean;
  /** The text before it. */
  before: string;
}

/** The last that is not blank. */
export function lastLineOf(source: string): LastLine {
  const lines = source.trimEnd().split('\n');
  const text = lines.at(-1)!;
  return {
    number: lines.length,
    text,
    isAction: ACTION_LINE.test(text) || Object.values(COLLECT_LINES).includes(text),
    before: source.slice(0, source.trimEnd().length - text.length),
  };
}

/** A letter that the text has not used or, once it has used them all, one that no block has now. */
export function freshBlockName(source: string, present: string[]): string {
  const free = BLOCK_NAMES.filter((name) => !present.includes(name));
  return free.find((name) => !source.includes(`'${name}'`)) ?? free[0];
}

/** One that hides no name of the user's. */
export const freshRootName = (taken: string[]): string | undefined =>
  ROOT_NAMES.find((name) => !taken.includes(name));
