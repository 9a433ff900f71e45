import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits, findPastingTraces } from './pasted';

const mended = (text) => applyEdits(text, findPastingTraces(text).fix.edits);

test.each([
  [
    'a toplevel session',
    '# let x = 1;;\nval x : int = 1\n# let f y =\n    y + x;;\nval f : int -> int = <fun>\n# ',
    'let x = 1;;\nlet f y =\n    y + x;;\n',
  ],
  ['a session in utop', 'utop # 1 + 2;;\n- : int = 3\nutop # ();;', '1 + 2;;\n();;'],
  ['an indented session', '  # "a;;b";;\n  - : string = "a;;b"\n', '"a;;b";;\n'],
  [
    'a reply with one quote',
    '# print_char \'"\';;\n"- : unit = ()\n# 2;;\n- : int = 2\n',
    "print_char '\"';;\n2;;\n",
  ],
  ['directives', '#use "topfind";;\n#require "str";;\nlet x = 1', '\n\nlet x = 1'],
  ['a directive at a prompt', '# #use "a.ml";;\nval a : int = 1\n# 2;;\n', '\n2;;\n'],
  ['the first line of a script', '#!/usr/bin/env ocaml\nlet x = 1', '\nlet x = 1'],
  ['curly quotes', 'f “it’s – so” ‘a’', 'f "it’s – so" \'a\''],
  ['a string with one curly end', 'f "a”\ng “b"', 'f "a"\ng "b"'],
  ['odd spaces', 'let\u00a0x\u2009=\u200b 1', 'let x = 1'],
  ['typeset signs', 'fun x → x − 1 ≤ ﬁve', 'fun x -> x - 1 <= five'],
  ['all at once', '#\u00a0f “a”;;\n- : unit = ()\n', 'f "a";;\n'],
])('mends %s', (_kind, pasted, clean) => {
  expect(mended(pasted)).toBe(clean);
});

test.each([
  ['a string', 'let s = "“a”\u00a0\n# 1;;\n#use x;;"'],
  ['a quoted string', 'let s = {x|\n# 1;; |} “a”|x}'],
  ['a comment', '(* (* "*)" *)\n# 1;; → *) let x\' = \'"\''],
  ['a line directive', '# 12 "other.ml"\nlet x = 1;;'],
  ['a method call on its own line', 'let x = o\n  # size\nlet y = o\n  #show 1'],
])('leaves %s alone', (_kind, text) => {
  expect(findPastingTraces(text)).toBeNull();
});

test('an offered fix lies inside the text and changes it', () => {
  const pieces = [
    '# ',
    '#use ',
    ';;',
    '\n',
    '"',
    '“',
    '”',
    '(*',
    '*)',
    "'",
    'x',
    '\u00a0',
    '{|',
    '😀',
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((all) => all.join(''));
  const isSound = (text) => {
    const edit = findPastingTraces(text)?.fix.edits[0];
    fc.pre(edit !== undefined);
    return edit.from <= edit.to && edit.to <= text.length && mended(text) !== text;
  };
  fc.assert(fc.property(texts, isSound), { seed: 1, numRuns: 500 });
});
