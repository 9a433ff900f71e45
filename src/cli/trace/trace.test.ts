import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { spansIn } from '../../testing/read-trace';
import { compileForTest } from '../../toolchain/testing';
import { camlscope, cli, cwd, file, printed, shell } from '../testing/command';

const SOURCE = `
  let () = for i = 1 to int_of_string Sys.argv.(1) do ignore (Sys.opaque_identity (ref i)); Gc.minor () done
  let for_ever () = print_endline "ready"; while true do () done
  let () = match Sys.argv.(2) with
    | "raise" -> raise Exit
    | "crash" -> Gc.finalise_last (Obj.magic 0) (ref (Sys.opaque_identity 0)); Gc.full_major ()
    | "print" -> while true do print_endline "y" done
    | "spin" -> Gc.finalise_last for_ever (ref (Sys.opaque_identity 0)); Gc.full_major ()
    | "read" -> print_endline "ready"; ignore (read_line ())
    | _ -> ()`;

const read = (name) => readFileSync(join(cwd, name), 'utf8');
const program = (ocaml = '4.14') => file('main', compileForTest(SOURCE, { ocaml }).executable);

async function expectWhole(trace, calls) {
  const spans = await spansIn(trace);
  expect(spans.filter(({ name }) => /^explicit.gc_minor$/.test(name))).toHaveLength(calls);
  expect(trace.split('"ph":"E"')).toHaveLength(spans.length + 1);
}

describe('the trace is whole', () => {
  test.each([
    ['4.14', 'raise', 2],
    ['5.3', 'crash', 139],
  ])('on %s after a %s', async (ocaml, ending, status) => {
    expect(camlscope(['run', '--trace', 't.json', program(ocaml), '900', ending]).status).toBe(
      status,
    );
    await expectWhole(read('t.json'), 900);
  });

  test('after a closed pipe', async () => {
    const script = `{ camlscope run --trace t.json ${program()} 7 print; echo $? >&2; } | head -n 1`;
    expect(shell(script)).toEqual({ status: 0, stdout: 'y\n', stderr: '141\n' });
    await expectWhole(read('t.json'), 7);
  });

  test.each([
    ['SIGINT', '4.14', 'spin'],
    ['SIGINT', '5.3', 'read'],
    ['SIGTERM', '5.3', 'spin'],
  ])('after %s on %s, in the middle of a %s', async (signal, ocaml, ending) => {
    const args = [cli, 'run', '--trace', 't.json', program(ocaml), '5', ending];
    const child = spawn(process.execPath, args, { cwd, env: {} });
    await once(child.stdout, 'data');
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    await expectWhole(read('t.json'), 5);
  });

  test('past a million events, in a JavaScript heap that could not hold them', () => {
    const env = { NODE_OPTIONS: '--max-old-space-size=48' };
    expect(camlscope(['run', '--trace', 't.json', program(), '80000', ''], { env })).toEqual(
      printed(''),
    );
    const { traceEvents, otherData } = JSON.parse(read('t.json'));
    expect(traceEvents.length).toBeGreaterThan(1_000_000);
    expect(traceEvents.filter(({ name }) => name === 'explicit/gc_minor')).toHaveLength(160_000);
    expect(otherData.truncated).toBe(false);
  });

  test('and has only the last run of phrases that had to be run again', async () => {
    const phrases = file(
      'p.txt',
      'Gc.minor ();;\nlet x : int = raise Exit;;\nGc.minor ();;\nlet y = 1 / 0;;',
    );
    expect(camlscope(['run', '--toplevel', '--trace', 't.json', phrases]).status).toBe(0);
    await expectWhole(read('t.json'), 2);
  });
});

test.runIf(process.platform === 'linux')('a trace that cannot be written is reported', () => {
  expect(
    camlscope(['run', '--trace', '/dev/full', program(), '1', 'read'], { input: 'x' }),
  ).toEqual({
    status: 2,
    stdout: 'ready\n',
    stderr: 'camlscope: Cannot write /dev/full: no space left on device.\n',
  });
});

describe('a refused command', () => {
  test.each([
    ['--ocaml 5.3 main', 'cannot run on 5.3'],
    ['--toplevel main', '--toplevel reads source'],
    ['--collector-setting a=b main', 'no setting'],
    ['bad.ml', 'Syntax error'],
  ])('%s creates no trace', (words, reason) => {
    program();
    file('bad.ml', 'let');
    const { status, stderr } = camlscope(['run', '--trace', 'new.json', ...words.split(' ')]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
    expect(existsSync(join(cwd, 'new.json'))).toBe(false);
  });

  test.each([
    ['--trace kept ./kept', 'kept is the program itself'],
    ['--trace kept - <kept', 'kept is standard input'],
    ['--trace nowhere/t.json kept', 'Cannot write nowhere/t.json: no such file or directory.'],
  ])('%s empties nothing', (words, reason) => {
    const { executable } = compileForTest(SOURCE);
    file('kept', executable);
    expect(shell(`camlscope run ${words}`)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(`camlscope: ${reason}`),
    });
    expect(readFileSync(join(cwd, 'kept'))).toHaveLength(executable.length);
  });
});
