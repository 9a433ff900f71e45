import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isLessonText, LessonError, parseLesson } from '.';
import { MAX_LESSON_LENGTH, MAX_STOPS } from './parse';

const FIXTURE = readFileSync(new URL('../fixtures/lesson-v1.lesson', import.meta.url), 'utf8');
const HEAD = 'camlscope-lesson: 1\ntitle: T\n```\nlet x = 1\nlet y = 1\n```\n';
const HEAD_2 = HEAD.replace(': 1', ': 2');
const HEAD_3 = HEAD.replace(': 1', ': 3');
const FIXTURE_2 = readFileSync(new URL('../fixtures/lesson-v2.lesson', import.meta.url), 'utf8');
const content = (text) => ({ ...parseLesson(text), text: '' });

test('a version 1 lesson opens whole', () => {
  const { title, stops } = parseLesson(FIXTURE);
  const [first, second, experiment] = stops;
  expect(title).toBe('A list that outlives a collection');
  expect(first).toMatchObject({
    title: 'Before the collection',
    setup: {
      source: expect.stringMatching(/^let n = read_int \(\)\n.*print_newline \(\)\n$/s),
      settings: { scale: 'classroom', nakedPointers: true, runParameters: 'o=80', stdin: '5\n' },
    },
    at: { moves: [{ to: 'event', occurrence: 1, pattern: { event: 'minorStart' } }] },
    select: { kind: 'name', name: 'keep', fields: [] },
    spotlight: [
      { name: 'keep', fields: [1] },
      { kind: 'line', line: 3, occurrence: 1 },
    ],
    showGarbage: true,
    text: [{ kind: 'paragraph' }, { kind: 'list', items: { length: 2 } }],
    prediction: { kind: 'click', conditions: { length: 2 } },
  });
  expect(second).toMatchObject({
    panel: 'Gc.stat',
    showOutput: true,
    compare: [{ title: 'more room', settings: { runParameters: 'o=200', stdin: '5\n' } }],
    realChecks: [{ right: { quantity: { value: '5\n' } } }],
    prediction: { kind: 'choice', choices: { length: 2 } },
  });
  expect(second.setup).toBe(first.setup);
  expect(experiment.setup.source).toContain('let keep = [n]\n');
  expect(experiment.result).toEqual([{ kind: 'text', text: 'One cell, so one promotion.' }]);
});

test('a version 2 lesson opens whole', () => {
  const [first, second, chart, experiment] = parseLesson(FIXTURE_2).stops;
  expect(first.subjects).toMatchObject([
    { kind: 'block', block: { name: 'keep' } },
    { kind: 'block', block: { kind: 'line', line: 3 } },
    { kind: 'root', name: 'n' },
    { kind: 'area', area: 'minor' },
  ]);
  expect(first.prediction.conditions).toMatchObject([
    { otherwise: null },
    { otherwise: [{ block: { kind: 'it' } }, { text: ' is from line ' }, { kind: 'figure' }, {}] },
  ]);
  expect(second.subjects).toEqual([{ kind: 'counter', name: 'promoted_words' }]);
  expect(second.prediction.choices.map(({ otherwise }) => otherwise !== null)).toEqual([
    true,
    false,
    false,
  ]);
  expect(chart.subjects).toEqual([{ kind: 'chart', title: 'Promotion rate' }]);
  expect(experiment.untried.text).toBe('minorStart');
});

test('in version 1, the keys of version 2 are ordinary words', () => {
  const text = `${HEAD}## A\nask: Name the\n  subject: which?\nclick: {it} = {x}\n\nOne\nsubject: cups.`;
  const [stop] = parseLesson(text).stops;
  expect(stop.prediction.question[0].text).toBe('Name the subject: which?');
  expect(stop.text[0].content[0].text).toBe('One subject: cups.');
});

