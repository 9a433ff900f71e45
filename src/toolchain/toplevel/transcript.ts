/**
 * Tells the phrases in a copied toplevel session from its prompts, replies and banners. The page
 * loads this too, so it imports nothing of the compiler.
 */
import { maskedCode } from '../code-mask';

/** In UTF-16 offsets. `output` is whatever the toplevel or the program had printed. */
export interface Leftover {
  kind: 'prompt' | 'output';
  from: number;
  to: number;
}

interface Line {
  text: string;
  from: number;
  to: number;
}

/** `# `, `utop # ` or `utop[1]> `, but not the compiler's own `# 12 "file.ml"`. */
const PROMPT =
  /^\uFEFF?[^\S\r\n]*(?:(?:utop(?:\[\d+\])? ?)?#|utop\[\d+\]>)(?:[^\S\r\n]|$)(?!\d+ +")/gm;
const BANNER =
  /^\s*(?:[─│┌└┬┴├]|(?:OCaml|Objective Caml) version |Enter "?#help;;|Type #utop_help|Findlib has been|#[\w.]+.*;;\s+to \w+|(?:\S*[$%>] *)?(?:ocaml|utop|dune utop|rlwrap ocaml)\b[\w ./-]*$)/;

/** No reply starts with these. */
const ONLY_CODE = /^(?:let|open|include|#\w+)\b/;
const CONTINUATION = /^(?:\s|[|)\]};]|(?:and|in|end|done|with|then|else)\b)/;
const ENDS_PHRASE = /;;\s*(?:\(\*.*)?$/;
/** An error quotes the phrase, after its line's number or above a row of carets. */
const isQuotation = (line: Line, next?: Line): boolean =>
  /^\s*\d+ \|/.test(line.text) || /^\s*\^+\s*$/.test(next?.text ?? '');

function linesIn(text: string, from: number, to: number): Line[] {
  return [...text.slice(from, to).matchAll(/(.*)(?:\r\n?|\n|[\u2028\u2029]|$)/g)]
    .filter(([whole]) => whole !== '')
    .map(({ 0: whole, 1: line, index }) => ({
      text: line,
      from: from + index,
      to: from + index + whole.length,
    }));
}

/** Someone may have gone on typing below a reply, with no prompt. This is where they began. */
function startOfCode(lines: Line[]): number | undefined {
  const ending = lines.findIndex(
    (line, index) => ENDS_PHRASE.test(line.text) && !isQuotation(line, lines[index + 1]),
  );
  const candidates = ending < 0 ? lines : lines.slice(0, ending + 1);
  const opening =
    candidates.find(({ text }) => ONLY_CODE.test(text)) ??
    (ending < 0 ? undefined : candidates.findLast(({ text }) => !CONTINUATION.test(text)));
  return opening?.from;
}

/** The reply to the phrase that starts at `from`, if it has one before `limit`. */
function replyAfter(text: string, from: number, limit: number): Leftover[] {
  const code = maskedCode(text.slice(from, limit));
  const count = (upTo: number, words: RegExp): number => code.slice(0, upTo).split(words).length;
  // A `;;` inside `struct … end` does not end the phrase.
  const end = [...code.matchAll(/;;/g)].find(
    ({ index }) => count(index, /\b(?:struct|sig|begin|object)\b/) <= count(index, /\bend\b/),
  );
  if (end === undefined) return [];
  const lines = linesIn(text, from + end.index, limit).slice(1);
  if (lines.length === 0) return [];
  const to = startOfCode(lines) ?? limit;
  return to > lines[0].from ? [{ kind: 'output', from: lines[0].from, to }] : [];
}

function promptsIn(text: string): RegExpExecArray[] {
  const all = [...text.matchAll(PROMPT)];
  if (all.length === 0) return [];
  const code = maskedCode(text);
  // A reply can hold an unmatched quote, so only the first prompt must be outside any literal.
  const first = all.findIndex(({ index, 0: prompt }) => {
    const mark = index + prompt.search(/[#>]/);
    // A method call can also begin a line with `# `: indented, right below an unfinished phrase.
    const above = code.slice(code.lastIndexOf('\n', index - 2) + 1, index).trim();
    const mayBeCall = /^[ \t]+#/.test(prompt) && /[^;]$/.test(above) && !BANNER.test(above);
    return code[mark] === text[mark] && !mayBeCall;
  });
  return first >= 0 &&
    (first > 0 || text.includes(';;') || code.slice(0, all[0].index).trim() === '')
    ? all.slice(first)
    : [];
}

/** In order. Empty unless the text is a transcript. */
export function leftoversIn(text: string): Leftover[] {
  const prompts = promptsIn(text);
  if (prompts.length === 0) return [];
  const banners = linesIn(text, 0, prompts[0].index)
    .filter((line) => BANNER.test(line.text))
    .map(({ from, to }): Leftover => ({ kind: 'output', from, to }));
  const rest = prompts.flatMap(({ index: from, 0: prompt }, number): Leftover[] => {
    const to = from + prompt.length;
    const limit = prompts[number + 1]?.index ?? text.length;
    return [{ kind: 'prompt', from, to }, ...replyAfter(text, to, limit)];
  });
  return [...banners, ...rest];
}

/** Whether this reads as a toplevel's input: a transcript, or phrases that end in `;;`. */
export const looksLikePhrases = (text: string): boolean =>
  leftoversIn(text).length > 0 || /;;[^\S\r\n]*$/m.test(maskedCode(text));

/**
 * What the compiler gets: the phrases at the same byte offsets, with blanks for all else. The last
 * byte of each prompt becomes a zero, at which `driver/phrases.ml` starts afresh.
 */
export function phrasesOnly(text: string): string {
  const encoder = new TextEncoder();
  const blank = (piece: string): string =>
    piece.replace(/[^\n]+/g, (line) => ' '.repeat(encoder.encode(line).length));
  const script = text.replace(/^#!.*/, blank);
  let kept = '';
  let at = 0;
  for (const { kind, from, to } of leftoversIn(script)) {
    const blanks = blank(script.slice(from, to));
    kept += script.slice(at, from) + (kind === 'prompt' ? `${blanks.slice(1)}\0` : blanks);
    at = to;
  }
  return kept + script.slice(at);
}
