import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of the first of these that is on PATH. */
export function findCommand(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return paths.find((path) => existsSync(path));
}
