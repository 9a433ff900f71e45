import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { JobRunner } from '../../src/toolchain/library/job';
import { bootCompiler } from '../paths';
import { inScratchFolder, mustRun } from '../process';
import { referenceRuntime } from './reference';

export const runJobOnReference: JobRunner = ({ tool, release = '4.14', args, inputs, outputs }) =>
  inScratchFolder(async (cwd) => {
    for (const [name, bytes] of inputs) writeFileSync(join(cwd, name), bytes);
    if (tool) writeFileSync(join(cwd, 'tool'), tool);
    // Debug information records the working folder, which on our runtime is always the same.
    const env = { BUILD_PATH_PREFIX_MAP: `/home=${realpathSync(cwd)}` };
    const command = [
      referenceRuntime(true, release),
      tool ? './tool' : bootCompiler(release),
      ...args,
    ];
    const log = await mustRun(command, { cwd, env });
    return { log, files: new Map(outputs.map((name) => [name, readFileSync(join(cwd, name))])) };
  });
