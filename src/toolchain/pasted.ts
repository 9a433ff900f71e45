/** What text picks up in a toplevel or a book, and how to take it out again. */
import { maskedCode } from './code-mask';
import { leftoversIn } from './toplevel/transcript';
import type { Fix, TextEdit } from './types';

interface Remedy {
  hint: string;
  title: string;
  edits(text: string): TextEdit[];
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const pieces = edits.map((edit, i) => text.slice(edits[i - 1]?.to ?? 0, edit.from) + edit.insert);
  return pieces.join('') + text.slice(edits.at(-1)?.to ?? 0);
}

const replacing = (match: RegExpExecArray, insert: string): TextEdit => ({
  from: match.index,
  to: match.index + match[0].length,
  insert,
});

/** Keeps each phrase, from its prompt to its `;;`, and drops the reply that follows. */
const transcriptEdits = (text: string): TextEdit[] =>
  leftoversIn(text).map(({ from, to }) => ({ from, to, insert: '' }));

const DIRECTIVE_NAMES =
  'use\\w*|mod_use|load\\w*|require|directory|cd|pwd|thread|quit|help|show\\w*|(?:un)?trace\\w*|(?:install|remove)_printer|print_\\w+|warnings|warn_error|rectypes|labels|principal|ppx';
const DIRECTIVE = new RegExp(
  `^\\uFEFF?#!.*|(?<=(?:^|;;)\\s*)#(?:${DIRECTIVE_NAMES})\\b(?=\\s*(?:"|;;)|[ \\w.]*;;).*?(?:;;|$)`,
  'gm',
);

const directiveEdits = (text: string): TextEdit[] =>
  [...maskedCode(text).matchAll(DIRECTIVE)].map((match) => replacing(match, ''));

const PLAIN_FORMS: [RegExp, string][] = [
  [/[“”„‟″]/, '"'],
  [/[‘’‚‛′]/, "'"],
  [/[\u200B-\u200D\u2060\uFEFF\u00AD]/, ''],
  [/[\u2028\u2029]/, '\n'],
  [/[^\S \t\r\n\f]/, ' '],
  [/[−–—‐‑]/, '-'],
  [/→/, '->'],
  [/←/, '<-'],
  [/≤/, '<='],
  [/≥/, '>='],
  [/≠/, '<>'],
  [/[∗×]/, '*'],
  [/ˆ/, '^'],
  [/[˜∼]/, '~'],
];

function plainForm(character: string): string {
  const form = PLAIN_FORMS.find(([pattern]) => pattern.test(character));
  if (form) return form[1];
  return /[\uFB00-\uFB06]/.test(character) ? character.normalize('NFKC') : character;
}

/** Between curly quotes is a string, whose content stays as it is. */
const CURLY_STRING_OR_CHARACTER = /[“”„][^“”"\r\n]*[“”]|\P{ASCII}/gu;

/** Curly quotes that pair with a plain one, as in `"half”`. They would upset the mask. */
function halfCurlyEdits(text: string): TextEdit[] {
  const isOdd = (line: string, quote: RegExp): boolean => line.split(quote).length % 2 === 0;
  return [...text.matchAll(/.+/g)]
    .filter(([line]) => isOdd(line, /(?<![\\'])"/) && isOdd(line, /[“”]/))
    .flatMap((line) => [...line[0].matchAll(/[“”]/g)].map(({ index }) => line.index + index))
    .map((at) => ({ from: at, to: at + 1, insert: '"' }));
}

function typographyEdits(text: string): TextEdit[] {
  const halves = halfCurlyEdits(text);
  const code = maskedCode(applyEdits(text, halves));
  const others = [...code.matchAll(CURLY_STRING_OR_CHARACTER)]
    .flatMap(({ index, 0: found }) =>
      found.length > 1 ? [index, index + found.length - 1] : [index],
    )
    .map((at) => ({ from: at, to: at + 1, insert: plainForm(text[at]) }))
    .filter(({ from, insert }) => insert !== text[from] && !(from === 0 && text[0] === '\uFEFF'));
  return [...halves, ...others].sort((a, b) => a.from - b.from);
}

export const TYPOGRAPHY: Remedy = {
  hint: 'The code has typographic characters, such as curly quotes or non-breaking spaces, where OCaml needs plain ones.',
  title: 'use plain quotes, spaces and signs',
  edits: typographyEdits,
};

/** Each remedy works on what the one before it left. */
const REMEDIES: Remedy[] = [
  {
    hint: 'This looks like a toplevel session. A program has no "# " prompts and no replies.',
    title: 'remove the prompts and replies',
    edits: transcriptEdits,
  },
  {
    hint: 'Directives such as #use, #load and #require work only in a toplevel. A program here is one file, and the standard library is already loaded.',
    title: 'remove the directives',
    edits: directiveEdits,
  },
  TYPOGRAPHY,
];

/** One edit that covers all that differs. */
function difference(before: string, after: string): TextEdit {
  let from = 0;
  while (from < before.length && before[from] === after[from]) from++;
  let kept = 0;
  const most = Math.min(before.length, after.length) - from;
  while (kept < most && before.at(-kept - 1) === after.at(-kept - 1)) kept++;
  return { from, to: before.length - kept, insert: after.slice(from, after.length - kept) };
}

/** Names everything of this kind in the text, with one fix for it all. Null if there is nothing. */
export function findPastingTraces(
  text: string,
  remedies: Remedy[] = REMEDIES,
): { hint: string; fix: Fix } | null {
  let mended = text;
  const needed = remedies.filter((remedy) => {
    const edits = remedy.edits(mended);
    mended = applyEdits(mended, edits);
    return edits.length > 0;
  });
  if (needed.length === 0) return null;
  const title = needed.map((remedy) => remedy.title).join('; ');
  return {
    hint: needed.map((remedy) => remedy.hint).join(' '),
    fix: { title: title[0].toUpperCase() + title.slice(1), edits: [difference(text, mended)] },
  };
}
