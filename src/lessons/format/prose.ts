/**
 * A lesson's text: paragraphs, bullet lists, `code`, **strong**, *emphasis*, [[terms]] and {blocks}.
 * All else is plain text. The result has no place for a tag or an address, so none can get through.
 */
import { blockName } from './expressions';
import type { Inline, Prose, Stop } from './types';

const MARKUP = new RegExp(
  [
    /\\(?<escaped>[\\`*[\]{}])/,
    /`(?<code>[^`]{1,300})`/,
    /\*\*(?<strong>[^*\s][^*]{0,300})\*\*/,
    /\*(?<emphasis>[^*\s][^*]{0,300})\*/,
    /\[\[(?<term>[^[\]]{1,100})\]\]/,
    /\{(?<block>[^{}\s][^{}]{0,100})\}/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** `shown|meant`, or one text for both. An array's label has bars of its own. */
function shownAndMeant(text: string): [string, string] {
  const [, shown = text, meant = text] = /^([^|[]+)\|(.+)$/.exec(text) ?? [];
  return [shown, meant];
}

function marked(groups: Record<string, string | undefined>): Inline {
  const { escaped = '', code, strong, emphasis, term, block } = groups;
  if (code) return { kind: 'code', text: code };
  if (strong) return { kind: 'strong', content: parseInline(strong) };
  if (emphasis) return { kind: 'emphasis', content: parseInline(emphasis) };
  if (term) {
    const [text, key] = shownAndMeant(term);
    return { kind: 'term', text, term: key.trim().toLowerCase().replace(/[ _]/g, '-') };
  }
  if (block) {
    const [text, name] = shownAndMeant(block);
    return { kind: 'block', text, block: blockName(name) };
  }
  return { kind: 'text', text: escaped };
}

export function parseInline(text: string): Inline[] {
  const parts: Inline[] = [];
  let done = 0;
  for (const match of text.matchAll(MARKUP)) {
    if (match.index > done) parts.push({ kind: 'text', text: text.slice(done, match.index) });
    parts.push(marked(match.groups!));
    done = match.index + match[0].length;
  }
  if (done < text.length) parts.push({ kind: 'text', text: text.slice(done) });
  return parts;
}

const BULLET = /^[-*] /;

/** `lines` have no blank one among them. */
export function parseParagraph(lines: string[], parse = parseInline): Prose {
  const runs: string[] = [];
  for (const line of lines) {
    if (runs.length === 0 || BULLET.test(line)) runs.push(line);
    else runs[runs.length - 1] += ` ${line}`;
  }
  const prose: Prose = [];
  if (!BULLET.test(runs[0])) prose.push({ kind: 'paragraph', content: parse(runs.shift()!) });
  const items = runs.map((item) => parse(item.slice(2)));
  return items.length > 0 ? [...prose, { kind: 'list', items }] : prose;
}

export const inlinesOf = (prose: Prose): Inline[] =>
  prose.flatMap((part) => (part.kind === 'list' ? part.items.flat() : part.content));

/** All the words of a stop, but for the reasons against wrong answers. */
export function wordsOf({ text, prediction, result }: Stop): Inline[] {
  const choices = prediction?.kind === 'choice' ? prediction.choices : [];
  return [
    ...inlinesOf(text),
    ...(prediction?.question ?? []),
    ...choices.flatMap(({ content }) => content),
    ...(result ?? []),
  ];
}

/** Without the nesting of strong and emphasised text. */
export const leavesOf = (inlines: Inline[]): Exclude<Inline, { content: unknown }>[] =>
  inlines.flatMap((inline) => ('content' in inline ? leavesOf(inline.content) : [inline]));
