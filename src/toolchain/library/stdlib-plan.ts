/** What to compile to get the standard library, read from the `ocaml` package. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Step {
  /** A `.cmi` or `.cmo` file. */
  output: string;
  sourceName: string;
  source: Uint8Array;
  flags: string[];
  /** Whether the module has an `.mli` file. */
  hasSignature: boolean;
  /** For an interface, the interfaces that it mentions. */
  needs: string[];
}

export interface Plan {
  interfaces: Step[];
  /** In the order of linking. */
  implementations: Step[];
  /** The file from which the linker makes the first line of an executable. */
  header: [name: string, content: Uint8Array];
}

export const EXIT_OBJECT = 'std_exit.cmo';

const COMMON_FLAGS = ['-nostdlib', '-g', '-strict-sequence', '-strict-formats', '-w', '-a'];
/** These come before `Stdlib`, or are it, and so cannot open it. */
const FOUNDATIONS = ['camlinternalFormatBasics', 'camlinternalAtomic', 'stdlib'];

function flagsFor(name: string): string[] {
  const flags = [...COMMON_FLAGS];
  if (FOUNDATIONS.includes(name)) flags.push('-nopervasives');
  if (/^(stdlib|float|.*Labels)$/.test(name)) flags.push('-no-alias-deps');
  if (/^(float|.*Labels)$/.test(name)) flags.push('-nolabels');
  return flags;
}

const unitOf = (name: string): string =>
  /^(stdlib|std_exit|camlinternal.*)$/.test(name)
    ? name
    : `stdlib__${name[0].toUpperCase()}${name.slice(1)}`;

/** Below its marker, `module List = List` stands for the unit `Stdlib__List`. */
function qualifyAliases(text: string): string {
  const start = text.indexOf('(*MODULE_ALIASES*)');
  if (start < 0) return text;
  return text.slice(0, start) + text.slice(start).replace(/^(module +\w+ *= *)/gm, '$1Stdlib__');
}

/** Fills in what `configure` would. */
function fillInVersion(template: string, version: string): string {
  const [major, minor, patch] = version.split('.');
  const values: Record<string, string> = {
    VERSION: version,
    OCAML_DEVELOPMENT_VERSION: 'false',
    OCAML_VERSION_MAJOR: major,
    OCAML_VERSION_MINOR: minor,
    OCAML_VERSION_PATCHLEVEL: patch,
    OCAML_RELEASE_EXTRA: 'None',
  };
  return template.replace(/@([A-Z_]+)@/g, (whole, name: string) => values[name] ?? whole);
}

export const ocamlVersion = (packageFolder: string): string =>
  readFileSync(join(packageFolder, 'VERSION'), 'latin1').split(/\s/)[0];

export function planStdlib(packageFolder: string): Plan {
  const path = (name: string): string => join(packageFolder, 'stdlib', name);
  const read = (name: string): string => readFileSync(path(name), 'latin1');
  const makefileValue = (file: string, key: string): string[] => {
    const lines = read(file).replaceAll('\\\n', ' ').split('\n');
    const line = lines.find((text) => text.startsWith(key)) ?? key;
    return line.slice(key.length).match(/\S+/g) ?? [];
  };

  const step = (name: string, to: '.cmi' | '.cmo'): Step => {
    const hasSignature = existsSync(path(`${name}.mli`));
    const sourceName = to === '.cmi' && hasSignature ? `${name}.mli` : `${name}.ml`;
    const output = unitOf(name) + to;
    const text = existsSync(path(sourceName))
      ? qualifyAliases(read(sourceName))
      : fillInVersion(read(`${sourceName}.in`), ocamlVersion(packageFolder));
    const mentioned = to === '.cmi' ? makefileValue('.depend', `${output} :`) : [];
    const needs = mentioned.filter((file) => file.endsWith('.cmi'));
    if (!FOUNDATIONS.includes(name)) needs.push('stdlib.cmi');
    const source = Buffer.from(text, 'latin1');
    return { output, sourceName, source, flags: flagsFor(name), hasSignature, needs };
  };

  const names = [...makefileValue('StdlibModules', 'STDLIB_MODULE_BASENAMES ='), 'std_exit'];
  return {
    interfaces: names.map((name) => step(name, '.cmi')),
    implementations: names.map((name) => step(name, '.cmo')),
    header: ocamlVersion(packageFolder).startsWith('4.')
      ? ['camlheader', Buffer.from('#!/usr/bin/env ocamlrun\n')]
      : ['runtime-launch-info', Buffer.from('/bin/sh\n/usr/local/bin\0\n')],
  };
}