test.each([
  ['a byte-order mark', `\uFEFF${FIXTURE}`],
  ['CRLF', FIXTURE.replaceAll('\n', '\r\n')],
  ['CR', FIXTURE.replaceAll('\n', '\r')],
  ['blank lines first and no newline last', `\n\n${FIXTURE.trimEnd()}`],
  ['spaces after its entries', FIXTURE.replace(/^[a-z-]+: .*$/gm, '$& \t')],
  ['non-breaking spaces', FIXTURE.replace(/^([a-z-]+:) /gm, '$1\u00a0')],
  ['curly quotes in a fact', FIXTURE.replace('"5\\n"', '“5\\n”')],
])('a file with %s means the same', (_, text) => {
  expect(isLessonText(text)).toBe(true);
  expect(content(text)).toEqual(content(FIXTURE));
});

test("a change can span lines, and leaves OCaml's own escapes alone", () => {
  const change = String.raw`change: 1\nlet y = 1 => "a\n"\nlet y = '\n'`;
  const [{ setup }] = parseLesson(`${HEAD}## A\n${change}`).stops;
  expect(setup.source).toBe(`let x = "a\\n"\nlet y = '\\n'\n`);
});

test('a wrapped line of prose may start with a word and a colon', () => {
  const [stop] = parseLesson(`${HEAD}## A\nIt is\ngarbage: nothing holds it.`).stops;
  expect(stop.text[0].content[0].text).toBe('It is garbage: nothing holds it.');
});

test.each([
  ['let x = 1', 'A lesson starts with the line “camlscope-lesson: 4”'],
  ['camlscope-lesson: 5\nnew: thing', 'version “5” of the format'],
  [`${HEAD}## A\nsubject: {x}`, 'Line 8 of the lesson: “subject” needs “camlscope-lesson: 2”'],
  [`${HEAD_2}## A\nsubject: the heap`, 'Line 8 of the lesson: “subject”: “the heap” is not one of'],
  [`${HEAD_2}## A\ncollector: ocaml`, '“collector” needs “camlscope-lesson: 3”'],
  [`${HEAD_2}## A\ncheck: note of {x} = 1`, 'Expected a number'],
  [`${HEAD_2}## A\ncompare: A => ocaml`, 'Write it as OCAMLRUNPARAM'],
  [
    `${HEAD_3}## A\ncollector: train`,
    'Line 8 of the lesson: “collector”: There is no collector called “train”',
  ],
  [`${HEAD_3}## A\ncollector: ocaml cars=3`, 'has no setting called “cars”'],
  [`${HEAD_3}## A\ncollector: ocaml fast`, '“fast” is not a setting'],
  [`${HEAD_3}## A\ncompare: A => train h=64`, 'no collector called “train”'],
  [`${HEAD_3}## A\n${'compare: ocaml\n'.repeat(5)}`, 'with 4 others. This one has 5'],
  [`${HEAD_3}## A\ncheck: length of stack = 1`, 'Expected a title in double quotes'],
  [`${HEAD_3}## A\nIt is {= cups}.`, 'Line 8 of the lesson: Expected a number'],
  [`${HEAD_2}## A\nsubject: chart Pie`, '“Pie” is not a chart'],
  [`${HEAD_2}## A\nsubject: {a} {b} {c} {d} {e}`, 'A stop has 1 to 4 subjects. This one has 5'],
  [`${HEAD_2}## A\nText.\nsubject: {x}`, 'Line 9 of the lesson: Leave a blank line'],
  [`${HEAD_2}## A\nask: ?\notherwise: No.`, 'right after its “choice” or “click”'],
  [`${HEAD_2}## A\notherwise: It is {= cups}.`, '“otherwise”: Expected a number'],
  [`${HEAD_2}## A\nuntried: end`, '“untried” is for an experiment'],
  ['camlscope-lesson: 1\n```\n```\n## A', '“title”: The lesson needs this entry'],
  ['camlscope-lesson: 1\ntitle: T\n## A', 'needs a program'],
  ['camlscope-lesson: 1\ntitle: T\n```ocaml\nlet', 'Line 3 of the lesson: The program has no clos'],
  [HEAD, 'This one has 0'],
  [`${HEAD}Hello\n## A`, 'Line 7 of the lesson: “Hello” is not a “key: value” entry'],
  [`${HEAD}### A`, 'Line 7 of the lesson: “### A” is not a stop'],
  [`${HEAD}## A\nslect: {x}`, 'Line 8 of the lesson: “slect” is not a key'],
  [`${HEAD}## A\nat: end\nat: start`, 'Line 9 of the lesson: “at” is given twice'],
  [`${HEAD}## A\nat: 17`, 'Line 8 of the lesson: “at”: Expected an event'],
  [`${HEAD}## A\nat: 17th step`, 'Name an event, not a step'],
  [`${HEAD}## A\nText.\ncheck: queued = 0`, 'Line 9 of the lesson: Leave a blank line'],
  [`${HEAD}## A\nview: pie`, 'one of: map, graph, charts, table'],
  [`${HEAD}## A\ncheck: queued = 0\ncheck: queued =`, 'Line 9 of the lesson: “check”: Expected'],
  [`${HEAD}## A\ncheck: 1 = 1`, 'says nothing about the run'],
  [`${HEAD}## A\nreal: queued = 1`, 'Only the whole output'],
  [`${HEAD}## A\nask: Which?`, 'A prediction is one “ask”'],
  [`${HEAD}## A\nask: Which?\nclick: queued = 0`, 'what is true of {it}'],
  [`${HEAD}## A\nchange: = 1 => = 2`, 'The program has it 2 times'],
  [`${HEAD}## A\n## B\nresult: So.`, 'is an experiment'],
  [`${HEAD}## A\nparameters: o is 80`, 'Write it as OCAMLRUNPARAM'],
])('%j is refused with its cause', (text, message) => {
  expect(() => parseLesson(text)).toThrow(message);
});

