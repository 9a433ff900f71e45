/**
 * Tells when an error is one that the other release would not report. That compiler is not at
 * hand, so the evidence is the table of differences between the libraries, and 5.3's new syntax.
 */
import type { ReleaseName } from '../runtime';
import {
  DIFFERENCES_ENTRY,
  factsBehind,
  type Differences,
  type Fact,
  type NameKind,
} from './facts';
import { libraryPaths } from './library-paths';
import type { Diagnostic, TextRange, Toolchain } from './types';

/** `code` is the program through `maskedCode`. The range holds the place of the error. */
export interface Failure extends TextRange {
  message: string;
  code: string;
}

/** By the compiler's words for them. */
const KINDS: Record<string, NameKind> = {
  value: 'value',
  'type constructor': 'type',
  type: 'type',
  constructor: 'constructor' as const,
  'extension constructor': 'constructor',
  'record field': 'field',
  'module type': 'signature',
  module: 'module',
};
const KIND = `(${Object.keys(KINDS).join('|')})`;
const UNBOUND = new RegExp(String.raw`^Error: Unbound ${KIND} "?([\w'.]+)`, 'm');
const REQUIRED = new RegExp(
  String.raw`The ${KIND} [\x60"]([\w']+)['"] is required but not provided`,
  'g',
);
const NOT_MUTABLE = /^Error: The record field "?([\w'.]+)"? is not mutable/m;
const CLASH =
  /has type "?(?:[\w.]+\.)?(\w+)"? but an expression was expected of type "?(?:[\w.]+\.)?(\w+)/;

