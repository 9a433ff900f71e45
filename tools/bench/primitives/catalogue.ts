/** Reads the lines of `loops.ts`, and checks that they leave no primitive out. */
import { profilePrimitives } from '../../../src/collectors/common/profiles/primitives';
import type { ReleaseName } from '../../../src/machine/release';
import { primitiveNames } from '../../../src/primitives';
import { primitiveNamesIn5 } from '../../../src/primitives/ocaml-5';
import { CONCURRENT, SEQUENTIAL, UNTIMED, type Lines } from './loops';

const NAME = /\b(?:caml|camlscope|unix)_\w+/g;
/** A word that is no keyword, a string, or something in brackets that is no comment. */
const ARGUMENT = /(?!(?:with|in|then)\b)[\w.]+|"[^"]*"|\[[^\]]*\]|\((?!\*)(?:[^()]|\([^()]*\))*\)/g;
const CALL = new RegExp(`\\b(caml_\\w+)(?=((?: (?:${ARGUMENT.source}))+))`, 'g');

function expand(line: string): string[] {
  const braces = /\{([^}]*)\}/.exec(line);
  if (braces === null) return [line];
  return braces[1].split(',').flatMap((choice) => expand(line.replace(braces[0], () => choice)));
}

export function linesFor(lines: Lines, release: ReleaseName): string[] {
  const all = `${lines.both ?? ''}\n${lines[release] ?? ''}`.split('\n').map((line) => line.trim());
  return all.filter((line) => line !== '').flatMap(expand);
}

/** An `external` for each primitive that a loop calls, which takes values of any type. */
export function declarationsFor(loop: string): string[] {
  const code = loop.replace(/\(\*.*\*\)/, '');
  return Array.from(code.matchAll(CALL), ([, name, args]) => {
    const types = args.match(ARGUMENT)!.map((_, index) => `'a${index} -> `);
    return `external ${name} : ${types.join('')}'result = "${name}"`;
  });
}

export const ourPrimitives = (release: ReleaseName): string[] =>
  release === '4.14'
    ? primitiveNames()
    : [...primitiveNamesIn5(), ...Object.keys(profilePrimitives)];

/** Those that have neither a loop nor a reason for having none. */
export function leftOut(names: string[], release: ReleaseName): string[] {
  const tables = [SEQUENTIAL, CONCURRENT, ...Object.values(UNTIMED)];
  const known = new Set(
    tables
      .flatMap((lines) => linesFor(lines, release))
      .join(' ')
      .match(NAME),
  );
  return names.filter((name) => !known.has(name));
}
