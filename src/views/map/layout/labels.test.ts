import { expect, it } from 'vitest';
import { fitLabel, wordingsOfValue } from './labels';

/** Monospace type of size 10 is a little over 6 wide. */
const inRoomFor = (characters, label) =>
  fitLabel(wordingsOfValue(label, characters), characters * 6.03, 10).text;

it.each([
  [14, 'Node (…, 4, …)', 'Node (…, 4, …)'],
  [11, 'Node (…, 4, …)', 'Node(…,4,…)'],
  [6, 'Node (…, 4, …)', 'Node'],
  [6, '1000 :: []', '1000::'],
  [7, '1000 :: []', '1000::[]'],
  [9, 'Tea 6 :: …', 'Tea 6::…'],
  [8, '[|… :: …; … :: …|]', '[|…::…|]'],
  [15, 'Node {v = 12; left = …; right = …}', 'Node {v=12;le…}'],
  [6, '<fun of Map>', 'λ Map'],
  [6, 'Tea 22 :: …', 'Tea…::'],
  [6, '<fun insert>', 'insert'],
  [6, '"a, b, c, d"', '"a,…"'],
  [9, '{id = 12; …} :: …', '{id=12…::'],
  [9, '{id = 12; name = "a b"}', '{id=12;…}'],
  [19, '{id = 12; name = "a, b"}', '{id=12;name="a, b"}'],
  [6, '"日本語のテキスト"', '"日…"'],
  [1, '{id; dish}', ''],
])('in room for %i characters, %s reads %s', (characters, label, expected) => {
  expect(inRoomFor(characters, label)).toBe(expected);
});
