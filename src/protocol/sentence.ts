import type { Sentence, TextPart } from './basics';

export type Phrase = string | number | TextPart | Sentence;

export const code = (text: string): TextPart => ({ kind: 'code', text });

export const formatNumber = (n: number): string =>
  String(Math.round(n)).replace(/\B(?=(\d{3})+$)/g, ',');

/** "1 word", "2,048 words". */
export const count = (n: number, noun: string, plural = `${noun}s`): string =>
  `${formatNumber(n)} ${n === 1 ? noun : plural}`;

export const words = (n: number): string => count(n, 'word');

export const percent = (share: number): string =>
  `${Number((share * 100).toPrecision(share < 0.1 ? 2 : 3))}%`;

export const hex = (address: number): string => `0x${(address >>> 0).toString(16)}`;

const TERM = /\[\[(.+?)(?:\|(.+?))?\]\]/g;

/**
 * Builds a sentence. In the literal text, `[[minor heap]]` and `[[promoted|promotion]]` link to the
 * glossary. What is interpolated is never searched for links, since it may be the user's text.
 */
export function say(literals: TemplateStringsArray, ...phrases: Phrase[]): Sentence {
  const sentence: Sentence = [];
  literals.forEach((literal, index) => {
    const text = literal.replace(/\s*\n\s*/g, ' ');
    let done = 0;
    for (const match of text.matchAll(TERM)) {
      const [whole, shown, term = shown.replaceAll(' ', '-')] = match;
      append(sentence, text.slice(done, match.index));
      append(sentence, { kind: 'term', text: shown, term });
      done = match.index + whole.length;
    }
    append(sentence, text.slice(done));
    if (index < phrases.length) append(sentence, phrases[index]);
  });
  return sentence;
}

function append(sentence: Sentence, phrase: Phrase): void {
  if (Array.isArray(phrase)) {
    for (const part of phrase) append(sentence, part);
  } else if (typeof phrase !== 'object') {
    append(sentence, {
      kind: 'text',
      text: typeof phrase === 'number' ? formatNumber(phrase) : phrase,
    });
  } else if (phrase.kind === 'text' && sentence.at(-1)?.kind === 'text') {
    sentence.push({ kind: 'text', text: sentence.pop()!.text + phrase.text });
  } else if (phrase.text !== '') {
    sentence.push(phrase);
  }
}

/** Code keeps its case. */
export function capitalised(sentence: Sentence): Sentence {
  const [first, ...rest] = sentence;
  if (first?.kind !== 'text' && first?.kind !== 'term') return sentence;
  return [{ ...first, text: first.text[0].toUpperCase() + first.text.slice(1) }, ...rest];
}
