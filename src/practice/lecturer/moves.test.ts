import { expect, test } from 'vitest';
import { fileNameOfMoves, looksLikeMoves, parseMoves, textOfMoves } from './moves';

test.each(['Zoë "Li"\n}', '=1+1', '007', '李雷\\'])('what %j saves is what is read', (name) => {
  const entries = ['hint', { act: 'set', on: 'a', value: 0 }, { act: 'tag', value: '0' }, 'undo'];
  const works = [
    { id: { kind: 'layout', level: 2, seed: 0 }, entries },
    { id: { kind: 'marking', level: 1, seed: 7 }, entries: [] },
  ];
  const text = textOfMoves({ name, title: name, works });
  expect(looksLikeMoves(text)).toBe(true);
  expect(parseMoves(text)).toEqual({ name, title: name, works });
});

test('a program that mentions the format is not taken for moves', () => {
  expect(looksLikeMoves('let s = {|{"format": "camlscope-moves"}|}')).toBe(false);
});

test.each([
  ['Zoë Li', 'Week 3: tracing', 'Zoë-Li-Week-3-tracing.moves.json'],
  ['../a\\b', '', 'a-b.moves.json'],
  ['?', '', 'camlscope.moves.json'],
])('the file of %j has a name that can be saved', (name, subject, fileName) => {
  expect(fileNameOfMoves(name, subject)).toBe(fileName);
});
