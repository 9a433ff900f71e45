/** The label at the start of a region's rows: a pool's size of slot, a minor heap's domain. */
import type { AreaView } from '../../../protocol';
import { boundsOf, type Box } from './geometry';
import { segmentsOf, type Grid } from './grid';
import type { Metrics } from './metrics';
import type { LabelPlate } from './scene';
import { fitText, textWidth, type Face } from './text';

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

/** Which of its titles and remarks each label of a space takes. A shorter list stays at its last. */
interface Form {
  title: number;
  remark: number;
}

interface Line {
  text: string;
  fontSize: number;
  isTitle: boolean;
}

type Row = Omit<LabelPlate, 'lines'>;

const SHORTEST: Form = { title: Infinity, remark: Infinity };

const roomIn = (box: Box): number => box.width - 1.5 * LABEL_PADDING;
const faceOf = ({ isTitle }: Line): Face => (isTitle ? 'bold' : 'sans');
const fits = (line: Line, box: Box): boolean =>
  textWidth(line.text, line.fontSize, faceOf(line)) <= roomIn(box);

function wordsOf({ label: { titles, remarks }, box }: Row, form: Form): Line[] {
  const pick = (wordings: string[], index: number): string =>
    wordings[Math.min(index, wordings.length - 1)];
  const title = { text: pick(titles, form.title), fontSize: FONTS.title, isTitle: true };
  if (remarks.length === 0) return [title];
  if (box.height >= 2 * LINE_PITCH)
    return [title, { text: pick(remarks, form.remark), fontSize: FONTS.remark, isTitle: false }];
  const alone = (text: string): Line => ({ text, fontSize: FONTS.alone, isTitle: false });
  const joined = ({ title, remark }: Form): Line =>
    alone(`${pick(titles, title)} · ${pick(remarks, remark)}`);
  return [fits(joined(SHORTEST), box) ? joined(form) : alone(title.text)];
}

/** The fullest that every row has room for. */
function formOf(rows: readonly Row[]): Form {
  const most = (list: 'titles' | 'remarks'): number =>
    rows.reduce((length, { label }) => Math.max(length, label[list].length), 1);
  // A line that is cut short in any form has no say.
  const suits = (row: Row, form: Form): boolean =>
    wordsOf(row, form).every(
      (line, index) => fits(line, row.box) || !fits(wordsOf(row, SHORTEST)[index], row.box),
    );
  const [titles, remarks] = [most('titles'), most('remarks')];
  for (let title = 0; title < titles; title++) {
    for (let remark = 0; remark < remarks; remark++) {
      if (rows.every((row) => suits(row, { title, remark }))) return { title, remark };
    }
  }
  return SHORTEST;
}

function linesOf(row: Row, form: Form, rowHeight: number): LabelPlate['lines'] {
  const { box } = row;
  const lines = wordsOf(row, form);
  const top =
    lines.length > 1 ? Math.max(rowHeight / 2, LINE_PITCH + 2) - LINE_PITCH / 2 : rowHeight / 2;
  return lines.map((line, index) => ({
    ...line,
    text: fitText(
      fits(line, box) ? line.text : wordsOf(row, SHORTEST)[index].text,
      roomIn(box),
      line.fontSize,
      faceOf(line),
    ),
    x: box.x + LABEL_PADDING,
    y: box.y + top + index * LINE_PITCH,
  }));
}

/** Words all the labels of a space in one form. */
export function wordLabels(rows: readonly Row[], rowHeight: number): LabelPlate[] {
  const form = formOf(rows);
  return rows.map((row) => ({ ...row, lines: linesOf(row, form, rowHeight) }));
}

/** One for each region that has a row on show. */
export function layOutLabels(view: AreaView, grid: Grid, metrics: Metrics): LabelPlate[] {
  const width = labelWidthFor(metrics.width) - LABEL_GAP;
  const shown = view.regions.flatMap(({ key, label, startWord, words }): Row[] => {
    const rows = segmentsOf(grid, startWord, startWord + words).filter(
      ({ kind }) => kind !== 'fold',
    );
    if (!label || rows.length === 0) return [];
    return [{ key, label, box: { ...boundsOf(rows), x: metrics.x, width } }];
  });
  return wordLabels(shown, metrics.rowHeight);
}
