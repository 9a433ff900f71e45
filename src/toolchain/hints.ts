/** Advice for errors whose cause lies in where the program came from, not in the program. */
import { findPastingTraces } from './pasted';
import type { Diagnostic, Toolchain } from './types';

const ONE_THREAD = 'A program here has one thread.';

const MISSING_MODULES: [RegExp, string][] = [
  [
    /^Unix(Labels)?$/,
    'is not available: a program here sees nothing of the host. Use Sys.time for timing, and Sys, In_channel and Out_channel for files, which are kept in memory.',
  ],
  [
    /^(Thread|Mutex|Condition|Semaphore|Event|Lwt\w*|Async\w*)$/,
    `is not available. ${ONE_THREAD} Call the function directly, or interleave work with Queue or Seq.`,
  ],
  [
    /^(Domain|Domainslib|Eio\w*)$/,
    `needs OCaml 5, and this is OCaml 4.14. ${ONE_THREAD} Call the function directly; Atomic is available.`,
  ],
  [
    /^Effect$/,
    'needs OCaml 5, and this is OCaml 4.14. Exceptions, Seq and Lazy are available for control flow.',
  ],
  [/^Dynarray$/, 'needs OCaml 5, and this is OCaml 4.14. Buffer, Queue and Stack are available.'],
  [
    /^(Core(_kernel|_unix)?|Base|Stdio)$/,
    'is not available, but its interface to the collector is: use Core_gc and Heap_block. For the rest, the standard library has ListLabels, Map, Hashtbl and Printf.',
  ],
  [/^(Str|Re)$/, 'is not available. String and Scanf can search and split text.'],
];

/** After an expression, `#use "x"` and `# f` even parse, as method calls. */
const MAY_COME_OF_PASTING =
  /^Error: (Syntax error|Illegal character|.*not terminated|Invalid lexer)|not an object|no method/;

const SPELLING_GUESS = /\nHint: Did you mean.*/;
/** The lexer's view of the first byte of a UTF-8 character, just before it rejects the second. */
const LATIN_1_ALERT = 'Alert deprecated: ISO-Latin1 characters in identifiers';

type Advice = Partial<Diagnostic> | null;

export function onMissingModule({ message }: Pick<Diagnostic, 'message'>): Advice {
  const missing = /^Error: Unbound module (\w+)/m.exec(message)?.[1] ?? '';
  const advice = MISSING_MODULES.find(([names]) => names.test(missing))?.[1];
  if (advice === undefined) return null;
  return { message: message.replace(SPELLING_GUESS, ''), hint: `${missing} ${advice}` };
}

function onRedefinition({ message }: Diagnostic): Advice {
  if (!message.startsWith('Error: Multiple definition of the')) return null;
  return {
    hint: 'A toplevel lets a name be defined again, but a file does not. Rename or remove one of the two, or run the text as toplevel phrases.',
  };
}

function onWideCharacter({ message, range }: Diagnostic, text: string): Advice {
  if (range === null || !/^Error: (Syntax error|Illegal character)/.test(message)) return null;
  const letter = /^'(\P{ASCII})'/u.exec(text.slice(range.from, range.from + 4))?.[1];
  if (letter === undefined) {
    if (!/\P{ASCII}/u.test(text.slice(range.from, range.to))) return null;
    return { hint: 'Outside strings and comments, OCaml 4.14 source is ASCII.' };
  }
  const hint = `A char is one byte, and ${letter} takes more in UTF-8. Use a string, or a Uchar.t.`;
  const code = letter.codePointAt(0)!;
  if (code > 0xff) return { hint };
  const edit = { from: range.from + 1, to: range.from + 2, insert: `\\${code}` };
  return { hint, fix: { title: `Write its Latin-1 code, '${edit.insert}'`, edits: [edit] } };
}

function onPasting({ message }: Diagnostic, text: string): Advice {
  return MAY_COME_OF_PASTING.test(message) ? findPastingTraces(text) : null;
}

/** The diagnostics of a failed compilation, with our advice added to its errors. */
export function withAdvice(
  diagnostics: Diagnostic[],
  text: string,
  _toolchain?: Toolchain,
): Diagnostic[] {
  const advise = (error: Diagnostic): Advice =>
    onPasting(error, text) ??
    onMissingModule(error) ??
    onRedefinition(error) ??
    onWideCharacter(error, text);
  return diagnostics
    .filter(({ message }) => message !== LATIN_1_ALERT)
    .map((each) => (each.severity === 'error' ? { ...each, ...advise(each) } : each));
}
