/** The numbers under the words of a space whose addresses are talked about. */
import type { AreaView } from '../../../protocol';
import { regionAt } from './contents';
import type { Grid } from './grid';
import type { Metrics } from './metrics';
import type { RulerMark } from './scene';
import { textWidth } from './text';

/** Between two numbers, and between a row and the top of its numbers. */
const SPACING = { across: 6, down: 3 };

/** Each word has its number if there is room, and otherwise every second or third. */
export function layOutRuler(view: AreaView, grid: Grid, { rulerFont }: Metrics): RulerMark[] {
  const marks: RulerMark[] = [];
  // A digest leaves stretches out, so there only the start of each entry is numbered.
  const starts = view.digest && new Set(view.digest.blocks.startWord);
  let last = { y: NaN, right: 0 };
  for (const { kind, x, y, width, height, startWord, endWord } of grid.strips) {
    if (kind !== 'words') continue;
    const wordWidth = width / (endWord - startWord);
    for (let word = startWord; word < endWord; word++) {
      if (starts && !starts.has(word)) continue;
      const text = String(word - (regionAt(view, word)?.startWord ?? 0));
      const centre = x + (word - startWord + 0.5) * wordWidth;
      const reach = textWidth(text, rulerFont, 'sans') / 2;
      if (y === last.y && centre - reach < last.right + SPACING.across) continue;
      last = { y, right: centre + reach };
      marks.push({
        text,
        x: centre,
        y: y + height + SPACING.down + rulerFont / 2,
        fontSize: rulerFont,
      });
    }
  }
  return marks;
}
