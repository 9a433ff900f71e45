/** Advice for errors whose cause lies in where the program came from, not in the program. */
import { maskedCode } from './code-mask';
import { onOtherRelease } from './other-release';
import { findPastingTraces } from './pasted';
import type { Diagnostic, Toolchain } from './types';

const NOT_SHIPPED = 'is not available: it is a library of its own, and does not come with OCaml.';

const MISSING_MODULES: [RegExp, string][] = [
  [
    /^(Unix(Labels)?|ThreadUnix)$/,
    'is not available: a program here sees nothing of the host. Use Sys.time for timing, and Sys, In_channel and Out_channel for files, which are kept in memory.',
  ],
  [
    /^Runtime_events$/,
    'is not available: the runtime here keeps no ring of events for it to read. The page shows each step of the collector, and Gc.quick_stat has the counters.',
  ],
  [/^Dynlink$/, 'is not available: a program here is one file, and loads no other code.'],
  [/^(Lwt\w*|Async\w*)$/, `${NOT_SHIPPED} Thread and Event are available.`],
  [
    /^(Domainslib|Eio\w*)$/,
    `${NOT_SHIPPED} OCaml 5.3 has Domain and Effect, on which it is built.`,
  ],
  [
    /^(Core(_kernel|_unix)?|Base|Stdio)$/,
    'is not available, but its interface to the collector is: use Core_gc and Heap_block. For the rest, the standard library has ListLabels, Map, Hashtbl and Printf.',
  ],
  [/^(Str|Re)$/, 'is not available. String and Scanf can search and split text.'],
];

/** After an expression, `#use "x"` and `# f` even parse, as method calls. */
const MAY_COME_OF_PASTING =
  /^Error: (Syntax error|Illegal character|Invalid character|.*not terminated|Invalid lexer)|not an object|no method/;

const SPELLING_GUESS = /\nHint: Did you mean.*/;
/** The lexer's view of the first byte of a UTF-8 character, just before it rejects the second. */
const LATIN_1_ALERT = 'Alert deprecated: ISO-Latin1 characters in identifiers';

type Advice = Partial<Diagnostic> | null;

export function onMissingModule({ message }: Pick<Diagnostic, 'message'>): Advice {
  const missing = /^Error: Unbound module "?(\w+)/m.exec(message)?.[1] ?? '';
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

function onWideCharacter(
  { message, range }: Diagnostic,
  text: string,
  { release }: Toolchain,
): Advice {
  if (range === null || !/^Error: (Syntax error|Illegal character|Invalid character)/.test(message))
    return null;
  const letter = /^'(\P{ASCII})'/u.exec(text.slice(range.from, range.from + 4))?.[1];
  if (letter === undefined) {
    if (!/\P{ASCII}/u.test(text.slice(range.from, range.to))) return null;
    const letters = release === '5.3' ? ', but for Latin-9’s letters in names' : '';
    return { hint: `Outside strings and comments, OCaml ${release} source is ASCII${letters}.` };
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

function onRelease({ message, range }: Diagnostic, text: string, toolchain: Toolchain): Advice {
  const advice = range && onOtherRelease(toolchain, { message, code: maskedCode(text), ...range });
  return advice && { message: message.replace(SPELLING_GUESS, ''), ...advice };
}

/** The diagnostics of a failed compilation, with our advice added to its errors. */
export function withAdvice(
  diagnostics: Diagnostic[],
  text: string,
  toolchain: Toolchain,
): Diagnostic[] {
  const advise = (error: Diagnostic): Advice =>
    onPasting(error, text) ??
    onMissingModule(error) ??
    onRedefinition(error) ??
    onRelease(error, text, toolchain) ??
    onWideCharacter(error, text, toolchain);
  return diagnostics
    .filter(({ message }) => message !== LATIN_1_ALERT)
    .map((each) => (each.severity === 'error' ? { ...each, ...advise(each) } : each));
}
