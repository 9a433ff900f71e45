/** What the real toplevel prints for each stored session, with no prompts and no banner. */
import {
  readSession,
  repliesFile,
  sessionNames,
  SESSIONS_FOLDER,
} from '../../../src/toolchain/toplevel/testing/sessions';
import type { Stored } from '../stored';

const OPTIONS = ['-noprompt', '-no-version', '-noinit', '-color', 'never'];

export function toplevelReplies(): Stored[] {
  return (['4.14', '5.3'] as const).flatMap((release) =>
    sessionNames(release).map((name): Stored => ({
      path: `${SESSIONS_FOLDER}/${repliesFile(name, release)}`,
      release,
      // At the end of its input the toplevel would print an empty line, as for Ctrl+D.
      make: (ocaml) =>
        ocaml.mustSucceed('ocaml', OPTIONS, { stdin: `${readSession(name)}#quit;;\n` }).stdout,
    })),
  );
}