const QUALIFIED = /(?<![\w'.`])[A-Z][\w']*(?:\.[A-Z][\w']*)*\.[a-z_][\w']*/g;
const MODULE_USE = /(?<![\w'.`])[A-Z][\w']*(?:\.[A-Z][\w']*)*(?=\.)|(?<=\bopen!?\s+)[A-Z][\w'.]*/g;
/** A module that is given whole, and is neither a functor nor the one being defined. */
const WHOLE_MODULE = /(?<![\w'.]|(?:module|:)\s+)[A-Z][\w']*(?:\.[A-Z][\w']*)*(?![\w'.]|\s*\()/g;

const HANDLER = String.raw`(?<=(?:\||\bwith)\s*)effect(?![\w'])(?=\s*[A-Z(_a-z][^;=|]*?,\s*[\w']+\s*(?:->|when\b))`;

/** Source that only one release can read, and what to say of it. */
const SYNTAX: Record<ReleaseName, [RegExp, string][]> = {
  '5.3': [
    [new RegExp(HANDLER, 'g'), 'OCaml 5.3 has effect patterns, and 4.14 does not.'],
    [/\\#[a-z_]/g, 'OCaml 5.3 has raw identifiers, and 4.14 does not.'],
    [
      /[À-ÖØ-öø-ÿŠšŽžŒœŸẞ]/g,
      'Outside strings and comments, OCaml 4.14 source is ASCII. OCaml 5.3 allows this letter in a name.',
    ],
  ],
  '4.14': [
    [
      new RegExp(
        String.raw`(?<![\w'#]|\\#)(?!${HANDLER})(?<!(?:\||\bwith)\s*(?=effect\s+[A-Z(]))effect(?![\w'])`,
        'g',
      ),
      'In OCaml 5.3, effect is a keyword. In 4.14 it is an ordinary name.',
    ],
  ],
};

const otherThan = (release: ReleaseName): ReleaseName => (release === '4.14' ? '5.3' : '4.14');

class Comparison {
  readonly here: ReleaseName;
  readonly there: ReleaseName;
  private readonly onlyHere: Set<Fact>;
  private readonly onlyThere: Set<Fact>;

  constructor(
    { release, library }: Toolchain,
    private readonly failure: Failure,
  ) {
    const table = JSON.parse(
      new TextDecoder().decode(library.get(DIFFERENCES_ENTRY)),
    ) as Differences;
    this.here = release;
    this.there = otherThan(release);
    this.onlyHere = new Set(table.onlyHere);
    this.onlyThere = new Set(table.onlyThere);
  }

  /** What the other release has that accounts for the error, as a sentence. */
  cause(): string | undefined {
    return this.syntax() ?? this.unbound() ?? this.required() ?? this.immutable() ?? this.result();
  }

  /** Something else in the program that only this release has. */
  obstacle(): string | undefined {
    const { code } = this.failure;
    if (SYNTAX[this.here].some(([pattern]) => code.search(pattern) >= 0)) {
      return `The program also has syntax that only ${this.here} can read.`;
    }
    for (const [kind, pattern] of [
      ['module', MODULE_USE],
      ['value', QUALIFIED],
    ] as const) {
      for (const { 0: path, index } of code.matchAll(pattern)) {
        const name = this.find(this.onlyHere, kind, path, index);
        if (name) return `The program also uses ${name}, which only ${this.here} has.`;
      }
    }
    return undefined;
  }

  private find(facts: Set<Fact>, kind: string, path: string, at: number): string | undefined {
    const meanings = libraryPaths(path, this.failure.code, at).map(
      (each) => `${kind} ${each}` as Fact,
    );
    // The first is the name as it stands. Under an `open`, the module that is opened does exist.
    const candidates = [...meanings.slice(0, 1).flatMap(factsBehind), ...meanings];
    return candidates
      .find((fact) => facts.has(fact))
      ?.split(' ')[1]
      .replaceAll('()', '(…)');
  }

  private has(name: string | undefined): string | undefined {
    return name && `OCaml ${this.there} has ${name}, and ${this.here} does not.`;
  }

  private placeOf(name: string): number {
    const { code, from, to } = this.failure;
    return from + Math.max(0, code.slice(from, to).indexOf(name));
  }

  private inRange(pattern: RegExp): [text: string, at: number][] {
    const { code, from, to } = this.failure;
    const inside = [...code.matchAll(pattern)].filter(({ index }) => index >= from && index < to);
    return inside.map(({ 0: text, index }) => [text, index]);
  }

  /** A parser stops at the word that it cannot take, or soon after. */
  private syntax(): string | undefined {
    const { message, code, from, to } = this.failure;
    if (!/^Error: (Syntax error|Illegal character)/m.test(message)) return undefined;
    const lineStart = code.lastIndexOf('\n', from) + 1;
    const isNear = ({ index }: RegExpExecArray): boolean => index >= lineStart && index <= to;
    return SYNTAX[this.there].find(([pattern]) => [...code.matchAll(pattern)].some(isNear))?.[1];
  }

  private unbound(): string | undefined {
    const [, words, path] = UNBOUND.exec(this.failure.message) ?? [];
    return path && this.has(this.find(this.onlyThere, KINDS[words], path, this.placeOf(path)));
  }

  /** A library module is given where a signature asks for more, as in `Hashtbl.Make (String)`. */
  private required(): string | undefined {
    const modules = this.inRange(WHOLE_MODULE);
    const wanted = [...this.failure.message.replace(/\s+/g, ' ').matchAll(REQUIRED)];
    const found = wanted.flatMap(([, words, name]) =>
      modules.map(([path, at]) => this.find(this.onlyThere, KINDS[words], `${path}.${name}`, at)),
    );
    return found.includes(undefined) ? undefined : this.has(found[0]);
  }

  private immutable(): string | undefined {
    const { message, code } = this.failure;
    const field = NOT_MUTABLE.exec(message)?.[1].split('.').at(-1);
    if (field === undefined || new RegExp(String.raw`[{;]\s*${field}\s*:`).test(code))
      return undefined;
    const facts = [...this.onlyThere].filter((fact) => fact.startsWith('mutable '));
    if (!facts.some((fact) => fact.endsWith(`.${field}`))) return undefined;
    return `The field ${field} is mutable in OCaml ${this.there}, and not in ${this.here}.`;
  }

  private result(): string | undefined {
    const [, given, wanted] = CLASH.exec(this.failure.message.replace(/\s+/g, ' ')) ?? [];
    for (const [path, at] of given ? this.inRange(QUALIFIED) : []) {
      const name = this.find(this.onlyThere, `gives:${wanted}`, path, at);
      if (name === undefined || !this.onlyHere.has(`gives:${given} ${name}`)) continue;
      return `${name} returns ${wanted} in OCaml ${this.there}, and ${given} in ${this.here}.`;
    }
    return undefined;
  }
}

/** The offer is left out where the program could not run on the other release either. */
export function onOtherRelease(
  toolchain: Toolchain,
  failure: Failure,
): Pick<Diagnostic, 'hint' | 'switchTo'> | null {
  const comparison = new Comparison(toolchain, failure);
  const cause = comparison.cause();
  if (cause === undefined) return null;
  const obstacle = comparison.obstacle();
  return obstacle ? { hint: `${cause} ${obstacle}` } : { hint: cause, switchTo: comparison.there };
}
