/** The licences of the packages whose code is in a bundle. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const LICENCES_FILE = 'licences.txt';

const PACKAGE_FOLDER = /^[^\0]*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/;

function notice(folder: string): string {
  const manifest = readFileSync(join(folder, 'package.json'), 'utf8');
  const { name, version, license } = JSON.parse(manifest) as Record<string, string>;
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`== ${name} ${version} (${license}) ==`, ...texts].join('\n\n');
}

export function licenceNotices(modulePaths: Iterable<string>): string {
  const folders = new Set([...modulePaths].flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []));
  const opening =
    "Camlscope is under the MIT licence, and includes the packages below. For OCaml's compilers and\n" +
    'libraries, see toolchain/README.txt.';
  return `${[opening, ...[...folders].sort().map(notice)].join('\n\n\n')}\n`;
}
