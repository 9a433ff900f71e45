/** `{= quantity}` in a lesson's words, which the run fills in. */
import { parseOperand } from './expressions';
import { parseInline } from './prose';
import type { Inline } from './types';
import type { Vocabulary } from './vocabulary';

const FIGURE = /(?<!\\)\{=((?:[^{}]|\{[^{}]*\})*)\}/;

export const parseWithFigures = (written: string, vocabulary: Vocabulary): Inline[] =>
  written
    .split(FIGURE)
    .flatMap((text, index): Inline[] =>
      index % 2 === 0
        ? parseInline(text)
        : [{ kind: 'figure', text, operand: parseOperand(text, vocabulary) }],
    );

/** A stop's text, question or result. Before version 3, only a reason has figures. */
export const parseWords = (text: string, vocabulary: Vocabulary): Inline[] =>
  vocabulary.version >= 3 ? parseWithFigures(text, vocabulary) : parseInline(text);
