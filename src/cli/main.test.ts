import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { compileForTest } from '../toolchain/testing';
import { camlscope, cwd, file, printed } from './testing/command';

const executable = (source) => file('./a.out', compileForTest(source).executable);

test('--version and --help', () => {
  expect(camlscope(['--version'])).toEqual(printed(`${version}\n`));
  expect(camlscope(['--help'])).toEqual(printed(expect.stringContaining('--no-naked-pointers')));
});

describe('an executable', () => {
  test('has its arguments, its three streams and its exit code', () => {
    const program = executable(`
      let () = Array.iter (Printf.printf "[%s]") Sys.argv; print_string Sys.executable_name
      let () = prerr_string (String.uppercase_ascii (In_channel.input_all stdin)); exit 259`);
    const input = 'line\n'.repeat(50_000);
    expect(camlscope(['run', program, '--help', 'é b', ''], { input })).toEqual({
      status: 3,
      stdout: '[./a.out][--help][é b][]./a.out',
      stderr: input.toUpperCase(),
    });
  });

  test('sees OCAMLRUNPARAM, and nothing else of the host', () => {
    const program = executable(`let () = Printf.printf "%d %b %b" (Gc.get ()).space_overhead
      (Sys.getenv_opt "HOME" = None) (Sys.file_exists "note.txt")`);
    file('note.txt', 'on the host');
    const env = { OCAMLRUNPARAM: 'o=33', HOME: cwd };
    expect(camlscope(['run', program], { env })).toEqual(printed('33 true false'));
  });

  test('gets a new random seed each time, unless it is to be repeatable', () => {
    const program = executable(
      'let () = Random.self_init (); print_string (Int64.to_string (Random.int64 Int64.max_int))',
    );
    expect(camlscope(['run', program]).stdout).not.toBe(camlscope(['run', program]).stdout);
    const repeatable = () => camlscope(['run', '--repeatable', program]);
    expect(repeatable()).toEqual(printed(repeatable().stdout));
  });

  test('runs at the scale and in the pointer mode asked for', () => {
    const program = executable(`let () = Printf.printf "%b %d"
      ((Gc.get ()).minor_heap_size < 4096) (Obj.reachable_words (Obj.repr [||]))`);
    expect(camlscope(['run', program])).toEqual(printed('false 0'));
    expect(camlscope(['run', '--no-naked-pointers', program])).toEqual(printed('false 1'));
    const checked = ['--scale', 'classroom', '--check-heap'];
    expect(camlscope(['run', ...checked, program])).toEqual(printed('true 0'));
  });

  test('collects at every allocation under --stress', () => {
    const program = executable(`
      let () = for i = 1 to 100 do ignore (Sys.opaque_identity (ref i)) done
      let () = Printf.printf "%b" ((Gc.quick_stat ()).minor_collections >= 100)`);
    expect(camlscope(['run', program])).toEqual(printed('false'));
    expect(camlscope(['run', '--stress', program])).toEqual(printed('true'));
  });

  test('may take 64 MB and no more', () => {
    const bytes = compileForTest('let () = print_string "ran"').executable;
    const padded = (size) => file('big', Buffer.concat([Buffer.alloc(size - bytes.length), bytes]));
    expect(camlscope(['run', padded(64 * 2 ** 20)])).toEqual(printed('ran'));
    expect(camlscope(['run', padded(64 * 2 ** 20 + 1)])).toMatchObject({
      status: 2,
      stderr: 'camlscope: big is over the limit of 64 MB for an executable.\n',
    });
  });

  test('may take 1.5 GB of memory and no more', () => {
    const program = executable(`
      let megabytes = int_of_string Sys.argv.(1)
      let _ = Bigarray.(Array1.create char c_layout (megabytes lsl 20))`);
    expect(camlscope(['run', program, '1520'])).toEqual(printed(''));
    expect(camlscope(['run', program, '1537'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/exception Out_of_memory\ncamlscope: .*(1\.5 GB|1,?536 MB)/),
    });
  });

  test('is told to have crashed where ocamlrun would', () => {
    const { status, stderr } = camlscope([
      'run',
      executable('let () = (Obj.magic 0 : unit -> unit) ()'),
    ]);
    expect(status).toBeGreaterThan(128);
    expect(stderr).toMatch(/^camlscope: .+\n$/);
  });
});

