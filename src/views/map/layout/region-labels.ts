/** The label at the start of a region's rows: a pool's size of slot, a minor heap's domain. */
import type { AreaView, RegionLabel } from '../../../protocol';
import { boundsOf, type Box } from './geometry';
import { segmentsOf, type Grid } from './grid';
import type { Metrics } from './metrics';
import type { LabelPlate } from './scene';
import { firstThatFits } from './text';

const LABEL_WIDTH = { usual: 106, narrow: 66 };
const NARROW_VIEW = 560;
/** Between a label and its first word, and between its edge and its text. */
const LABEL_GAP = 3;
const LABEL_PADDING = 4;
const FONTS = { title: 12, remark: 11, alone: 11 };
const LINE_PITCH = 13.5;

/** What labels take of a row that is this wide. */
export const labelWidthFor = (width: number): number =>
  LABEL_WIDTH[width < NARROW_VIEW ? 'narrow' : 'usual'];

function linesOf(
  { titles, remarks }: RegionLabel,
  box: Box,
  rowHeight: number,
): LabelPlate['lines'] {
  const [x, width] = [box.x + LABEL_PADDING, box.width - 1.5 * LABEL_PADDING];
  const middle =
    remarks.length > 0 && box.height >= 2 * LINE_PITCH
      ? Math.max(rowHeight / 2, LINE_PITCH + 2)
      : rowHeight / 2;
  const line = (
    wordings: string[],
    fontSize: number,
    down: number,
    isTitle: boolean,
  ): LabelPlate['lines'][number] => {
    const text = firstThatFits(wordings, width, fontSize, isTitle ? 'bold' : 'sans');
    return { x, y: box.y + middle + down, text, fontSize, isTitle };
  };
  if (remarks.length === 0) return [line(titles, FONTS.title, 0, true)];
  if (box.height < 2 * LINE_PITCH) {
    const joined = titles.flatMap((title) => remarks.map((remark) => `${title} · ${remark}`));
    return [line([...joined, ...titles], FONTS.alone, 0, false)];
  }
  return [
    line(titles, FONTS.title, -LINE_PITCH / 2, true),
    line(remarks, FONTS.remark, LINE_PITCH / 2, false),
  ];
}

/** One for each region that has a row on show. */
export function layOutLabels(view: AreaView, grid: Grid, metrics: Metrics): LabelPlate[] {
  const width = labelWidthFor(metrics.width) - LABEL_GAP;
  return view.regions.flatMap(({ key, label, startWord, words }): LabelPlate[] => {
    const rows = segmentsOf(grid, startWord, startWord + words).filter(
      ({ kind }) => kind !== 'fold',
    );
    if (!label || rows.length === 0) return [];
    const box = { ...boundsOf(rows), x: metrics.x, width };
    return [{ key, box, label, lines: linesOf(label, box, metrics.rowHeight) }];
  });
}
