import { expect, it } from 'vitest';
import { runOcaml } from '../toolchain/testing';
import { DOMAIN_STORAGE } from './global-root-order';

const SOURCE =
  'let () = ignore (Effect.perform); ignore Effect.Deep.continue; Printf.printf "%d" (Hashtbl.length (Hashtbl.create 1)); Gc.minor ()';

// The orders are those of the addresses in the real runtime's list of global roots, as it exits.
it.each([
  ['s=256k', ['Pervasives.do_at_exit', 'Effect.Unhandled']],
  ['s=8k', ['Effect.Unhandled', 'Pervasives.do_at_exit']],
])('with %s, the named values lie where malloc puts them', (OCAMLRUNPARAM, middle) => {
  const { rt } = runOcaml(SOURCE, { ocaml: '5.3', fileName: 'e.ml', env: { OCAMLRUNPARAM } });
  expect(rt.roots.order.keys).toEqual([
    'Printexc.handle_uncaught_exception',
    DOMAIN_STORAGE,
    'Pervasives.array_bound_error',
    ...middle,
    'Effect.Continuation_already_resumed',
  ]);
});