describe('a source file', () => {
  test('runs however it was saved and named', () => {
    const source = '\uFEFFlet () = print_string "é\r\n"; print_string Sys.argv.(0)\r\n';
    const name = file('my prog-1.ml', Buffer.from(source, 'utf16le'));
    expect(camlscope(['run', name])).toEqual(printed('é\nmy prog-1.ml'));
  });

  test('has a backtrace that reaches into the library', () => {
    const name = file('fails.ml', 'let () = print_int (List.hd [])\n');
    expect(camlscope(['run', name], { env: { OCAMLRUNPARAM: 'b' } })).toEqual({
      status: 2,
      stdout: '',
      stderr: [
        'Fatal error: exception Failure("hd")',
        'Raised at Stdlib.failwith in file "stdlib.ml", line 29, characters 17-33',
        'Called from Fails in file "fails.ml", line 1, characters 19-31\n',
      ].join('\n'),
    });
  });

  test('has its error marked under the right characters', () => {
    expect(camlscope(['run', file('bad.ml', '\nlet s = "é😀" ^ 12\n')])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(
        [
          'File "bad.ml", line 2, characters 15-17:',
          '2 | let s = "é😀" ^ 12',
          '                    ^^',
          'Error: This expression has type int',
        ].join('\n'),
      ),
    });
  });

  test('shows warnings only when asked, since standard error is the program’s', () => {
    const name = file('partial.ml', 'let f (Some x) = x');
    expect(camlscope(['run', name])).toEqual(printed(''));
    expect(camlscope(['run', '--warnings', name]).stderr).toContain('Warning 8');
  });

  test('pasted from a toplevel gets the cause and the fix', () => {
    const { stderr } = camlscope(['run', file('pasted.ml', '# 1 + 2;;\n- : int = 3\n')]);
    expect(stderr).toMatch(/Hint: .*toplevel session.*\nFix: Remove the prompts and replies\.\n$/);
  });
});

describe.each(['4.14', '5.3'])('on %s, run - reads from standard input', (ocaml) => {
  const source = 'let () = print_string (Sys.argv.(0) ^ Sys.argv.(1) ^ In_channel.input_all stdin)';
  const run = (input, ...options) =>
    camlscope(['run', '--ocaml', ocaml, ...options, '-', 'x'], { input });

  test('source', () => expect(run(source)).toEqual(printed('-x')));

  test('an executable, which is no use to --toplevel', () => {
    const { executable } = compileForTest(source, { ocaml });
    expect(run(executable)).toEqual(printed('-x'));
    expect(run(executable, '--toplevel').stderr).toBe(
      'camlscope: (stdin) is compiled, and --toplevel reads source.\n',
    );
  });

  test('phrases', () => expect(run('1 + 2;;', '--toplevel')).toEqual(printed('- : int = 3\n')));
});

test.each([
  ['let x = y', /^File "\(stdin\)", line 1, characters 8-9:/],
  ['\x7fELF\x02\x01\0\0', /^camlscope: \(stdin\): This is native code/],
])('run - says what is wrong with %j', (input, message) => {
  const { status, stderr } = camlscope(['run', '-'], { input });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each([
  ['missing.ml', 'Cannot read missing.ml: no such file or directory.'],
  ['toolchain', 'Cannot read toolchain: illegal operation on a directory.'],
  ['camlscope.mjs', 'camlscope.mjs: This is not an OCaml bytecode executable.'],
])('%s cannot be run', (name, reason) => {
  const { status, stderr } = camlscope(['run', name]);
  expect(status).toBe(2);
  expect(stderr).toContain(`camlscope: ${reason}`);
});

describe('--collector', () => {
  // Only counting, without trial deletion, keeps a dead ring.
  const PROGRAM = `type t = { mutable next : t list }
    let watch name v = Gc.finalise_last (fun () -> print_string name) v
    let ring () = let a = { next = [] } in a.next <- [a]; watch "ring " a
    let () = ring (); Gc.full_major (); print_string "end"`;

  test.each([
    [['--collector', 'ocaml'], 'ring end'],
    [['--collector', 'copying'], 'ring end'],
    [['--collector', 'reference-counting'], 'end'],
    [
      ['--collector-setting', 'cycles=trial-deletion', '--collector=reference-counting'],
      'ring end',
    ],
  ])('%j runs the program under that collector', (options, output) => {
    expect(camlscope(['run', ...options, executable(PROGRAM)])).toEqual(printed(output));
  });

  test('is explained by --help, with each collector’s settings', () => {
    expect(camlscope(['--help']).stdout).toMatch(
      /^ {2}reference-counting [^]*cycles=leak\|trial-deletion/m,
    );
  });
});

describe('the release', () => {
  const onFive = (source) => file('./five', compileForTest(source, { ocaml: '5.3' }).executable);

  test('of source is 4.14 unless --ocaml says otherwise, and an error names the flag', () => {
    const source = file('five.ml', 'let () = print_int (Domain.self () :> int)');
    expect(camlscope(['run', source])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--ocaml 5.3'),
    });
    expect(camlscope(['run', '--ocaml', '5.3', '--no-naked-pointers', source])).toEqual(
      printed('0'),
    );
  });

  test('of an executable is its own, and a deadlock ends the run', () => {
    const program = onFive(`let lock = Mutex.create ()
      let () = print_endline Sys.ocaml_version; Mutex.lock lock
      let () = Domain.join (Domain.spawn (fun () -> Mutex.lock lock))`);
    expect(camlscope(['run', '--schedule', '4294967295', program])).toEqual({
      status: 3,
      stdout: '5.3.0\n',
      stderr: expect.stringMatching(
        /Deadlock: .*domain 1 waits for a mutex that the main domain holds/,
      ),
    });
    expect(camlscope(['run', '--ocaml', '4.14', program])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('was made by OCaml 5.3, and cannot run on 4.14'),
    });
  });
});
