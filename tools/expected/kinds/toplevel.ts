/** What the real toplevel prints for each stored session, with no prompts and no banner. */
import {
  readSession,
  sessionNames,
  SESSIONS_FOLDER,
} from '../../../src/toolchain/toplevel/testing/sessions';
import type { Stored } from '../stored';

const OPTIONS = ['-noprompt', '-no-version', '-noinit', '-color', 'never'];

export function toplevelReplies(): Stored[] {
  return sessionNames().map((name) => ({
    path: `${SESSIONS_FOLDER}/${name}.expected`,
    // At the end of its input the toplevel would print an empty line, as for Ctrl+D.
    make: (ocaml) =>
      ocaml.mustSucceed('ocaml', OPTIONS, { stdin: `${readSession(name)}#quit;;\n` }).stdout,
  }));
}
