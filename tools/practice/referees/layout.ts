/** Judges by the program's text and the manual's rules. The run is only asked for the words in all. */
import assert from 'node:assert/strict';
import type { Move } from '../../../src/practice/core/board';
import type { Level } from '../../../src/practice/core/exercise';
import { plainText } from '../../../src/protocol';
import type { Referee } from '../referee';
import { blocksMet, isBoxed, variablesOf, type Boxed, type Value } from './layout-by-manual';

const wordsIn = (blocks: Boxed[]): number =>
  blocks.flatMap(({ fields }) => ['header', ...fields]).length;

const NOUNS: Record<Value['sort'], RegExp> = {
  integer: /^an integer/,
  constant: /^a constructor with no argument/,
  tuple: /^a tuple/,
  record: /^a record[.,]/,
  cell: /^a non-empty list/,
  constructor: /^a constructor with an argument/,
  string: /^a string/,
  float: /^a float/,
  flat: /^(a record of nothing but|an array of) floats/,
};

function checkPoint(level: Level, met: Boxed[]): void {
  const has = (sort: Boxed['sort']): boolean => met.some((block) => block.sort === sort);
  const isShared = new Set(met).size < met.length;
  assert.equal(isShared, level === 3);
  if (level === 1) assert.ok(has('cell') && (has('tuple') || has('record')));
  if (level === 3) assert.ok(has('float') && has('flat'));
  if (level !== 2) return;
  const words = met.flatMap(({ fields }) => fields).filter((word) => typeof word === 'object');
  assert.ok(has('string'));
  assert.ok(met.some(({ place, tag }) => place !== undefined && place !== tag));
  assert.ok(
    words.some((word) => !isBoxed(word) && word.place !== undefined && word.place !== word.number),
  );
}

/** The fault in a move, or null; and the value that a reason must be about. */
type Ruling = [fault: string | null, subject?: Value];

function ruleOnHeader(block: Boxed, { act, value }: Move): string | null {
  const size = block.fields.length;
  if (act === 'padding') return value === size * 8 - 1 - block.length! ? null : 'padding';
  if (act === 'tag') {
    if (value === block.tag) return null;
    return value === block.place ? 'numbered-together' : 'tag';
  }
  if (value === size) return null;
  if (value === size + 1) return 'counted-header';
  return Number(value) * 8 === block.length ? 'no-room-for-padding' : 'size';
}

function ruleOnImmediate(
  { sort, number, place }: Exclude<Value, Boxed>,
  { act, value }: Move,
): string | null {
  if (act === 'new' || act === 'point') return 'immediate-as-block';
  if (act !== 'integer') return 'immediate-as-raw';
  if (value === number) return null;
  if (value === place) return 'numbered-together';
  return sort === 'integer' && value === number * 2 + 1 ? 'stored-bits' : 'number';
}

