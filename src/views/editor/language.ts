import {
  HighlightStyle,
  StreamLanguage,
  syntaxHighlighting,
  type StreamParser,
} from '@codemirror/language';
import { oCaml } from '@codemirror/legacy-modes/mode/mllike';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

/** What the stock mode gets wrong. It would take the character '"' for the start of a string. */
const CORRECTIONS: [RegExp, string][] = [
  [/^'(?:[^\\']|\\(?:[\\'"ntbr ]|\d{3}|x[\da-fA-F]{2}|o[0-7]{3}))'/, 'string'],
  [/^[A-Z][\w']*/, 'typeName'],
  [/^(?:for|mod|land|lor|lxor|lsl|lsr|asr|inherit)(?![\w'])/, 'keyword'],
  // A keyword only in 5.3, and there only where a constructor follows.
  [/^effect(?=\s+\(?\s*[A-Z])/, 'keyword'],
  [/^(?:true|false)(?![\w'])/, 'number'],
  [/^(?:value(?![\w'])|[a-z_]\w*'[\w']*)/, 'variableName'],
];

const parser: StreamParser<unknown> = {
  ...oCaml,
  token(stream, state) {
    const inCode = (state as { tokenize: unknown }).tokenize === codeTokenizer;
    const correction = inCode && CORRECTIONS.find(([pattern]) => stream.match(pattern));
    return correction ? correction[1] : oCaml.token(stream, state);
  },
  languageData: { commentTokens: { block: { open: '(*', close: '*)' } } },
};

const codeTokenizer = (oCaml.startState!(2) as { tokenize: unknown }).tokenize;

export const ocamlLanguage = StreamLanguage.define(parser);

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--code-keyword)' },
  { tag: tags.string, color: 'var(--code-string)' },
  { tag: tags.number, color: 'var(--code-number)' },
  { tag: tags.comment, color: 'var(--code-comment)', fontStyle: 'italic' },
  { tag: [tags.typeName, tags.quote], color: 'var(--code-name)' },
]);

export const ocaml: Extension = [ocamlLanguage, syntaxHighlighting(colours)];
