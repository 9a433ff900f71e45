import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileOnReference, ensureReference, referenceRuntime } from '../conformance/reference';
import { inScratchFolder } from '../process';
import { capture, type Printed, type ProgramOptions } from './real-ocaml';

/**
 * As `RealOcaml.runProgram`, for what a packaged runtime cannot give. This is the real runtime as
 * the conformance run builds it, with the placement of its chunks pinned.
 */
export async function runOnReference(
  source: string,
  options: ProgramOptions & { nakedPointers?: boolean } = {},
): Promise<Printed> {
  await ensureReference();
  const executable = await compileOnReference('main.ml', source);
  return inScratchFolder(async (cwd) => {
    copyFileSync(executable, join(cwd, 'main'));
    const command = [referenceRuntime(options.nakedPointers), 'main', ...(options.args ?? [])];
    return capture(command, { ...options, cwd });
  });
}
