import { afterEach, describe, expect, test, vi } from 'vitest';
import { packProgram, unpackProgram, unpackToolchain } from './archives';
import { compile } from './compile';
import { applyEdits } from './pasted';
import { SOURCE_LIMIT_BYTES } from './source';
import { compileForTest, runOcaml, toolchainForTest, tryCompile } from './testing';

/** The diagnostics, each with the text that it marks. */
function diagnosed(source) {
  return tryCompile(source).diagnostics.map((each) => ({
    ...each,
    marked: each.range && source.slice(each.range.from, each.range.to),
  }));
}

describe('a program that compiles', () => {
  test('runs, and comes with the type of each span', () => {
    const source = 'let answer = 6 * 7\nlet () = Printf.printf "%d %s" answer Sys.ocaml_version';
    expect(runOcaml(source).stdout).toBe('42 4.14.1');
    expect(compileForTest(source).annot).toContain(
      '"main.ml" 1 0 4 "main.ml" 1 0 10\ntype(\n  int',
    );
  });

  test('may be empty', () => {
    expect(runOcaml('').outcome).toMatchObject({ kind: 'exit', exitCode: 0 });
  });

  test.each(['let r = ref []', 'module M = struct let table = Hashtbl.create 1 end'])(
    'may leave a type undecided, as in a toplevel: %s',
    (definition) => {
      expect(runOcaml(`${definition}\nlet () = print_string "ran"`).stdout).toBe('ran');
    },
  );

  test.each([
    ['my prog-1.ml', 'my prog-1.ml'],
    ['gc.ml', 'gc.ml'],
    ['some/folder/v1.2.ml', 'v1_2.ml'],
    ['été.ML', 'été.ml'],
    ['stdlib.ml', 'my_stdlib.ml'],
    ['Core_gc.ml', 'my_Core_gc.ml'],
    ['std_exit.ml', 'my_std_exit.ml'],
    ['-o.ml', 'main.ml'],
    ['.ml', 'main.ml'],
  ])('may be named %s', (fileName, seen) => {
    const source = 'let r = ref []\nlet () = Gc.minor (); Core_gc.major (); print_string __FILE__';
    expect(runOcaml(source, { fileName }).stdout).toBe(seen);
  });

  test('gets its warnings at their places', () => {
    const source = 'let f x =\n  match x with\n  | Some y -> y\nlet s = String.uppercase "a"';
    expect(diagnosed(source)).toMatchObject([
      {
        severity: 'warning',
        marked: 'match x with\n  | Some y -> y',
        message:
          'Warning 8 [partial-match]: this pattern-matching is not exhaustive.\n' +
          'Here is an example of a case that is not matched:\nNone',
      },
      { severity: 'warning', marked: 'String.uppercase' },
    ]);
  });

  test('survives being packed', () => {
    const program = compileForTest('let s = "é"', { fileName: 'my prog.ml' });
    expect(unpackProgram(packProgram(program))).toEqual(program);
    expect(() => unpackToolchain(packProgram(program).subarray(0, 99))).toThrow('damaged');
  });
});

describe('an error', () => {
  test.each(['\n', '\r\n', '\r'])('is marked after accents and emoji, with line ends %j', (end) => {
    const source = `\uFEFF(* é *)${end}let s = "é😀" ^ 12 ^ "x"${end}`;
    expect(diagnosed(source)).toMatchObject([
      { severity: 'error', marked: '12', message: expect.stringContaining('has type int') },
    ]);
  });

  test('keeps the second place that it mentions', () => {
    expect(diagnosed('let h = (1 +\n2')).toMatchObject([
      { message: expect.stringMatching(/^Error: Syntax error: '\)' expected\n.*\n.*unmatched$/) },
    ]);
  });

  test('has no place if a line directive puts it in another file', () => {
    expect(diagnosed('# 40 "other.ml"\nlet x = y')).toMatchObject([{ range: null }]);
  });

  test.each([
    ['let t = Unix.time ()', 'Sys.time'],
    ['let () = Runtime_events.start ()', 'Runtime_events is not available'],
    ['let () = Dynlink.loadfile "a"', 'Dynlink is not available'],
    ['let d = Domain.spawn ignore', 'OCaml 5'],
    ['open Effect.Deep', 'OCaml 5'],
    ['open Core', 'Core_gc'],
    ['type t = A\ntype t = B', 'Rename'],
    ['let café = 1', 'ASCII'],
  ])('in %j comes with a hint', (source, words) => {
    const [error, ...others] = diagnosed(source);
    expect(error.hint).toContain(words);
    expect(error.message).not.toContain('Did you mean');
    expect(others).toEqual([]);
  });

  test.each([
    ['# let x = "a";;\nval x : string = "a"\n# print_string x;;\na- : unit = ()\n', 'prompts'],
    ['#use "topfind";;\nlet () = print_string "a"', 'Directives'],
    ['let () = print_string “a”', 'curly quotes'],
    ['let\u00a0() = print_string "a"', 'non-breaking'],
    ["let () = print_char (Char.chr (Char.code 'é' - 136))", 'one byte'],
  ])('in %j comes with a fix that works', (source, cause) => {
    const [{ hint, fix }] = diagnosed(source);
    expect(hint).toContain(cause);
    expect(runOcaml(applyEdits(source, fix.edits)).stdout).toBe('a');
  });

  test('of an ordinary kind gets no advice', () => {
    const [error] = diagnosed('(* “quoted” *) let x = List.lenght []');
    expect(error).toMatchObject({ message: expect.stringContaining('Did you mean length?') });
    expect(error.hint).toBeUndefined();
  });
});

describe('limits', () => {
  afterEach(() => vi.restoreAllMocks());
  const ofSize = (bytes) => `(*é${' '.repeat(bytes - 6)}*)`;

  test('source may take 1 MB and no more', () => {
    expect(tryCompile(ofSize(SOURCE_LIMIT_BYTES)).ok).toBe(true);
    expect(diagnosed(ofSize(SOURCE_LIMIT_BYTES + 1))).toMatchObject([
      { message: expect.stringContaining('1,048,577 bytes long, and the limit is 1 MB') },
    ]);
  });

  test.each([
    [29_999, []],
    [30_001, [{ message: 'Error: Compiling was stopped at the limit of 30 seconds.' }]],
  ])('compiling that takes %i ms', async (elapsedMs, diagnostics) => {
    const toolchain = toolchainForTest();
    vi.spyOn(performance, 'now').mockReturnValueOnce(0).mockReturnValue(elapsedMs);
    expect((await compile('let x = 1', { toolchain })).diagnostics).toMatchObject(diagnostics);
  });

  test('a compilation that would take years can be stopped', async () => {
    const doubling = Array.from({ length: 7 }, (_, i) => `let f${i + 1} x = f${i} (f${i} x)`);
    const source = ['let f0 x = (x, x)', ...doubling].join('\n');
    const options = { toolchain: toolchainForTest(), signal: AbortSignal.timeout(50) };
    await expect(compile(source, options)).rejects.toMatchObject({ name: 'TimeoutError' });
  });
});
