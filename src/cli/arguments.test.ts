import { expect, test } from 'vitest';
import { parseCommand } from './arguments';

test('options after the file are the program’s own', () => {
  const args = ['run', '--scale=classroom', '--no-naked-pointers', 'a.ml', '--stress', '-h', '--'];
  expect(parseCommand(args)).toMatchObject({
    argv: ['a.ml', '--stress', '-h', '--'],
    scale: 'classroom',
    nakedPointers: false,
    stress: false,
  });
});

test('a file whose name begins with a dash follows --', () => {
  expect(parseCommand(['run', '--trace', 't.json', '--', '-a.ml'])).toMatchObject({
    argv: ['-a.ml'],
    tracePath: 't.json',
  });
});

test.each([
  [[], { name: 'serve' }],
  [['--port', '0'], { name: 'serve', port: 0 }],
  [['--port=65535'], { name: 'serve', port: 65535 }],
  [['-h'], { name: 'help' }],
  [['run', '--help'], { name: 'help' }],
  [['--version'], { name: 'version' }],
  [['mark', 'in'], { name: 'mark', folder: 'in', set: null }],
  [
    ['mark', '--output', 'm.csv', 'in', '--set', 'layout.2.5'],
    {
      name: 'mark',
      folder: 'in',
      output: 'm.csv',
      set: { title: '', exercises: [{ kind: 'layout', level: 2, seed: 5 }] },
    },
  ],
])('reads %j', (args, command) => {
  expect(parseCommand(args)).toEqual(command);
});

test.each([
  [['--port', '65536'], 'not "65536"'],
  [['--port', '8o'], 'not "8o"'],
  [['--port'], '--port needs a value'],
  [['--constructor'], 'Unknown option --constructor'],
  [['a.ml'], 'camlscope run a.ml'],
  [['run'], 'needs a file'],
  [['mark'], 'needs a folder'],
  [['mark', 'a', 'b'], '"b" is a second'],
  [['mark', 'a', '--set', '#set=layout.4.1'], /Cannot read --set.*level must be/],
  [['run', '--scale', 'big', 'a.ml'], 'real or classroom, not "big"'],
  [['run', '--ocaml', '5', 'a.ml'], '--ocaml is 4.14 or 5.3, not "5"'],
  [['run', '--schedule', '1.5', 'a.ml'], 'from 0 to 4294967295, not "1.5"'],
  [['run', '--schedule=-1', 'a.ml'], 'not "-1"'],
  [['run', '--schedule=4294967296', 'a.ml'], 'not "4294967296"'],
  [['run', '--stress=yes', 'a.ml'], '--stress takes no value'],
  [['run', '--collector', 'train', 'a.ml'], /no collector called “train”\. Choose ocaml/],
  [['run', '--collector'], '--collector needs a value'],
  [['run', '--collector-setting', 'fast', 'a.ml'], 'KEY=VALUE, not "fast"'],
  [['run', '--collector-setting=__proto__=1', 'a.ml'], 'ocaml has no setting called “__proto__”'],
  [['run', '--port', '1', 'a.ml'], 'Unknown option --port'],
])('refuses %j', (args, reason) => {
  expect(() => parseCommand(args)).toThrow(reason);
});
