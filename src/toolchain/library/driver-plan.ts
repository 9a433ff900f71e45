/** What to compile to get the toplevel's driver, read from the `ocaml` package and from our source. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReleaseName } from '../../runtime';
import type { Files } from '../ocamlc';

export interface DriverPlan {
  /** The interfaces of modules that `boot/ocamlc` holds, by path, each after those that it needs. */
  interfaces: Files;
  /** The parts of the real toplevel that the driver uses, and then ours, in the order of linking. */
  sources: Files;
}

export const COMPILER_FOLDERS = [
  'utils',
  'parsing',
  'typing',
  'lambda',
  'bytecomp',
  'driver',
  'file_formats',
];

/** `topeval.ml` is ours. */
const TOPLEVEL_MODULES: Record<ReleaseName, string[]> = {
  '4.14': ['genprintval', 'topcommon', 'topeval', 'toploop', 'topdirs'],
  '5.3': ['genprintval', 'topcommon', 'topeval', 'toploop', 'topprinters', 'topdirs'],
};
const OUR_MODULES = [
  'host',
  'watched',
  'release',
  'phrases',
  'items',
  'program',
  'replies',
  'directives',
  'session',
];

/** The package's Makefile makes these from Menhir's files. A checksum covers every position. */
const GENERATED: Record<string, [from: string, edit: (text: string) => string] | undefined> = {
  'parsing/parser.mli': [
    'boot/menhir/parser.mli',
    (text) => text.replaceAll('MenhirLib', 'Camlinternal$&'),
  ],
  'parsing/camlinternalMenhirLib.mli': [
    'boot/menhir/menhirLib.mli',
    (text) => `[@@@ocaml.warning "-67"]\n${text}`,
  ],
};

export function planDriver(
  release: ReleaseName,
  packageFolder: string,
  driverFolder: string,
): DriverPlan {
  const inPackage = (path: string): string => join(packageFolder, GENERATED[path]?.[0] ?? path);
  const sources = new Map<string, Buffer>();
  for (const name of TOPLEVEL_MODULES[release].flatMap((each) => [`${each}.mli`, `${each}.ml`])) {
    const ours = join(driverFolder, name);
    sources.set(name, readFileSync(existsSync(ours) ? ours : inPackage(`toplevel/${name}`)));
  }
  for (const name of OUR_MODULES) {
    sources.set(
      `${name}.ml`,
      readFileSync(join(driverFolder, name === 'release' ? release : '', `${name}.ml`)),
    );
  }

  const rules = readFileSync(inPackage('.depend'), 'latin1').replaceAll('\\\n', ' ').split('\n');
  const interfaces = new Map<string, Buffer>();
  const add = (stem: string): void => {
    const path = [`${stem}.mli`, `${stem}.ml`].find((each) => existsSync(inPackage(each)));
    if (path === undefined || interfaces.has(path)) return;
    const target = `${stem}.${path.endsWith('.mli') ? 'cmi' : 'cmo'} :`;
    const needs = rules.find((rule) => rule.startsWith(target))?.slice(target.length) ?? '';
    for (const [, needed] of needs.matchAll(/(\S+)\.cm[io]\b/g)) add(needed);
    const text = readFileSync(inPackage(path), 'latin1');
    interfaces.set(path, Buffer.from(GENERATED[path]?.[1](text) ?? text, 'latin1'));
  };
  const mentioned = [...sources.values()].join('\n').match(/\b[A-Z]\w+(?=\.)|(?<=open )[A-Z]\w+/g)!;
  for (const name of new Set(mentioned)) {
    for (const folder of COMPILER_FOLDERS)
      add(`${folder}/${name[0].toLowerCase()}${name.slice(1)}`);
  }
  return { interfaces, sources };
}
