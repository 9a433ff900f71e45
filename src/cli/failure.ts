import { CommandError } from './arguments';

/** As `ocamlrun` and `ocamlc` exit when they cannot do as asked. */
const FAILURE = 2;

/** What the user can put right is told in a line, and with no stack trace. */
export async function reportingFailure(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    console.error(`camlscope: ${error.message}`);
    process.exitCode = FAILURE;
  }
}
