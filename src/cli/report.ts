/** Diagnostics for a terminal. */
import type { Diagnostic, TextRange } from '../toolchain';

const CONTEXT_CHARACTERS = 60;
const WIDE = /\p{Emoji_Presentation}|\uFE0F|[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}]/u;

const characters = (text: string): string[] =>
  Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);

/** As many of `filler` as `text` takes columns. A tab stays a tab. */
const underneath = (text: string, filler: string): string =>
  characters(text)
    .map((character) => (character === '\t' ? '\t' : filler.repeat(WIDE.test(character) ? 2 : 1)))
    .join('');

function excerpt(path: string, source: string, { from, to }: TextRange): string[] {
  const linesBefore = source.slice(0, from).split('\n');
  const line = linesBefore.length;
  const before = [...linesBefore[line - 1]];
  const [marked, ...further] = source.slice(from, to).split('\n');
  const after = further.length > 0 ? '' : source.slice(to).split('\n', 1)[0];

  const lines = further.length > 0 ? `lines ${line}-${line + further.length}` : `line ${line}`;
  const end = further.length > 0 ? [...further.at(-1)!].length : before.length + [...marked].length;
  const shown = (text: string): string => [...text].slice(0, CONTEXT_CHARACTERS).join('');
  const lead = `${line} | ${before.slice(-CONTEXT_CHARACTERS).join('')}`;
  return [
    `File "${path}", ${lines}, characters ${before.length}-${end}:`,
    lead + shown(marked) + (shown(marked) === marked ? shown(after) : ''),
    underneath(lead, ' ') + (underneath(shown(marked), '^') || '^'),
  ];
}

export function formatDiagnostic(path: string, source: string, diagnostic: Diagnostic): string {
  const { range, message, hint, fix, switchTo } = diagnostic;
  return [
    ...(range ? excerpt(path, source, range) : [`File "${path}":`]),
    message,
    ...(hint ? [`Hint: ${hint}`] : []),
    ...(fix ? [`Fix: ${fix.title}.`] : []),
    ...(switchTo ? [`Fix: Run it with --ocaml ${switchTo}.`] : []),
  ].join('\n');
}
