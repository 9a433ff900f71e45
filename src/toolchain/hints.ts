/** Advice for errors whose cause lies in where the program came from, not in the program. */
import { findPastingTraces } from './pasted';
import type { Diagnostic } from './types';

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

/** What only the lexer or the parser says. Text with traces of pasting gets no further. */
const IS_SYNTAX = /^Error: (Syntax error|Illegal character|.*not terminated|Invalid lexer)/;

function adviceOn(message: string, marked: string): string | undefined {
  const missing = /^Error: Unbound module (\w+)/.exec(message)?.[1] ?? '';
  const advice = MISSING_MODULES.find(([names]) => names.test(missing))?.[1];
  if (advice) return `${missing} ${advice}`;
  if (/^Error: Multiple definition of the/.test(message)) {
    return 'A toplevel lets a name be defined again, but a file does not. Rename or remove one of the two.';
  }
  if (IS_SYNTAX.test(message) && /\P{ASCII}/u.test(marked)) {
    return 'OCaml 4.14 allows letters beyond ASCII only in strings and comments, not in names or between single quotes.';
  }
  return undefined;
}

export function explain(diagnostic: Diagnostic, text: string): Diagnostic {
  if (diagnostic.severity !== 'error') return diagnostic;
  // After an expression, `#use "x"` and `# let` can even parse, as method calls.
  const traces = findPastingTraces(text);
  if (traces) return { ...diagnostic, ...traces };
  const { message, range } = diagnostic;
  const hint = adviceOn(message, range ? text.slice(range.from, range.to) : '');
  return hint === undefined ? diagnostic : { ...diagnostic, hint };
}
