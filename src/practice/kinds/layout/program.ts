/** Writes a program that makes one small value, `v`. */
import type { Level, Program } from '../../core/exercise';
import type { Random } from '../../core/random';
import {
  VARIABLE,
  WORD_BYTES,
  applied,
  enclosed,
  immediate,
  list,
  rawBlock,
  record,
  some,
  tuple,
  variable,
  type Expression,
  type Trait,
} from './expressions';

export const ROOT = 'v';
const SHARED = 'p';
const COLUMNS = 40;
const BLOCKS = { min: 3, max: 5 };
/** Before the last, which gives the words in all. */
const MOVES = { min: 12, max: 18 };

/** The constructors that take arguments take these, in this order. */
const ARGUMENTS = ['int', 'int * int', 'string'];
const VARIANTS = [
  { type: 'shape', constant: ['Dot', 'Blank', 'Star'], others: ['Circle', 'Rect', 'Label'] },
  { type: 'event', constant: ['Quit', 'Idle', 'Tick'], others: ['Key', 'Click', 'Paste'] },
  { type: 'token', constant: ['Plus', 'Comma', 'Eof'], others: ['Num', 'Span', 'Word'] },
  { type: 'reply', constant: ['Busy', 'Done', 'Lost'], others: ['Code', 'Range', 'Text'] },
];
const FLAT_RECORDS = [
  { type: 'point', names: ['x', 'y'] },
  { type: 'polar', names: ['r', 'phi'] },
  { type: 'rgb', names: ['r', 'g', 'b'] },
];
const FIELD_NAMES: Record<string, string[]> = {
  int: ['id', 'count', 'rank'],
  bool: ['ok', 'seen', 'busy'],
  float: ['cost', 'mass', 'rate'],
  string: ['name', 'title', 'note'],
};
const OTHER_FIELD_NAMES = ['data', 'more', 'rest'];
const HALVES = ['ca-mel', 'he-ap', 'gar-bage', 'key-board', 'note-book', 'back-ground'];

type Maker = () => Expression;

/** Draws expressions, and keeps the type definitions that they need. */
class Draft {
  readonly types = new Map<string, string[]>();
  shared: Expression | null = null;
  private readonly variant;
  private readonly constructors: string[];
  private readonly flatRecord;
  private hasRecord = false;

  constructor(
    private readonly level: Level,
    private readonly random: Random,
  ) {
    this.variant = random.pick(VARIANTS);
    const { constant, others } = this.variant;
    this.constructors = random.shuffled([...constant.slice(random.int(0, 1)), ...others]);
    this.flatRecord = random.pick(FLAT_RECORDS);
  }

  private several(min: number, max: number, make: Maker): Expression[] {
    return Array.from({ length: this.random.int(min, max) }, make);
  }

  private defineRecord(type: string, fields: string[]): void {
    this.types.set(type, binding(`type ${type} =`, enclosed('{ ', fields, ';', ' }')));
  }

  private readonly int: Maker = () => immediate(String(this.random.int(2, 9)), 'int');
  private readonly bool: Maker = () => immediate(this.random.pick(['true', 'false']), 'bool');
  private readonly nil: Maker = () => immediate('[]', 'int list');
  private readonly none: Maker = () => immediate('None', 'int option');
  private readonly pair: Maker = () => tuple([this.int(), this.int()]);
  private readonly use: Maker = () => variable(SHARED, this.shared!.type, 'shared');
  /** Equal to the shared value, but made again. */
  private readonly twin: Maker = () => this.shared!;

  private readonly float: Maker = () =>
    rawBlock(`float ${this.random.int(2, 9)}`, 'float', 1, 'boxed float');

  private readonly string: Maker = () => {
    const { random } = this;
    const [first, second] = random.pick(HALVES).split('-');
    const repeats = random.pick([3, 6, 7, 8, 8, 9, 12, 15, 16]);
    const [text, length] = random.chance(50)
      ? [`"${first}" ^ "${second}"`, first.length + second.length]
      : [`String.make ${repeats} '${random.pick([...'axz'])}'`, repeats];
    // Each of its words, and its last byte.
    return rawBlock(text, 'string', Math.floor(length / WORD_BYTES) + 2, 'string');
  };

  private readonly flat: Maker = () => {
    const { random } = this;
    const { type, names } = this.flatRecord;
    const floats = names.map((_, index) =>
      index === 0 ? `float ${VARIABLE}` : `${random.int(0, 9)}.5`,
    );
    if (random.chance(50)) {
      return rawBlock(`[| ${floats.join('; ')} |]`, 'float array', names.length, 'flat floats');
    }
    this.defineRecord(
      type,
      names.map((name) => `${name} : float`),
    );
    const items = names.map((name, index) => `${name} = ${floats[index]}`);
    const written = enclosed('{ ', items, ';', ' }');
    return { ...rawBlock(written.text, type, names.length, 'flat floats'), ...written };
  };

