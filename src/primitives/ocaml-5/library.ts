/** The small additions of OCaml 5.3 to strings, digests and `Sys`. */
import type { Primitives } from '../../machine/primitive';
import { EMPTY_LIST, FALSE, TRUE, bool } from '../../memory/value';
import type { LibraryContext } from '../context';
import { hashString } from '../hash';
import { onPath } from '../io/file-primitives';
import { md5Primitives } from '../md5';

export const libraryPrimitives: Primitives<LibraryContext> = {
  caml_string_hash: hashString,
  caml_sys_is_regular_file: (rt, slot) =>
    bool(onPath(rt, slot, (path) => rt.fileSystem.find(path)).kind === 'file'),
  caml_ml_is_binary_mode: () => TRUE,
  caml_xdg_defaults: () => EMPTY_LIST,
  caml_process_pending_actions_with_root: (rt, value) =>
    rt.machine.pollThenReturn(rt.memory.load(value)),
  caml_md5_bytes: md5Primitives.caml_md5_string,
  // As in a runtime that was built without the library: the compiler then writes plain files.
  caml_zstd_initialize: () => FALSE,
};
