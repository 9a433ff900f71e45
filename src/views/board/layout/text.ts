/** Text is measured without a page: exactly for code, and generously for the rest. */
import type { Rect } from './geometry';

export interface Type {
  font: 'name' | 'code' | 'plain' | 'title';
  size: number;
}

export const NAME: Type = { font: 'name', size: 14 };
export const VALUE: Type = { font: 'code', size: 13 };
export const FIELD: Type = { font: 'plain', size: 12 };
export const SMALL_CODE: Type = { font: 'code', size: 12 };

export interface Text extends Type {
  lines: string[];
  width: number;
  height: number;
}

export interface Label {
  text: Text;
  rect: Rect;
  align: 'start' | 'centre';
}

const LINE_HEIGHT = 1.2;
const FIRST_WIDE_CHARACTER = 0x2e80;

function emsOf(character: string, font: Type['font']): number {
  if (character.codePointAt(0)! >= FIRST_WIDE_CHARACTER) return 1.25;
  if (font === 'name' || font === 'code') return 0.61;
  const weight = font === 'title' ? 1.08 : 1;
  if (" iljI.,:;'’!|()".includes(character)) return 0.29 * weight;
  if ('tfr'.includes(character)) return 0.39 * weight;
  if ('mwMW→…—'.includes(character)) return 0.93 * weight;
  return (character >= 'A' && character <= 'Z' ? 0.71 : 0.59) * weight;
}

export function widthOf(text: string, { font, size }: Type): number {
  let ems = 0;
  for (const character of text) ems += emsOf(character, font);
  return ems * size;
}

/** Breaks at spaces, and inside a word only if that is wider than a line. Nothing is dropped. */
function wrap(text: string, type: Type, maxWidth: number): string[] {
  if (widthOf(text, type) <= maxWidth) return [text];
  const lines = [''];
  const isTooWide = (part: string): boolean => widthOf(part.trimEnd(), type) > maxWidth;
  for (const word of text.split(/(?<= )/)) {
    for (const part of isTooWide(word) ? [...word] : [word]) {
      const line = lines[lines.length - 1];
      if (line !== '' && isTooWide(line + part)) lines.push(part);
      else lines[lines.length - 1] += part;
    }
  }
  return lines.map((line) => line.trimEnd());
}

export function measure(text: string, type: Type, maxWidth = Infinity): Text {
  const lines = wrap(text.replace(/[\n\t]/g, ' '), type, maxWidth);
  const width = Math.max(...lines.map((line) => widthOf(line, type)));
  const { font, size } = type;
  return { font, size, lines, width, height: lines.length * size * LINE_HEIGHT };
}

export const label = (text: Text, rect: Rect, align: Label['align'] = 'centre'): Label => ({
  text,
  rect,
  align,
});
