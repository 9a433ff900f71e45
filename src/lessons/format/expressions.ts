/**
 * The small language in which a lesson names moments, blocks, facts and subjects.
 *
 *     moment   = move { "then" move }
 *     move     = ["before"] ("start" | "end" | "here" | "previous" | ["2nd" | "last"] pattern)
 *     pattern  = (EVENT | "step" | "line" N) ["of" block] ["on line" N] ["in" PHASE] ["by" N]
 *     fact     = operand OPERATOR operand
 *     operand  = quantity ["at" moment] ["-" operand]
 *     quantity = value | MEASURE | block | PROPERTY [N] "of" block | "count of" pattern
 *              | PART_PROPERTY "of" TITLE | (COST | MEASURE) ["under" (COLLECTOR | TITLE)]
 *     subject  = block | AREA | "variable" NAME | "chart" TITLE | COUNTER
 */
import { aboutOf } from '../../collectors/choice';
import { STAT_FIELDS } from '../../protocol';
import { COST_NAMES } from './costs';
import { LessonError, quoted } from './error';
import {
  OPERATORS,
  type BlockName,
  type ComparedRun,
  type EventPattern,
  type Fact,
  type Moment,
  type Move,
  type Operand,
  type Quantity,
  type SubjectName,
} from './types';
import { isOneOf, PART_PROPERTIES, type Vocabulary } from './vocabulary';

const TOKEN = /\{(?:[^{}]|\{[^{}]*\})*\}|"(?:[^"\\]|\\.)*"|<>|[<>]=?|[\w.]+|\S/g;
const MAX_LENGTH = 500;

class Tokens {
  private readonly tokens: string[];
  private index = 0;

  constructor(
    text: string,
    readonly vocabulary: Vocabulary,
  ) {
    if (text.length > MAX_LENGTH) {
      throw new LessonError(`${quoted(text)} is longer than ${MAX_LENGTH} characters.`);
    }
    this.tokens = text.match(TOKEN) ?? [];
  }

  get next(): string | undefined {
    return this.tokens[this.index];
  }

  take(): string {
    return this.tokens[this.index++];
  }

  accept(word: string): boolean {
    if (this.next !== word) return false;
    this.index++;
    return true;
  }

  oneOf<Word extends string>(words: readonly Word[], wanted: string): Word {
    return isOneOf(words, this.next) ? (this.take() as Word) : this.fail(wanted);
  }

  expect(word: string): void {
    if (!this.accept(word)) this.fail(`“${word}”`);
  }

  number(): number {
    return /^\d{1,9}$/.test(this.next ?? '') ? Number(this.take()) : this.fail('a whole number');
  }

  since(mark: number): string {
    return this.tokens.slice(mark, this.index).join(' ');
  }

  get mark(): number {
    return this.index;
  }

  fail(wanted: string): never {
    const found = this.next === undefined ? 'the line ends' : `found ${quoted(this.next)}`;
    throw new LessonError(`Expected ${wanted}, but ${found}.`);
  }
}

function whole<T>(text: string, vocabulary: Vocabulary, read: (tokens: Tokens) => T): T {
  const tokens = new Tokens(text, vocabulary);
  const result = read(tokens);
  return tokens.next === undefined ? result : tokens.fail('nothing more');
}

