import { NoWebAssembly } from '../machine/engine/wasm/host';
import { CommandError } from './arguments';
import { FAILURE, complain } from './streams';

/** What the user can put right is told in a line, and with no stack trace. */
export async function reportingFailure(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof CommandError || error instanceof NoWebAssembly)) throw error;
    complain(error.message);
    process.exitCode = FAILURE;
  }
}
