/** The size and parts of each box and pill, wherever it is put. */
import type { GraphNode, Root } from '../../../worker/protocol';
import { formatNumber } from '../../common/format';
import { fitText, textWidth } from '../../map/layout/text';
import { FONT, LINE_HEIGHT, PADDING, ROW_HEIGHT, SMALL_FONT } from './picture';
import type { Box, Pill, Port, Row } from './picture';

type Field = GraphNode['fields']['items'][number];

const MAX_PILL_WIDTH = 160;
const MAX_LABEL_WIDTH = 170;
const MAX_CELL_WIDTH = 100;
const END_WIDTH = 18;
const DOT_INSET = END_WIDTH / 2;
const MIDDLE = LINE_HEIGHT / 2;

const isPointer = ({ kind, text }: Field): boolean =>
  (kind === 'pointer' || kind === 'weak') && text === '';

const rightPort = (field: number, width: number, y: number): Port => ({
  field,
  x: width - DOT_INSET,
  y,
  side: 'right',
});

export function pillOf(root: Root, points: boolean): Pill {
  const room = MAX_PILL_WIDTH - 2 * PADDING - (points ? END_WIDTH : 2 * PADDING);
  const label = fitText(points ? root.name : `${root.name} = ${root.text}`, room, SMALL_FONT);
  const width = Math.ceil(textWidth(label, SMALL_FONT)) + MAX_PILL_WIDTH - room;
  const ports = points ? [rightPort(0, width, MIDDLE)] : [];
  return { type: 'root', root, label, width, height: LINE_HEIGHT, ports };
}

export function boxOf(node: GraphNode): Box {
  if (node.key.startsWith('fold:')) return foldOf(node);
  const line = lineOf(node);
  const { items, total } = node.fields;
  if (node.count > 1) return withRows(line, [], `+ ${formatNumber(node.count - 1)} inside`);
  if (items.length === 2 && items[0].name === 'head' && items[1].name === 'tail') {
    return listCell(node, items[0], items[1]);
  }
  const isUnnamed = items.every(({ name }) => name === null || name === 'contents');
  const outline = lineOf(node, outlineOf(node.block.label));
  if (isUnnamed && total === 1 && isPointer(items[0])) return withEnd(outline, items[0]);
  const labelSaysAll = isUnnamed && !items.some(isPointer) && !line.label.includes('…');
  if (labelSaysAll && total === items.length) return line;
  const unlisted = total - items.length;
  return withRows(outline, items, unlisted > 0 ? `+ ${formatNumber(unlisted)} more` : null);
}

const BRACKETS = [
  ['[|', '|]'],
  ['{', '}'],
  ['(', ')'],
];

/** A label without the contents, for a box whose fields show them: `Node (…, 2, …)` → `Node`. */
function outlineOf(label: string): string {
  const brackets = BRACKETS.find(([opening]) => label.startsWith(opening));
  return brackets?.join('…') ?? /^(ref|`?[A-Z][\w.']*) /.exec(label)?.[1] ?? label;
}

/** The header and the label. */
function lineOf(node: GraphNode, text = node.block.label): Box {
  const label = fitText(text, MAX_LABEL_WIDTH, FONT);
  const headWidth = Math.ceil(textWidth(String(node.block.sizeWords), FONT)) + 2 * PADDING;
  const width = headWidth + Math.ceil(textWidth(label, FONT)) + 2 * PADDING;
  const parts = { end: null, rows: [], more: null, ports: [] };
  return { type: 'block', node, label, headWidth, width, height: LINE_HEIGHT, ...parts };
}

function foldOf(node: GraphNode): Box {
  const label = `${formatNumber(node.count)} more`;
  const width = Math.ceil(textWidth(label, FONT)) + 2 * PADDING;
  const line: Box = { ...lineOf(node), type: 'fold', label, headWidth: 0, width };
  return node.fields.items.slice(0, 1).reduce(withEnd, line);
}

function withEnd(line: Box, field: Field): Box {
  const text = isPointer(field) ? '' : fitText(field.text, MAX_CELL_WIDTH, SMALL_FONT);
  const end = { text, width: Math.max(END_WIDTH, Math.ceil(textWidth(text, SMALL_FONT)) + 4) };
  const width = line.width + end.width;
  const ports = isPointer(field) ? [rightPort(field.index, width, MIDDLE)] : [];
  return { ...line, end, width, ports };
}

/** As in the textbooks: the tail leads along the row, and the head hangs below. */
function listCell(node: GraphNode, head: Field, tail: Field): Box {
  const cell = withEnd(lineOf(node, `${isPointer(head) ? ' ' : head.text} ::`), tail);
  if (!isPointer(head)) return cell;
  const down: Port = { field: head.index, x: cell.headWidth + DOT_INSET, y: MIDDLE, side: 'down' };
  return { ...cell, ports: [...cell.ports, down] };
}

function withRows(line: Box, fields: Field[], more: string | null): Box {
  const rows = fields.map((field, index): Row => ({
    y: LINE_HEIGHT + (index + 0.5) * ROW_HEIGHT,
    name: fitText(field.name ?? String(field.index), MAX_CELL_WIDTH, SMALL_FONT),
    value: isPointer(field) ? '' : fitText(field.text, MAX_CELL_WIDTH, SMALL_FONT),
  }));
  const needed = rows.map(
    ({ name, value }) =>
      textWidth(name, SMALL_FONT) + Math.max(textWidth(value, SMALL_FONT), DOT_INSET) + 2 * PADDING,
  );
  const widest = Math.max(textWidth(more ?? '', SMALL_FONT), ...needed);
  const width = Math.max(line.width, Math.ceil(widest) + 2 * PADDING);
  const ports = fields.flatMap((field, index) =>
    isPointer(field) ? [rightPort(field.index, width, rows[index].y)] : [],
  );
  const height = LINE_HEIGHT + (rows.length + (more === null ? 0 : 1)) * ROW_HEIGHT;
  return { ...line, rows, more, ports, width, height };
}
