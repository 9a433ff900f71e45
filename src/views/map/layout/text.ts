/** Text is measured by counting characters, so that the layout needs no page. */

/** The advance of one character, in ems: exact for monospace, generous for the rest. */
const ADVANCE = { mono: 0.602, sans: 0.53, bold: 0.58 } as const;
export type Face = keyof typeof ADVANCE;

/** East Asian characters and emoji take two columns. */
const columnsOf = (character: string): number => (character.codePointAt(0)! >= 0x2e80 ? 2 : 1);

export function textWidth(text: string, fontSize: number, face: Face = 'mono'): number {
  let columns = 0;
  for (const character of text) columns += columnsOf(character);
  return columns * fontSize * ADVANCE[face];
}

/** The text, cut short with an ellipsis if need be; empty if there is no room for any of it. */
export function fitText(text: string, width: number, fontSize: number, face?: Face): string {
  if (textWidth(text, fontSize, face) <= width) return text;
  let kept = '';
  for (const character of text) {
    if (textWidth(`${kept}${character}…`, fontSize, face) > width) break;
    kept += character;
  }
  return kept === '' ? '' : `${kept.replace(/[\s…]+$/, '')}…`;
}

/** The first wording that fits whole, or else as much of the last as does. */
export function firstThatFits(
  wordings: readonly string[],
  width: number,
  fontSize: number,
  face?: Face,
): string {
  const whole = wordings.find((text) => textWidth(text, fontSize, face) <= width);
  return whole ?? fitText(wordings.at(-1) ?? '', width, fontSize, face);
}
