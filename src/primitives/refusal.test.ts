import { expect, test } from 'vitest';
import { parseExecutable, Runtime } from '../runtime';
import { ocaml4 } from '../collectors/ocaml-4/collector';
import { compileForTest } from '../toolchain/testing';

/** Runs a call of the named primitive, which the compiler would not link. */
function messageFor(ocaml, name) {
  const compiled = parseExecutable(compileForTest('let _ = Sys.getcwd ()', { ocaml }).executable);
  const primitiveNames = compiled.primitiveNames.map((it) =>
    it === 'caml_sys_getcwd' ? name : it,
  );
  const executable = Object.freeze({ ...compiled, primitiveNames });
  const host = { write() {} };
  return new Runtime({ collector: ocaml4, executable, argv: ['main'], host }).runToEnd().message;
}

test.each([
  ['4.14', 'unix_fork', /unix_fork .* the Unix library/],
  ['5.3', 'caml_unix_fork', /caml_unix_fork .* the Unix library/],
  ['5.3', 'caml_ml_runtime_events_start', /the Runtime_events library/],
  ['5.3', 'caml_obj_truncate', /caml_obj_truncate is not available in Camlscope"/],
])('%s refuses %s by name', (ocaml, name, message) => {
  expect(messageFor(ocaml, name)).toMatch(message);
});