  private readonly constructed: Maker = () => {
    const { constructors, variant } = this;
    const argumentOf = (name: string): string | undefined =>
      ARGUMENTS[variant.others.indexOf(name)];
    this.types.set(variant.type, [
      `type ${variant.type} =`,
      ...constructors.map(
        (name) => `  | ${name}${argumentOf(name) ? ` of ${argumentOf(name)}` : ''}`,
      ),
    ]);
    const name = this.random.pick(constructors);
    const argument = argumentOf(name);
    const number = constructors.filter((each) => !argumentOf(each) === !argument).indexOf(name);
    const traits: Trait[] = number > 0 ? ['not number 0'] : [];
    if (number !== constructors.indexOf(name)) {
      traits.push(argument ? 'renumbered tag' : 'renumbered constant');
    }
    if (!argument) return immediate(name, variant.type, ...traits);
    const parts = argument
      .split(' * ')
      .map((type) => (type === 'int' ? this.int() : this.string()));
    return applied(name, variant.type, parts, ...traits);
  };

  private list(): Expression {
    const elements = {
      1: [this.int, this.int, this.int, this.pair],
      2: [this.constructed],
      3: [this.float, this.use],
    };
    return list(this.several(1, 3, this.random.pick(elements[this.level])));
  }

  private readonly part: Maker = () => {
    const { int, bool, nil, none, pair, string, constructed, float, flat, use, twin } = this;
    const listed: Maker = () => this.list();
    const inner: Maker = () => this.product(2, () => this.random.pick([int, int, bool])());
    const option: Maker = () => some(this.random.pick(this.level === 2 ? [int] : [float, use])());
    const makers = {
      1: [int, int, bool, nil, inner, listed, listed],
      2: [int, none, option, pair, string, listed, constructed, constructed, constructed],
      3: [int, none, option, listed, float, float, flat, use, use, use, twin],
    };
    return this.random.pick(makers[this.level])();
  };

  /** A tuple, or the program's one record that holds more than floats. */
  private product(most: number, make: Maker): Expression {
    const parts = this.several(2, most, make);
    if (this.hasRecord || parts.length > OTHER_FIELD_NAMES.length || this.random.chance(50)) {
      return tuple(parts);
    }
    this.hasRecord = true;
    const type = this.random.pick(['item', 'entry', 'job']);
    const names = parts.map((part, index) => (FIELD_NAMES[part.type] ?? OTHER_FIELD_NAMES)[index]);
    this.defineRecord(
      type,
      parts.map((part, index) => `${names[index]} : ${part.type}`),
    );
    return record(type, names, parts);
  }

  value(): Expression {
    const { random, level } = this;
    if (level === 3) {
      const boxed: Maker = () => tuple(random.shuffled([this.int(), this.float()]));
      this.shared = random.pick([this.flat, this.flat, this.float, this.pair, boxed])();
    }
    return level < 3 && random.chance(15)
      ? this.list()
      : this.product(level === 3 ? 4 : 3, this.part);
  }
}

/** On as few lines as will do. */
function binding(start: string, { text, lines }: Pick<Expression, 'text' | 'lines'>): string[] {
  if (`${start} ${text}`.length <= COLUMNS) return [`${start} ${text}`];
  const body = `  ${text}`.length <= COLUMNS ? [text] : (lines ?? [text]);
  return [start, ...body.map((line) => `  ${line}`)];
}

const POINTS: Record<Level, Trait[]> = {
  1: ['list'],
  2: ['string', 'renumbered constant', 'renumbered tag', 'not number 0'],
  3: ['boxed float', 'flat floats'],
};

function draw(level: Level, random: Random): { lines: string[]; isGood: boolean } {
  const draft = new Draft(level, random);
  const value = draft.value();
  const { shared } = draft;
  const bindings = [
    ...(shared ? binding(`let ${SHARED} =`, shared) : []),
    ...binding(`let ${ROOT} =`, value),
  ];
  const usesVariable = bindings.some((line) => line.split(/\W/).includes(VARIABLE));
  const types = [...draft.types.values()].flat();
  const lines = [
    ...(types.length > 0 ? [...types, ''] : []),
    ...(usesVariable ? [`let ${VARIABLE} = ${random.int(2, 9)}`] : []),
    ...bindings,
    '(* The exercise stops here. *)',
  ];
  const traits = [...value.traits, ...(shared?.traits ?? [])];
  const blocks = value.blocks + (shared?.blocks ?? 0);
  const moves = value.moves + (shared?.moves ?? 0);
  const has = (trait: Trait): boolean => traits.includes(trait);
  const isGood =
    POINTS[level].every(has) &&
    (level !== 1 || has('tuple') || has('record')) &&
    (level !== 3 || traits.filter((trait) => trait === 'shared').length === 2) &&
    !has('static') &&
    !has('only floats') &&
    blocks >= BLOCKS.min &&
    blocks <= BLOCKS.max &&
    moves >= MOVES.min &&
    moves <= MOVES.max &&
    lines.every((line) => line.length <= COLUMNS);
  return { lines, isGood };
}

export function write(level: Level, random: Random): Program {
  const { lines } = random.until(
    () => draw(level, random),
    ({ isGood }) => isGood,
  );
  return { source: `${lines.join('\n')}\n`, settings: {} };
}
