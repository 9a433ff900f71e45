/** Text in an SVG does not wrap or shorten by itself. */

/** The mean width of a character, in ems: generous, so that an estimate errs on the safe side. */
const SANS_EM = 0.51;
const MONO_EM = 0.61;

export const textWidthPx = (text: string, sizePx: number): number => text.length * sizePx * SANS_EM;

export function wrapText(text: string, sizePx: number, widthPx: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidthPx(joined, sizePx) <= widthPx)
      lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}

export function shortenCode(code: string, sizePx: number, widthPx: number): string {
  const characters = [...code];
  const room = Math.max(Math.floor(widthPx / (sizePx * MONO_EM)), 1);
  return characters.length <= room ? code : `${characters.slice(0, room - 1).join('')}…`;
}

/** Places boxes of the given widths from left to right, on as many rows as they need. */
export function flow(widthsPx: number[], widthPx: number): { xPx: number; row: number }[] {
  let [xPx, row] = [0, 0];
  return widthsPx.map((boxPx) => {
    if (xPx > 0 && xPx + boxPx > widthPx) [xPx, row] = [0, row + 1];
    xPx += boxPx;
    return { xPx: xPx - boxPx, row };
  });
}
