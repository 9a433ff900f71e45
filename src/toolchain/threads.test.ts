import { describe, expect, test } from 'vitest';
import { refusalOf } from '../machine/host-libraries';
import { unitsOf } from '../machine/units';
import { parseExecutable } from '../runtime';
import { compileForTest, runOcaml } from './testing';

const THREADED = `let undecided = ref []
  let lock = Mutex.create () and channel = Event.new_channel ()
  let send text = Mutex.lock lock; Event.sync (Event.send channel text); Mutex.unlock lock
  let sender = Thread.create send __MODULE__
  let () = print_string (Event.sync (Event.receive channel)); Thread.join sender`;

const executableOf = (source, options) =>
  parseExecutable(compileForTest(source, options).executable);
const ownUnits = (executable) =>
  unitsOf(executable).flatMap(({ name, isLibrary }) => (isLibrary ? [] : name));

describe.each(['4.14', '5.3'])('on %s', (ocaml) => {
  const options = { ocaml, fileName: 'thread.ml' };

  test('a program has threads, even in a file that is named after them', () => {
    expect(runOcaml(THREADED, options).stdout).toBe('My_thread');
    expect(ownUnits(executableOf(THREADED, options))).toEqual(['My_thread']);
  });

  test('Unix may be linked for Thread, but not called by the program', () => {
    const libraries = ['dllunix', 'dllthreads'];
    expect(refusalOf(executableOf(THREADED, options), libraries)).toBeNull();
    const caller = 'external pid : unit -> int = "unix_getpid" let _ = pid ()';
    expect(refusalOf(executableOf(caller, { ocaml }), libraries)).toContain('Main uses Unix');
  });

  test('so may Str', () => {
    const libraries = [ocaml === '5.3' ? 'dllcamlstrbyt' : 'dllcamlstr'];
    expect(refusalOf(executableOf(THREADED, options), libraries)).toBeNull();
    const caller = 'external search : int -> int = "re_search_forward" let _ = search 0';
    expect(refusalOf(executableOf(caller, { ocaml }), libraries)).toContain('Main uses Str');
  });
});

test('a program’s own Event and Mutex link nothing, and keep their names', () => {
  const source = 'module Event = struct let name = __MODULE__ end let () = print_string Event.name';
  const options = { fileName: 'mutex.ml' };
  expect(runOcaml(source, options).stdout).toBe('Mutex');
  expect(executableOf(source, options).primitiveNames).not.toContain('caml_thread_initialize');
});