/** `written` is what stands between the braces. */
export function blockName(written: string): BlockName {
  const text = written.trim();
  if (text === '') throw new LessonError('There is no block between these braces.');
  const [, head = text, path = ''] = /^([a-z_][\w' #]*)((?:\.\d{1,6})+)$/.exec(text) ?? [];
  const fields = path.split('.').slice(1).map(Number);
  if (head === 'this' || head === 'it') return { kind: head, text, fields };
  const site = /^line (\d{1,6})(?: #([1-9]\d{0,5}))?$/.exec(head);
  if (!site) return { kind: 'name', name: head, text, fields };
  return { kind: 'line', line: Number(site[1]), occurrence: Number(site[2] ?? 1), text, fields };
}

const isBlock = (token = ''): boolean => token.length > 1 && token.startsWith('{');

const block = (tokens: Tokens): BlockName =>
  isBlock(tokens.next) ? blockName(tokens.take().slice(1, -1)) : tokens.fail('a block in braces');

function pattern(tokens: Tokens): EventPattern {
  const { events, phases } = tokens.vocabulary;
  const found: EventPattern = {};
  if (tokens.accept('line')) found.reachesLine = tokens.number();
  else if (!tokens.accept('step')) {
    found.event = tokens.oneOf(events, `an event (${events.join(', ')})`);
  }
  if (tokens.accept('of')) found.block = block(tokens);
  if (tokens.accept('on')) {
    tokens.expect('line');
    found.line = tokens.number();
  }
  if (tokens.accept('in')) found.phase = tokens.oneOf(phases, `one of ${phases.join(', ')}`);
  if (tokens.vocabulary.version >= 4 && tokens.accept('by')) found.thread = tokens.number();
  if (Object.keys(found).length > 0) return found;
  throw new LessonError('Name an event, not a step: step numbers change with the settings.');
}

function move(tokens: Tokens): Move {
  const before = tokens.accept('before');
  for (const to of ['start', 'end', 'here', 'previous'] as const) {
    if (tokens.accept(to)) return { before, to };
  }
  let occurrence: number | 'last' = 1;
  if (tokens.accept('last')) occurrence = 'last';
  else if (/^[1-9]\d{0,5}(st|nd|rd|th)$/.test(tokens.next ?? '')) {
    occurrence = parseInt(tokens.take(), 10);
  }
  return { before, to: 'event', occurrence, pattern: pattern(tokens) };
}

function moment(tokens: Tokens): Moment {
  const { mark } = tokens;
  const moves = [move(tokens)];
  while (tokens.accept('then')) moves.push(move(tokens));
  return { text: tokens.since(mark), moves };
}

const isQuoted = (token = ''): boolean => token.length > 1 && token.startsWith('"');

function quotedText(tokens: Tokens): string {
  if (!isQuoted(tokens.next)) tokens.fail('a title in double quotes');
  const text = tokens.take().slice(1, -1);
  return text.replace(/\\(.)/g, (_, sign: string) => (sign === 'n' ? '\n' : sign));
}

/** By its title, or by its collector's name, whose hyphens are tokens of their own. */
function comparedRun(tokens: Tokens): ComparedRun {
  const { compared } = tokens.vocabulary;
  const nameOf = ({ settings }: ComparedRun): string => aboutOf(settings).name;
  const isTitle = isQuoted(tokens.next);
  let wanted = isTitle ? quotedText(tokens) : (tokens.take() ?? '');
  const goesOn = (): boolean => compared.some((run) => nameOf(run).startsWith(`${wanted}-`));
  while (!isTitle && goesOn() && tokens.accept('-')) wanted += `-${tokens.take() ?? ''}`;
  const found = compared.filter((run) => (isTitle ? run.title : nameOf(run)) === wanted);
  if (found.length === 1) return found[0];
  const titles = compared.map(({ title }) => `"${title}"`).join(', ') || 'none';
  const fault = found.length === 0 ? 'is not a run' : 'is more than one of the runs';
  throw new LessonError(`${quoted(wanted)} ${fault} that this stop compares. It has: ${titles}.`);
}

function quantity(tokens: Tokens): Quantity {
  const { version, measures, properties, bareValues } = tokens.vocabulary;
  const word = tokens.next ?? '';
  if (isBlock(word)) return { kind: 'block', block: block(tokens) };
  if (/^\d+(\.\d+)?$/.test(word)) return { kind: 'literal', value: Number(tokens.take()) };
  if (isQuoted(word)) return { kind: 'literal', value: quotedText(tokens) };
  if (version >= 3 && isOneOf(PART_PROPERTIES, word) && tokens.accept(word)) {
    tokens.expect('of');
    return { kind: 'part', property: word, title: quotedText(tokens) };
  }
  if (version >= 3 && isOneOf(COST_NAMES, word) && tokens.accept(word)) {
    const under = tokens.accept('under') ? comparedRun(tokens) : null;
    if (tokens.next !== 'at') return { kind: 'cost', cost: word, under };
    throw new LessonError(`${quoted(word)} is of the whole run, so it takes no “at”.`);
  }
  if (tokens.accept('count')) {
    tokens.expect('of');
    return { kind: 'count', pattern: pattern(tokens) };
  }
  if (measures.includes(word) && tokens.accept(word)) {
    if (version < 4 || !tokens.accept('under')) return { kind: 'measure', measure: word };
    const under = comparedRun(tokens);
    if (tokens.next !== 'at') return { kind: 'measure', measure: word, under };
    throw new LessonError(`${quoted(word)} is read where that run ends, so it takes no “at”.`);
  }
  if (isOneOf(properties, word) && tokens.accept(word)) {
    const index = word === 'field' || word === 'bits' ? tokens.number() : 0;
    tokens.expect('of');
    return { kind: 'property', property: word, index, block: block(tokens) };
  }
  const wanted = 'a number, text in double quotes, a block, or a quantity such as live_words';
  return { kind: 'literal', value: tokens.oneOf(bareValues, wanted) };
}

const operand = (tokens: Tokens): Operand => ({
  quantity: quantity(tokens),
  at: tokens.accept('at') ? moment(tokens) : null,
  minus: tokens.accept('-') ? operand(tokens) : null,
});

const isConstant = ({ quantity, minus }: Operand): boolean =>
  quantity.kind === 'literal' && (minus === null || isConstant(minus));

export const parseMoment = (text: string, vocabulary: Vocabulary): Moment =>
  whole(text, vocabulary, moment);

export const parseBlock = (text: string, vocabulary: Vocabulary): BlockName =>
  whole(text, vocabulary, block);

export const parseBlocks = (text: string, vocabulary: Vocabulary): BlockName[] =>
  whole(text, vocabulary, (tokens) => {
    const blocks = [block(tokens)];
    while (tokens.accept(',') || isBlock(tokens.next)) blocks.push(block(tokens));
    return blocks;
  });

export const parseOperand = (text: string, vocabulary: Vocabulary): Operand =>
  whole(text, vocabulary, operand);

function subject(written: string, vocabulary: Vocabulary): SubjectName {
  const { version, areas, charts } = vocabulary;
  if (isBlock(written)) return { kind: 'block', block: parseBlock(written, vocabulary) };
  const area = areas.get(written);
  if (area) return { kind: 'area', area };
  if (isOneOf(STAT_FIELDS, written)) return { kind: 'counter', name: written };
  const [, kind, name] = /^(variable|chart) (.+)$/.exec(written) ?? [];
  if (kind === 'variable') return { kind: 'root', name };
  if (kind === 'chart') {
    if (charts.includes(name)) return { kind: 'chart', title: name };
    throw new LessonError(`${quoted(name)} is not a chart. They are: ${charts.join(', ')}.`);
  }
  if (version >= 3) return { kind: 'space', title: written };
  const kinds = `a block in braces, ${[...areas.keys()].join(', ')}, “variable NAME”, “chart TITLE”`;
  throw new LessonError(`${quoted(written)} is not one of: ${kinds}, or a field of Gc.stat.`);
}

/** No more fit on a phone. */
export const MAX_SUBJECTS = 4;

export function parseSubjects(text: string, vocabulary: Vocabulary): SubjectName[] {
  const written = text.match(/\{(?:[^{}]|\{[^{}]*\})*\}|[^,\s][^,{]*/g) ?? [];
  if (written.length >= 1 && written.length <= MAX_SUBJECTS) {
    return written.map((each) => subject(each.trim(), vocabulary));
  }
  throw new LessonError(
    `A stop has 1 to ${MAX_SUBJECTS} subjects. This one has ${written.length}.`,
  );
}

export function parseFact(written: string, vocabulary: Vocabulary): Fact {
  // A word processor curls quotation marks.
  const text = written.includes('"') ? written : written.replace(/[“”]/g, '"');
  return whole(text, vocabulary, (tokens) => {
    const left = operand(tokens);
    const operator = tokens.oneOf(OPERATORS, `one of ${OPERATORS.join(' ')}`);
    const right = operand(tokens);
    if (!isConstant(left) || !isConstant(right)) return { text, left, operator, right };
    throw new LessonError(`${quoted(text)} says nothing about the run.`);
  });
}
