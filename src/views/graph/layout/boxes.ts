/** The size and parts of each box and pill, wherever it is put. */
import type { GraphNode, Root } from '../../../protocol';
import { shortNameOf } from '../../common/short-name';
import { formatNumber } from '../../common/format';
import { fitText, textWidth } from '../../map/layout/text';
import type { Naming } from './names';
import { FONT, LINE_HEIGHT, PADDING, ROW_HEIGHT, SMALL_FONT } from './picture';
import type { Box, Pill, Port, Row } from './picture';

type Field = GraphNode['fields']['items'][number];

const MAX_PILL_WIDTH = 160;
const MAX_LABEL_WIDTH = 190;
/** A tag may run on into the gap after its box. */
const TAG_OVERHANG = 14;
const MAX_CELL_WIDTH = 100;
/** A node with more fields listed than this has been opened by the user. */
const UNOPENED_FIELDS = 8;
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

/** A variable's name is never cut short. Its value is, and so are words about a nameless root. */
export function pillOf(root: Root, points: boolean): Pill {
  const around = 2 * PADDING + (points ? END_WIDTH : 2 * PADDING);
  const isVariable = root.kind === 'global' || root.kind === 'local';
  const name = isVariable ? root.name : fitText(root.name, MAX_PILL_WIDTH - around, FONT);
  const label = points ? name : `${name} = ${fitText(root.text, MAX_CELL_WIDTH, FONT)}`;
  const width = Math.ceil(textWidth(label, FONT)) + around;
  const ports = points ? [rightPort(0, width, MIDDLE)] : [];
  return { type: 'root', root, label, width, height: LINE_HEIGHT, ports };
}

export function boxOf(node: GraphNode, { name = '', tag = '' }: Naming = {}): Box {
  if (node.key.startsWith('fold:')) return foldOf(node);
  const box = namedBox(node, name);
  return { ...box, tag: fitText(tag, box.width + TAG_OVERHANG, SMALL_FONT) };
}

function namedBox(node: GraphNode, name: string): Box {
  const line = lineOf(node, name);
  const { items, total } = node.fields;
  if (node.count > 1) return withRows(line, [], `+ ${formatNumber(node.count - 1)} inside`);
  if (items.length === 2 && items[0].name === 'head' && items[1].name === 'tail') {
    return listCell(node, name, items[0], items[1]);
  }
  const isUnnamed = items.every((field) => field.name === null || field.name === 'contents');
  const isWhole = !`${line.name}${line.label}`.includes('…');
  // A box with no name goes by its value, which is what a caption will call it.
  const head = name === '' && isWhole ? line : lineOf(node, name, outlineOf(node.block.label));
  if (isUnnamed && total === 1 && isPointer(items[0])) return withEnd(head, items[0]);
  if (isUnnamed && !items.some(isPointer) && isWhole && total === items.length) return line;
  const unlisted = total - items.length;
  // The first few of many numbers are in the label, and a row for each would add nothing.
  if (isUnnamed && !items.some(isPointer) && unlisted > 0 && items.length <= UNOPENED_FIELDS) {
    return withRows(line, [], `+ ${formatNumber(total)} fields`);
  }
  return withRows(head, items, unlisted > 0 ? `+ ${formatNumber(unlisted)} more` : null);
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

/** The two parts of a first line, which do not say the same thing twice. */
function wordingOf(name: string, value: string, text: string): Pick<Box, 'name' | 'label'> {
  const label = fitText(text, MAX_LABEL_WIDTH, FONT);
  if (name === '') return { name, label };
  if (name === value || name === text) return { name, label: '' };
  const isInLabel = value === `<fun ${name}>` || name === shortNameOf(value);
  return isInLabel ? { name: value, label: '' } : { name, label: ` = ${label}` };
}

/** The header, the name and the label. */
function lineOf(node: GraphNode, name = '', text = node.block.label): Box {
  const wording = wordingOf(name, node.block.label, text);
  const headWidth = Math.ceil(textWidth(String(node.block.sizeWords), FONT)) + 2 * PADDING;
  const width = headWidth + Math.ceil(textWidth(wording.name + wording.label, FONT)) + 2 * PADDING;
  const parts = { tag: '', end: null, rows: [], more: null, ports: [] };
  return { type: 'block', node, ...wording, headWidth, width, height: LINE_HEIGHT, ...parts };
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
function listCell(node: GraphNode, name: string, head: Field, tail: Field): Box {
  if (!isPointer(head)) return withEnd(lineOf(node, name, `${head.text} ::`), tail);
  const line = lineOf(node, name, '  ::');
  // The dot stands where the head would be written, or after a name that has said it all.
  const isSaid = line.label === '';
  const x = isSaid
    ? line.width + PADDING
    : line.width - PADDING - textWidth('  ::', FONT) + PADDING;
  const cell = withEnd(isSaid ? { ...line, width: line.width + END_WIDTH } : line, tail);
  const down: Port = { field: head.index, x: Math.round(x), y: MIDDLE, side: 'down' };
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
