/** The small additions of OCaml 5.3 to strings, digests, `Marshal`, `Parsing` and `Sys`. */
import type { Primitives } from '../../machine/primitive';
import { Fixed } from '../../memory/layout';
import { EMPTY_LIST, FALSE, bool } from '../../memory/value';
import type { LibraryContext } from '../context';
import { hashString } from '../hash';
import { onPath } from '../io/file-primitives';
import { marshalPrimitives } from '../marshal';
import { md5Primitives } from '../md5';
import { leavingRuntime } from './polling';

export const libraryPrimitives: Primitives<LibraryContext> = {
  caml_string_hash: hashString,
  caml_md5_bytes: md5Primitives.caml_md5_string,
  caml_input_value_to_outside_heap: marshalPrimitives.caml_input_value,
  // As in a runtime that was built without the library: the compiler then writes plain files.
  caml_zstd_initialize: () => FALSE,
  caml_xdg_defaults: () => EMPTY_LIST,

  caml_sys_is_regular_file: leavingRuntime((rt, slot) =>
    bool(onPath(rt, slot, (path) => rt.fileSystem.find(path)).kind === 'file'),
  ),

  caml_process_pending_actions_with_root: ({ machine, memory }, value) =>
    machine.mustPollFirst() ? machine.pollThenRetry() : memory.returnWord(value),

  /** A program cannot turn off a trace that `OCAMLRUNPARAM` has asked for. */
  caml_set_parser_trace({ memory, parameters }, flag) {
    const wasOn = memory.load(Fixed.ParserTrace) !== 0;
    const isOn = parameters.parserTrace !== 0 || memory.load(flag) !== FALSE;
    memory.store(Fixed.ParserTrace, Number(isOn));
    return bool(wasOn);
  },
};