test('the limits hold just under and just over', () => {
  const ofLength = (length) => `${HEAD}## A\n`.padEnd(length, '{[*`');
  expect(parseLesson(ofLength(MAX_LESSON_LENGTH)).stops).toHaveLength(1);
  expect(() => parseLesson(ofLength(MAX_LESSON_LENGTH + 1))).toThrow('limit of 200,000');
  expect(parseLesson(HEAD + '## A\n'.repeat(MAX_STOPS)).stops).toHaveLength(100);
  expect(() => parseLesson(HEAD + '## A\n'.repeat(MAX_STOPS + 1))).toThrow('1 to 100 stops');
});

describe('any text gives a lesson or a clear error', () => {
  function parsesOrExplains(text) {
    try {
      expect(parseLesson(text).stops.length).toBeGreaterThan(0);
    } catch (error) {
      if (!(error instanceof LessonError)) throw error;
      expect(error.message).toMatch(/[Ll]esson/);
    }
  }
  const pieces = FIXTURE.split(/(?<=\s)/);
  const signs = [...'{}[]`*"\\|#:\n.-', '=>', '```', '## ', '__proto__', 'constructor', '\0'];
  const piece = fc.oneof(fc.constantFrom(...pieces, ...signs), fc.string({ unit: 'binary' }));

  test.each([
    [1, FIXTURE],
    [2, FIXTURE_2],
  ])('the fixture of version %i, damaged', (_, fixture) => {
    const edit = fc.tuple(fc.nat(fixture.length), fc.nat(12), piece);
    const damage = (text, [at, cut, insert]) => text.slice(0, at) + insert + text.slice(at + cut);
    const damaged = fc.array(edit, { maxLength: 4 }).map((edits) => edits.reduce(damage, fixture));
    fc.assert(fc.property(damaged, parsesOrExplains), { seed: 5, numRuns: 1500 });
  });

  test('the fixture, cut short anywhere', () => {
    for (let end = 0; end < FIXTURE.length; end++) parsesOrExplains(FIXTURE.slice(0, end));
  });

  test('a jumble of words after each key', () => {
    const key = fc.constantFrom('at', 'check', 'select', 'spotlight', 'choice', 'ask', 'change');
    const text = fc
      .tuple(key, fc.array(piece))
      .map(([name, words]) => `${HEAD}## A\n${name}: ${words.join('').replaceAll('\n', ' ')}`);
    fc.assert(fc.property(text, parsesOrExplains), { seed: 6, numRuns: 1500 });
  });
});
