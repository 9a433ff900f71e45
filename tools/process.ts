/** Child processes, for the tools. */
import { spawn } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface RunOptions {
  cwd?: string;
  /** The whole environment. By default, this process's. */
  env?: NodeJS.ProcessEnv;
  timeoutSeconds?: number;
}

export interface Finished {
  /** The exit code, the name of a signal, or `timeout`. */
  status: number | string;
  /** Standard output and error in the order written, one character per byte. */
  output: string;
}

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'camlscope-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function run([command, ...args]: string[], options: RunOptions = {}): Promise<Finished> {
  const { cwd, env, timeoutSeconds = 1800 } = options;
  return inScratchFolder(async (folder) => {
    // One file for both streams keeps their order, which two pipes would lose.
    const path = join(folder, 'output');
    const file = openSync(path, 'a');
    const status = await new Promise<Finished['status']>((resolve, reject) => {
      const timeout = timeoutSeconds * 1000;
      const child = spawn(command, args, { cwd, env, timeout, stdio: ['ignore', file, file] });
      child.on('error', (error) => reject(new Error(`Cannot run ${command}: ${error.message}`)));
      child.on('exit', (code, signal) => resolve(child.killed ? 'timeout' : (code ?? signal!)));
    }).finally(() => closeSync(file));
    return { status, output: readFileSync(path, 'latin1') };
  });
}

export async function mustRun(command: string[], options: RunOptions = {}): Promise<string> {
  const { status, output } = await run(command, options);
  if (status === 0) return output;
  const tail = output.split('\n').slice(-25).join('\n');
  throw new Error(`${command.join(' ')} ended with status ${status}:\n${tail}`);
}

/** Works through `items`, `jobs` at a time. */
export async function forEachInParallel<T>(
  items: readonly T[],
  jobs: number,
  work: (item: T) => Promise<void>,
): Promise<void> {
  const queue = items.values();
  const drain = async (): Promise<void> => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: jobs }, drain));
}
