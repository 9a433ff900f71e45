import { expect, test } from 'vitest';
import { readSession, realReplies, sessionNames } from '../toolchain/toplevel/testing/sessions';
import { camlscope, file, printed } from './testing/command';

const toplevel = (text, { options = [], input = '' } = {}) =>
  camlscope(['run', '--toplevel', ...options, file('session.txt', text)], { input });

test('the stored sessions hold over 200 different phrases', () => {
  const phrases = sessionNames().flatMap((name) => readSession(name).split(';;\n'));
  expect(new Set(phrases).size).toBeGreaterThan(200);
});

test.each(sessionNames())('the replies in %s.ml are the real toplevel’s', (name) => {
  expect(toplevel(readSession(name))).toEqual(printed(realReplies(name)));
});

test.each(sessionNames('5.3'))('the replies in %s.ml are those of 5.3’s toplevel', (name) => {
  const options = ['--ocaml', '5.3'];
  const stdout = realReplies(name, '5.3');
  expect(toplevel(readSession(name), { options })).toMatchObject({ status: 0, stdout });
});

test('a phrase that needs the other release is told so', () => {
  const { stderr } = toplevel('1;;\nmodule H = Hashtbl.Make (String);;\n');
  expect(stderr).toMatch(/5\.3 has String\.hash[^]*--ocaml 5\.3/);
});

test('they are the same while a tiny heap is collected at every allocation', () => {
  const options = ['--scale', 'classroom', '--stress', '--check-heap'];
  expect(toplevel(readSession('types'), { options })).toEqual(printed(realReplies('types')));
});

test.each([
  ['the toplevel', '        OCaml version 4.14.2\nEnter #help;; for help.\n\n', '# ', ''],
  [
    'utop',
    '$ utop\n',
    '─( 10:00:00 )─< command 0 >──{ counter: 0 }─\nutop # ',
    '┌───┐\n│Arg│\n└───┘\n',
  ],
])('a transcript of %s gives the replies that it holds', (_name, banner, prompt, trailer) => {
  const phrases = readSession('redefinition').trimEnd().split('\n');
  const replies = realReplies('redefinition').split(/^(?=type|val|module|Exception|Line|- :)/m);
  expect(replies).toHaveLength(phrases.length);
  const turns = phrases.map((phrase, i) => `${prompt}${phrase}\n${replies[i]}${trailer}`);
  const text = (banner + turns.join('') + prompt).replaceAll('\n', '\r\n');
  expect(toplevel(text)).toEqual(printed(realReplies('redefinition')));
});

test('phrases may share a line, and the last ones need no ;;', () => {
  const text = readSession('shadowed_name');
  expect(toplevel(text.replaceAll('\n', ' '))).toEqual(printed(realReplies('shadowed_name')));
  const items = text.replace(/^(?=[A-Z])/gm, 'let _ = ').replaceAll(';;', '');
  expect(toplevel(items)).toEqual(printed(realReplies('shadowed_name')));
});

test('a definition that raises repeats no input and no output', () => {
  const text = `let a = read_line ();;
    let b = print_endline a; prerr_endline "once"; print_string "buffered "; int_of_string a;;
    read_line ();;
    exit 3;;`;
  expect(toplevel(text, { input: 'one\ntwo\n' })).toEqual({
    status: 3,
    stdout:
      'val a : string = "one"\none\nbuffered Exception: Failure "int_of_string".\n- : string = "two"\n',
    stderr: 'once\n',
  });
});

test('what cannot work here is refused by name, and the run goes on', () => {
  const refused = [
    'use "a.ml"',
    'mod_use "a.ml"',
    'load "str.cma"',
    'require "core"',
    'trace succ',
    'untrace_all',
    'install_printer ignore',
    'directory "+unix"',
    'cd "/"',
    'ppx "x"',
  ];
  const { stdout, stderr } = toplevel(
    `${refused.map((each) => `#${each};;\n`).join('')}#help;;\nUnix.time;;\n1;;`,
  );
  const names = refused.map((each) => each.split(' ')[0]);
  expect(
    [...stdout.matchAll(/^The directive #(\w+) is not available: /gm)].map(([, name]) => name),
  ).toEqual(names);
  expect(stdout).toMatch(/^#show /m);
  expect(stdout).not.toMatch(/^#(use|load|install_printer) /m);
  expect(stdout).toMatch(/- : int = 1\n$/);
  expect(stderr).toMatch(/Unix is not available: .* Use Sys.time/);
});

test('printing a reply allocates nothing', () => {
  const text = `let big = List.init 100 string_of_int;;
    let before = Gc.minor_words ();;
    let again = big;;
    big;;
    1 + "error";;
    #show big;;
    let after = Gc.minor_words ();;
    let first = Gc.minor_words ();;
    let second = Gc.minor_words ();;
    after -. before = second -. first;;`;
  expect(toplevel(text).stdout).toMatch(/- : bool = true\n$/);
});

test('phrases run under the collector that is asked for', () => {
  const phrases = `type t = { mutable next : t list };;
let ring () = let a = { next = [] } in a.next <- [a]; Gc.finalise_last (fun () -> print_string "freed") a;;
ring (); Gc.full_major ();;
`;
  const options = ['--collector', 'reference-counting'];
  expect(toplevel(phrases, { options }).stdout).toMatch(/\n- : unit = \(\)\n$/);
  options.push('--collector-setting', 'cycles=trial-deletion');
  expect(toplevel(phrases, { options }).stdout).toMatch(/\nfreed- : unit = \(\)\n$/);
});