const referee: Referee = async ({ level, program, run, step, scene: opening }) => {
  const variables = variablesOf(program.source);
  const met = blocksMet(variables.get('v')!);
  const blocks = [...new Set(met)];
  const total = wordsIn(blocks);
  checkPoint(level, met);

  // Words in the static area would not be counted.
  const { roots } = await run.snapshot(step);
  const { target } = roots.flatMap((group) => group.roots).find(({ name }) => name === 'v')!;
  assert.equal((await run.inspect(step, target))!.reachableWords, total);
  const texts = opening.board.panes.flatMap((pane) =>
    pane.kind === 'words'
      ? pane.blocks.flatMap(({ words }) =>
          words.flatMap(({ parts }) => parts.map(({ text }) => text)),
        )
      : ['more'],
  );
  assert.deepEqual(texts, ['?', '?']);

  const blockAt = (id: unknown): Boxed => blocks[Number(/^b(\d+)/.exec(String(id))![1])];
  const wordAt = (id: string): Boxed['fields'][number] =>
    blockAt(id).fields[Number(id.split('.')[1])];
  const built = (made: Move[]): unknown[] => [
    blocks[0],
    ...made.filter(({ act }) => act === 'new').map(({ on }) => wordAt(on!)),
  ];

  function ruleOnTotal(given: unknown): string | null {
    if (given === total) return null;
    if (given === total - blocks.length) return 'headers-left-out';
    const shared = met.find((block, index) => met.indexOf(block) < index);
    return shared && [wordsIn(met), wordsIn([...blocks, shared])].includes(Number(given))
      ? 'shared-twice'
      : 'total';
  }

  function ruleOn(made: Move[], move: Move): Ruling {
    const { act, on, value } = move;
    if (act === 'total') return [ruleOnTotal(value)];
    if (['size', 'tag', 'padding'].includes(act))
      return [ruleOnHeader(blockAt(on), move), blockAt(on)];
    const word = wordAt(on!);
    if (typeof word === 'string') return [act === word ? null : 'raw-data', blockAt(on)];
    if (!isBoxed(word)) return [ruleOnImmediate(word, move), word];
    if (act === 'new') return [built(made).includes(word) ? 'shared-as-new' : null, word];
    if (act === 'point') return blockAt(value) === word ? [null] : ['other-block', blockAt(value)];
    return [act === 'float' && word.sort === 'float' ? 'float-in-field' : 'block-in-field', word];
  }

  /** Whole, or with the program's names, or with parts left out, or by its constructor alone. */
  function isNameOf(value: Value, shown: string): boolean {
    const whole = shown
      .replace(/\b[pv]\b/g, (name) => variables.get(name)!.text)
      .replaceAll(' ', '');
    const pattern = whole.replace(/[^\w…]/g, '\\$&').replaceAll('…', '.*');
    return new RegExp(`^${pattern}${/^[A-Z]\w*$/.test(whole) ? '' : '$'}`).test(value.text);
  }

  return {
    isLegal: (made, move) => ruleOn(made, move)[0] === null,

    checkReason(made, move, { fault, reason }) {
      const [expected, subject] = ruleOn(made, move);
      const said = plainText(reason);
      assert.equal(fault, expected, said);
      const letter = /[Bb]lock ([A-Z])\b/.exec(said)?.[1];
      const lettered = letter && built(made)[letter.charCodeAt(0) - 65];
      if (fault === 'total')
        assert.match(said, Number(move.value) < total ? /too few/ : /too many/);
      if (fault === 'shared-twice')
        assert.ok(met.filter((block) => block === lettered).length > 1, said);
      if (!subject) return;
      if (letter) assert.equal(lettered, subject, said);
      const [name, ...others] = reason
        .filter(({ kind }) => kind === 'code')
        .map(({ text }) => text);
      if (name === 'bool') return assert.match(subject.text, /^(true|false)$/);
      assert.ok(isNameOf(subject, name), `${said} is not about ${subject.text}`);
      const noun =
        said.startsWith(`${name} is a`) &&
        !/only constructor/.test(said) &&
        said.slice(name.length + 4);
      if (noun) assert.match(noun, NOUNS[subject.sort]);
      const bytes = /has (\d+) bytes?/.exec(said)?.[1];
      if (bytes) assert.equal(Number(bytes), (subject as Boxed).length);
      if (/is equal to it/.test(said)) assert.equal((wordAt(move.on!) as Boxed).text, subject.text);
      if (fault === 'numbered-together') {
        for (const other of others) {
          const skipped = new RegExp(
            `\\| ${other}${isBoxed(subject) ? '\\n' : ' of'}[^]*\\| ${name}\\b`,
          );
          assert.match(program.source, skipped);
        }
        const own = isBoxed(subject) ? subject.tag : subject.number;
        assert.equal(own + others.length, move.value, said);
      }
    },

    checkEnd(made, { board }) {
      assert.equal(made.at(-1)!.value, total);
      const drawn = board.panes.flatMap((pane) => (pane.kind === 'words' ? pane.blocks : []));
      assert.equal(drawn.length, blocks.length);
      for (const { id, value, words } of drawn) {
        const block = blockAt(id);
        const [header, ...fields] = words;
        assert.ok(isNameOf(block, value!), value);
        assert.deepEqual(
          header.parts.map(({ text }) => Number(text)),
          [block.fields.length, block.tag],
        );
        assert.equal(fields.length, block.fields.length);
        block.fields.forEach((word, index) => {
          const [{ text, to }] = fields[index].parts;
          if (isBoxed(word)) assert.equal(blockAt(to), word);
          else if (typeof word === 'object') assert.equal(text, String(word.number));
          else assert.ok(text === 'zeros' || block.text.includes(text!), text);
        });
      }
    },
  };
};

export default referee;
