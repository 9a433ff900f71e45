import { expect, test } from 'vitest';
import { runOcaml } from '../../toolchain/testing';
import { expectSameAsOcamlrun } from '../testing/expected';

test('every kind and layout gives the results and allocations of ocamlrun', () => {
  expectSameAsOcamlrun(new URL('testing/bigarrays', import.meta.url));
});

const prelude = `open Bigarray let make n = Array1.init char c_layout n (fun _ -> 'x') `;

test('a sub-array keeps all the storage of its dead parent, and nothing else is kept', () => {
  const { stdout, rt } = runOcaml(`${prelude}
    let part = Array1.sub (make 1000) 10 5
    let () = ignore (Array1.sub (make 300) 0 1); Gc.compact (); print_char part.{4}`);
  expect(stdout).toBe('x');
  expect(rt.bigarrays.totalBytes).toBe(1000);
  expect(rt.bigarrays.allocations()).toMatchObject([{ references: 1 }]);
});

test('dead bigarrays are freed in time to stay within the memory limit', () => {
  const source = `${prelude}
    let () = for _ = 1 to 200 do ignore (Array1.create char c_layout 1_000_000) done`;
  expect(runOcaml(source, { memoryLimitBytes: 32 * 2 ** 20 }).outcome.kind).toBe('exit');
});

test('a bigarray beyond the memory limit raises Out_of_memory', () => {
  const source = `${prelude} let _ = try ignore (make (1 lsl 31)) with Out_of_memory -> exit 7`;
  expect(runOcaml(source).outcome.exitCode).toBe(7);
});

test('marshalled data that is cut short takes no storage', () => {
  const { stdout, rt } = runOcaml(`${prelude}
    let data = Marshal.to_bytes (make 4) []
    let () =
      Bytes.set_uint16_be data (Bytes.length data - 6) 5000;
      (try ignore (Marshal.from_bytes data 0) with Failure _ -> print_string "refused");
      Gc.full_major ()`);
  expect(stdout).toBe('refused');
  expect(rt.bigarrays.totalBytes).toBe(0);
});

test('using a string as a bigarray ends the run with a message', () => {
  const { outcome } = runOcaml(
    `${prelude} let () = Array1.fill (Obj.magic (String.make 64 'z')) 0`,
  );
  expect(outcome).toMatchObject({ kind: 'crash', message: expect.stringContaining('bigarray') });
});
