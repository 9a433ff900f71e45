import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileForTest } from '../toolchain/testing';
import { file, shell } from './testing/command';

const read = (name) => readFileSync(new URL(`testing/${name}`, import.meta.url), 'utf8');
// Other systems have no /dev/full, and other words for their errors.
const onLinux = test.runIf(process.platform === 'linux');

onLinux.each(['4.14', '5.3'])('a program’s streams fail as they do on OCaml %s', (ocaml) => {
  file('main', compileForTest(read('streams.ml'), { ocaml }).executable);
  const { stdout } = shell(`main() { camlscope run main "$@"; }\n${read('streams.sh')}`);
  expect(stdout).toBe(read(`streams-${ocaml}.expected`));
});

onLinux('a phrase catches the failure of its input, and of its output', () => {
  file(
    'p.txt',
    `try read_line () with Sys_error m -> m;;
    try prerr_endline "a"; "" with Sys_error m -> m;;`,
  );
  expect(shell('camlscope run --toplevel p.txt </ 2>/dev/full').stdout).toBe(
    '- : string = "Is a directory"\n- : string = "No space left on device"\n',
  );
});

onLinux('the command’s own output says why it cannot be written', () => {
  expect(shell('camlscope --version >/dev/full')).toMatchObject({
    status: 2,
    stderr: 'camlscope: Cannot write the output: no space left on device.\n',
  });
});

// The command starts only when the pipe has lost its reader.
test.each(['--help', '--version', 'mark --help', 'run missing.ml 2>&1'])(
  '%s ends quietly on a closed pipe',
  (words) => {
    const closed = `(trap '' PIPE; while echo; do :; done) 2>/dev/null`;
    expect(shell(`{ ${closed}; camlscope ${words}; echo $? >&2; } | true`).stderr).toBe('141\n');
  },
);
