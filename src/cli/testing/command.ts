/** For tests: the bundled command, in a scratch folder that goes when the test file ends. */
import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { bundle } from '../../../tools/build/bundle';
import { driverArchive, ensureLibrarySync, libraryArchive } from '../../../tools/build/library';
import { CLI_ENTRY } from '../../../tools/paths';
import { RELEASES } from '../../protocol';
import { driverPath, toolchainPath } from '../../toolchain/paths';

export interface Ended {
  status: number | null;
  stdout: string;
  stderr: string;
}

export const cwd = mkdtempSync(join(tmpdir(), 'camlscope-'));
export const cli = join(cwd, 'camlscope.mjs');

beforeAll(() => {
  ensureLibrarySync();
  bundle(CLI_ENTRY, cli);
  for (const release of RELEASES) {
    cpSync(libraryArchive(true, release), join(cwd, toolchainPath(release)));
    cpSync(driverArchive(release), join(cwd, driverPath(release)));
  }
});
afterAll(() => rmSync(cwd, { recursive: true }));

function spawned(program: string, args: string[], options: SpawnSyncOptions): Ended {
  const all = { cwd, env: {}, maxBuffer: 2 ** 26, ...options, encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync(program, args, all);
  return { status, stdout, stderr };
}

export const camlscope = (args: string[], options: SpawnSyncOptions = {}): Ended =>
  spawned(process.execPath, [cli, ...args], options);

/** Runs a script in which `camlscope` is the command. */
export const shell = (script: string): Ended =>
  spawned('/bin/sh', ['-c', `camlscope() { "${process.execPath}" "${cli}" "$@"; }\n${script}`], {
    env: { PATH: process.env.PATH },
  });

export function file(name: string, content: string | Uint8Array): string {
  writeFileSync(join(cwd, name), content);
  return name;
}

export const printed = (stdout: string): Ended => ({ status: 0, stdout, stderr: '' });
