/** Builds the sentence of a reason. */
import { formatNumber } from '../../views/common/format';
import type { Sentence, TextPart } from '../../protocol';

export type Phrase = string | number | TextPart | Sentence;

export const code = (text: string): TextPart => ({ kind: 'code', text });

function partsOf(phrase: Phrase): Sentence {
  if (typeof phrase === 'object') return [phrase].flat();
  return [{ kind: 'text', text: typeof phrase === 'number' ? formatNumber(phrase) : phrase }];
}

export const say = (literals: TemplateStringsArray, ...phrases: Phrase[]): Sentence =>
  literals
    .flatMap((literal, index) => [...partsOf(literal), ...partsOf(phrases[index] ?? '')])
    .filter(({ text }) => text !== '');

/** Code and names keep their case. */
export function capitalised(sentence: Sentence): Sentence {
  const [first, ...rest] = sentence;
  if (first?.kind !== 'text') return sentence;
  return [{ kind: 'text', text: first.text[0].toUpperCase() + first.text.slice(1) }, ...rest];
}
