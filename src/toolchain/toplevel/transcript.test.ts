import fc from 'fast-check';
import { expect, test } from 'vitest';
import { looksLikePhrases, phrasesOnly } from './transcript';

/** A prompt shows as `§`. */
const code = (text) => phrasesOnly(text).replaceAll('\0', '§').replace(/\s+/g, ' ').trim();

test.each([
  [
    'a reply of several lines',
    '# let l =\n    [1];;\nval l : int list =\n  [1]\n# l;;',
    '§let l = [1];; §l;;',
  ],
  [
    'an error that quotes its phrase',
    '# x;;\nLine 1, characters 0-1:\n1 | x;;\n    ^\nError: Unbound value x\n# 2;;',
    '§x;; §2;;',
  ],
  [
    'the same from an old release',
    '# x;;\nCharacters 0-1:\n  x;;\n  ^\nError: Unbound value x\n',
    '§x;;',
  ],
  [
    'a ;; inside a module',
    '# module M = struct\n  let a = 1;;\n  end;;\nmodule M : sig val a : int end',
    '§module M = struct let a = 1;; end;;',
  ],
  [
    'a phrase typed below the last reply',
    '# 1;;\n- : int = 1\nList.map succ\n  [1];;\n2;;',
    '§1;; List.map succ [1];; 2;;',
  ],
  [
    'a definition between two prompts',
    '# type t = A;;\ntype t = A\nlet a = A\n# a;;',
    '§type t = A;; let a = A §a;;',
  ],
  ['code before the first prompt', 'let a = 1\n\n# a;;\n- : int = 1', 'let a = 1 §a;;'],
  [
    'an indented transcript after a banner',
    '  OCaml version 4.14.2\n\n  # 1;;\n  - : int = 1\n',
    '§1;;',
  ],
  ['5.3’s banner', 'OCaml version 5.3.0\nEnter "#help;;" for help.\n\n# 1;;\n- : int = 1', '§1;;'],
  ['an indented transcript after code', 'let a = 1\n\n  # a;;\n  - : int = 1\n', 'let a = 1 §a;;'],
  ['utop’s numbered prompt', 'utop[0]> 1;;\n- : int = 1\nutop[1]> 2;;', '§1;; §2;;'],
  [
    'utop’s welcome',
    '──┬──\n  │ Welcome to utop │\n  └──┘\nFindlib has been successfully loaded. Additional directives:\n  #require "package";;      to load a package\n\nType #utop_help for help about using utop.\n\nutop # 1;;',
    '§1;;',
  ],
  ['a method call at the start of a line', 'let n = o\n  # size;;', 'let n = o # size;;'],
  ['a prompt inside a string', 'let s = "\n# 1;;\nx";;', 'let s = " # 1;; x";;'],
  ['a script’s first line', '#!/usr/bin/env ocaml\n1;;', '1;;'],
])('finds the phrases in %s', (_kind, text, phrases) => {
  expect(code(text)).toBe(phrases);
});

test.each([
  ['1 + 1;;', true],
  ['let x = 1;; (* one *)\nlet y = 2', true],
  ['# let x = 1', true],
  ['let x = 1\nlet () = print_int x', false],
  ['let s = ";;\n" (* ;;\n*)', false],
])('%j looks like phrases: %s', (text, answer) => {
  expect(looksLikePhrases(text)).toBe(answer);
});

test('every byte keeps its place, as itself or as a blank', () => {
  const pieces = [
    '# ',
    '#',
    'utop #\u00a0',
    ';;',
    '\n',
    '"',
    '(*',
    '*)',
    'let x',
    'é',
    '😀',
    '─',
    '#!',
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((all) => all.join(''));
  const keepsPlaces = (text) => {
    const [before, after] = [text, phrasesOnly(text)].map((each) => Buffer.from(each));
    return (
      before.length === after.length && after.every((byte, i) => [before[i], 32, 0].includes(byte))
    );
  };
  fc.assert(fc.property(texts, keepsPlaces), { seed: 1, numRuns: 1000 });
});
