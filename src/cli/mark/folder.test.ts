import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readFolder } from './folder';

const root = mkdtempSync(join(tmpdir(), 'camlscope-'));
afterAll(() => rmSync(root, { recursive: true }));

function folderOf(files) {
  const folder = mkdtempSync(join(root, 'class-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const id = { kind: 'marking', level: 1, seed: 7 };
const entries = ['hint', { act: 'grey', on: 'a' }];
const whole = { format: 'camlscope-moves', version: 1, edition: 1, name: 'Zoë' };
const moves = (changes) =>
  JSON.stringify({ ...whole, exercises: [{ ...id, entries }], ...changes }, null, 1);
const readOne = (content) => readFolder(folderOf({ file: content }))[0];

test.each([
  ['a byte-order mark and CRLF', `\uFEFF${moves().replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\uFEFF${moves()}`, 'utf16le')],
  ['Latin-1', Buffer.from(moves(), 'latin1')],
  ['a score of its own', moves({ marks: 99, exercises: [{ ...id, marks: 99, entries }] })],
])('reads a file with %s', (_, content) => {
  expect(readOne(content)).toEqual({ file: 'file', name: 'Zoë', works: [{ id, entries }] });
});

test.each([
  ['', '', 'is empty'],
  [moves().slice(0, -9), '', 'cut short or damaged'],
  ['let x = 1', '', 'not a file of moves'],
  ['null', '', 'not a file of moves'],
  ['{"format": "camlscope", "version": 1}', '', 'a saved program'],
  ['PK\x03\x04', '', 'zip archive'],
  [Buffer.from([137, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13]), '', 'not text'],
  [moves().padEnd(4 * 2 ** 20 + 1), '', 'limit of 4 MB'],
  [moves({ version: 2 }), 'Zoë', 'format 2, from a newer Camlscope'],
  [moves({ edition: 2 }), 'Zoë', 'edition 2'],
  [moves({ name: ' ' }), '', '“name” is missing'],
  [moves({ exercises: [] }), 'Zoë', 'no exercises'],
])('names the cause of fault %#', (content, name, cause) => {
  const works = [{ id: null, problem: expect.stringContaining(cause) }];
  expect(readOne(content)).toEqual({ file: 'file', name, works });
});

test('a damaged exercise leaves the file’s others whole', () => {
  const exercises = [
    { ...id, kind: 'sorting', entries },
    { ...id, entries: ['hint', 7] },
    { ...id, entries: Array(10_001).fill('undo') },
    { ...id, entries },
  ];
  expect(readOne(moves({ exercises })).works).toEqual([
    { id: null, problem: expect.stringMatching(/^Exercise 1 .* called “sorting”/) },
    { id, problem: expect.stringMatching(/^Exercise 2 .* Move 2 /) },
    { id, problem: expect.stringContaining('the limit is 10000') },
    { id, entries },
  ]);
});

test('looks into folders, and leaves out litter and its own output', () => {
  const names = ['s10/a', 's2/a', 's2/.DS_Store', '__MACOSX/s2/._a', 'marks.csv'];
  const folder = folderOf(Object.fromEntries(names.map((name) => [name, moves()])));
  symlinkSync(folder, join(folder, 'loop'));
  symlinkSync('nowhere', join(folder, 'broken'));
  const read = readFolder(folder, join(folder, 'marks.csv'));
  expect(read.map(({ file, works }) => [file, works[0].problem])).toEqual([
    ['broken', 'Cannot read it: no such file or directory.'],
    ['s2/a', undefined],
    ['s10/a', undefined],
  ]);
  expect(() => readFolder(join(folder, 'none'))).toThrow(/Cannot read .*none: no such file/);
});
