import { expect, it } from 'vitest';
import { fitLabel, fitName, fitSubject, wordingsOfValue } from './labels';

/** Monospace type of size 10 is a little over 6 wide. */
const roomFor = (characters) => [characters * 6.03, 10];

it.each([
  [14, 'Node (…, 4, …)', 'Node (…, 4, …)'],
  [11, 'Node (…, 4, …)', 'Node(…,4,…)'],
  [9, 'Node (…, 4, …)', 'Node(…4…)'],
  [8, 'Cappuccino 21', 'Capp… 21'],
  [6, '1000 :: []', '1000::'],
  [8, '1000 :: []', '1000::[]'],
  [9, 'Tea 6 :: …', 'Tea 6::…'],
  [16, 'Node {v = 12; left = …; right = …}', 'Node {12;…;…}'],
  [6, '<fun of Map>', 'λ Map'],
  [10, '<fun insert>', 'fun insert'],
  [6, '<fun insert>', 'insert'],
  [6, '"a, b, c, d"', '"a,…"'],
  [9, '{id = 12; …} :: …', '{12;…}::…'],
  [11, '{id = 12; name = "a;b=c"}', '{12;"a;b=…}'],
  [19, '{id = 12; name = "a, b"}', '{id=12;name="a, b"}'],
  [6, '"日本語のテキスト"', '"日…"'],
  [1, '{id; dish}', ''],
])('in room for %i characters, %s reads %s', (characters, label, expected) => {
  expect(fitLabel(wordingsOfValue(label), ...roomFor(characters)).text).toBe(expected);
});

it.each([
  [21, 'tray', '(Tea 1, Tea 3)', 'tray = (Tea 1, Tea 3)'],
  [14, 'tray', '(Tea 1, Tea 3)', '(Tea 1, Tea 3)'],
  [8, 'tray', '(Tea 1, Tea 3)', 'tray'],
  [7, 'keep', 'ref …', 'keep'],
  [30, 'order', '<fun order>', '<fun order>'],
])('in room for %i characters, %s holding %s reads %s', (characters, variable, label, expected) => {
  expect(fitName(label, variable, ...roomFor(characters)).text).toBe(expected);
});

it('calls a continuation by its label where there is room, and else by one word', () => {
  const label = '<continuation of walk>';
  const inRoom = (characters) =>
    fitSubject('continuation', label, undefined, ...roomFor(characters))?.text;
  expect([inRoom(50), inRoom(12)]).toEqual([label, 'continuation']);
});

it('gives a subject the caption’s name whole, or nothing', () => {
  const inRoom = (characters, name) =>
    fitSubject(name, '(Tea 1, Tea 3)', 'tray', ...roomFor(characters))?.text;
  expect(inRoom(21, 'tray')).toBe('tray = (Tea 1, Tea 3)');
  expect(inRoom(14, 'tray')).toBe('tray');
  expect(inRoom(14, '(Tea 1, Tea 3)')).toBe('(Tea 1, Tea 3)');
  expect(inRoom(13, '(Tea 1, Tea 3)')).toBeUndefined();
});
