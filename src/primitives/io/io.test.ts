import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runOcaml } from '../../toolchain/testing';

const read = (name) => readFileSync(new URL(`testing/${name}`, import.meta.url), 'utf8');
const bytes = (text) => new TextEncoder().encode(text);
const text = (content) => new TextDecoder().decode(content);

// Each `.expected` file is what ocamlrun prints on Linux: standard output, then standard error.
test.each(['channels', 'files', 'process'])('%s.ml prints what it does on ocamlrun', (name) => {
  const { stdout, stderr, outcome } = runOcaml(read(`${name}.ml`), {
    argv: ['main', 'one', 'é'],
    env: { GREETING: 'héllo' },
    stdin: 'first\nsecond',
    checkHeap: true,
  });
  expect(stdout + stderr).toBe(read(`${name}.expected`));
  expect(outcome).toMatchObject({ kind: 'exit', exitCode: 0 });
});

describe('files from the host', () => {
  test('can be changed by the program, while the host keeps its own bytes', () => {
    const supplied = bytes('before');
    const { stdout, rt } = runOcaml(
      `let () =
         print_string (Sys.getcwd () ^ " " ^ (Sys.readdir "/data").(0));
         let oc = open_out_gen [ Open_wronly ] 0 "../data/é.txt" in
         output_string oc "AF";
         close_out oc`,
      { files: new Map([['/data/é.txt', supplied]]) },
    );
    expect(stdout).toBe('/home é.txt');
    expect(text(rt.fileSystem.readFile('/data/é.txt'))).toBe('AFfore');
    expect(text(supplied)).toBe('before');
    expect(rt.fileSystem.readFile('/data')).toBeUndefined();
  });

  test('are the only ones there are', () => {
    const source = `let () = print_string (string_of_bool (Sys.file_exists "/etc/passwd"))`;
    expect(runOcaml(source).stdout).toBe('false');
  });
});

describe('the memory limit', () => {
  const memoryLimitBytes = 16 * 2 ** 20;

  test.each([
    [
      'one file',
      'let oc = open_out "f" in while true do output_string oc (String.make 999 c) done',
    ],
    ['a far seek', 'let oc = open_out "f" in seek_out oc (1 lsl 50); output_char oc c; flush oc'],
    ['empty files', 'for i = 1 to max_int do close_out (open_out (string_of_int i)) done'],
  ])('stops %s with Out_of_memory', (_, body) => {
    const source = `let c = 'x' let () = try ${body} with Out_of_memory -> exit 7`;
    const quietExit = 'external exit : int -> unit = "caml_sys_exit"';
    expect(runOcaml(`${quietExit} ${source}`, { memoryLimitBytes }).outcome.exitCode).toBe(7);
  });

  test('is not used up by files that have been removed', () => {
    const source = `
      let () =
        let megabyte = String.make (1 lsl 20) 'x' in
        for _ = 1 to 40 do
          Out_channel.with_open_bin "f" (fun oc -> output_string oc megabyte; Sys.remove "f")
        done`;
    expect(runOcaml(source, { memoryLimitBytes }).outcome.exitCode).toBe(0);
  });
});

test('the clock and the random seeds advance, and are the same on every run', () => {
  const source = `
    let draw () = Random.self_init (); Random.bits ()
    let () =
      let start = Sys.time () and first = draw () in
      Printf.printf "%b %b %h %d" (Sys.time () > start) (draw () <> first) (Sys.time ()) first`;
  const { stdout } = runOcaml(source);
  expect(stdout).toMatch(/^true true /);
  expect(runOcaml(source).stdout).toBe(stdout);
});

test('Sys.command raises an exception that names its primitive', () => {
  const source = `let () = try exit (Sys.command "true") with e -> print_string (Printexc.to_string e)`;
  expect(runOcaml(source).stdout).toContain('caml_sys_system_command');
});
