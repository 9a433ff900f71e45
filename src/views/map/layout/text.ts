/** Text is measured from a table, so that the layout needs no page. Advances are in ems. */

export type Face = 'mono' | 'sans' | 'bold';

const MONO_ADVANCE = 0.602;
const BOLD_STRETCH = 1.09;

/** A little more than the usual sans-serif faces take. */
function sansAdvance(character: string): number {
  if (" .,:;·’'()iljtfr".includes(character)) return 0.32;
  if ('mwMW…'.includes(character)) return 0.88;
  return character >= 'A' && character <= 'Z' ? 0.7 : 0.57;
}

function advanceOf(character: string, face: Face): number {
  // East Asian characters and emoji take two columns.
  if (character.codePointAt(0)! >= 0x2e80) return 2 * MONO_ADVANCE;
  if (face === 'mono') return MONO_ADVANCE;
  return sansAdvance(character) * (face === 'bold' ? BOLD_STRETCH : 1);
}

export function textWidth(text: string, fontSize: number, face: Face = 'mono'): number {
  let ems = 0;
  for (const character of text) ems += advanceOf(character, face);
  return ems * fontSize;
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
