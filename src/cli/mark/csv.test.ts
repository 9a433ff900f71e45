import { expect, test } from 'vitest';
import { asText, csvOf } from './csv';

test.each([
  ...[
    '=1+1',
    '+44 20',
    '-2',
    '@SUM(A1)',
    '\t=1',
    '\r=1',
    ' =1',
    '＝1',
    "'t Hooft",
    '"Ada"',
    '#N/A',
  ],
  ...['007', '1e5', '12345678901234567890', '.5', '(5)', '$5', '50%', '12:30'],
  ...['2024-03-01', '1/2', '3 March', 'March 3', 'SEPT2', 'Okt. 2020', 'août 5', 'true', 'FALSCH'],
])('a spreadsheet would change %j, so it is marked as text', (text) => {
  expect(asText(text)).toBe(`'${text}`);
});

test.each(['', 'Ada Lovelace', 'O’Brien', 'Zoë', '李雷', 'May', 's1234567', 'Student 12', 'a=b'])(
  '%j is left as it is',
  (text) => expect(asText(text)).toBe(text),
);

test('the file is RFC 4180, in UTF-8 with a byte-order mark', () => {
  const id = { kind: 'marking', level: 2, seed: 7 };
  const marks = { marks: 0, outOf: 9, isSolved: false, mistakes: 3, hints: 1, wasShown: true };
  const rows = [
    { name: 'Li, "Zoë"', file: '=a.json', id, marks, problems: [] },
    { name: 'a\nb\u001b', file: 'a;b', id: null, marks: null, problems: ['One.', 'Two.'] },
  ];
  expect(csvOf(rows)).toBe(
    '\uFEFFname,file,kind,level,seed,marks,out of,solved,mistakes,hints,shown,problem\r\n' +
      `"Li, ""Zoë""",'=a.json,marking,2,7,0,9,no,3,1,yes,\r\n` +
      '"a\nb\uFFFD","a;b",,,,,,,,,,One. Two.\r\n',
  );
});
