/**
 * The sessions in this folder, each with what the real toplevel printed for it. The folder `5.3`
 * has that release's replies to them, and the sessions that only it can run.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { ReleaseName } from '../../../runtime';

export const SESSIONS_FOLDER = 'src/toolchain/toplevel/testing';

const FOLDERS: Record<ReleaseName, string> = { '4.14': '', '5.3': '5.3/' };

const here = (path: string): URL => new URL(`./${path}`, import.meta.url);

export const sessionNames = (release: ReleaseName = '4.14'): string[] =>
  [...new Set(['', FOLDERS[release]])]
    .flatMap((folder) => readdirSync(here(folder)))
    .filter((file) => file.endsWith('.ml'))
    .map((file) => file.slice(0, -'.ml'.length));

export function readSession(name: string): string {
  const paths = Object.values(FOLDERS).map((folder) => here(`${folder}${name}.ml`));
  return readFileSync(paths.find(existsSync)!, 'utf8');
}

export const repliesFile = (name: string, release: ReleaseName): string =>
  `${FOLDERS[release]}${name}.expected`;

export const realReplies = (name: string, release: ReleaseName = '4.14'): string =>
  readFileSync(here(repliesFile(name, release)), 'utf8');
