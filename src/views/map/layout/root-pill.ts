import { NO_BLOCK, type Root } from '../../../protocol';
import { centreOf, type Box } from './geometry';
import { fitLabel, fitWhole, wordingsOfValue } from './labels';
import type { RootPill } from './scene';
import { fitText, textWidth } from './text';

export const ROOT_FONT = 12.5;
export const GROUP_FONT = 12;
export const ROOT_PADDING = 6;
const DOT_ROOM = 12;
const VALUE_FONT = 11.5;
const VALUE_GAP = 8;
const SMALLEST_NAME_FONT = 9;
/** With less room than this, a block's label would tell nothing. */
const NARROWEST_VALUE = 34;

const isPointer = (root: Root): boolean => root.target !== NO_BLOCK;
/** Other roots are named in words, such as "a temporary". */
export const isVariable = ({ kind }: Root): boolean => kind === 'global' || kind === 'local';
const faceOf = (root: Root): 'mono' | 'sans' => (isVariable(root) ? 'mono' : 'sans');

/** Of a pill with a pointer's name, or an integer's name and value. */
export function leastWidthOf(root: Root): number {
  const value = isPointer(root) ? DOT_ROOM : textWidth(` = ${root.text}`, ROOT_FONT);
  return Math.ceil(textWidth(root.name, ROOT_FONT, faceOf(root)) + value + 2 * ROOT_PADDING);
}

/** Reads `mine  Tea 1 •` or `n = 30`. The name comes first, and the value has what is left. */
export function pillOf(root: Root, lit: RootPill['lit'], box: Box): RootPill {
  const room = box.width - 2 * ROOT_PADDING - (isPointer(root) ? DOT_ROOM : 0);
  const least = lit ? SMALLEST_NAME_FONT : VALUE_FONT;
  const { text, fontSize } = (isVariable(root) &&
    fitWhole([root.name], room, ROOT_FONT, least)) || {
    text: fitText(root.name, room, ROOT_FONT, faceOf(root)),
    fontSize: ROOT_FONT,
  };
  const taken = textWidth(text, fontSize, faceOf(root));
  const x = box.x + ROOT_PADDING + taken;
  const pill = { key: root.key, box, text, fontSize, style: 'root' as const, root, lit };
  if (!isPointer(root)) {
    const value = { x, text: fitText(` = ${root.text}`, room - taken, fontSize), fontSize };
    return { ...pill, value, dot: null };
  }
  const left = room - taken - VALUE_GAP;
  const label = root.text === `<fun ${root.name}>` ? '<fun>' : root.text;
  const value =
    left < NARROWEST_VALUE
      ? null
      : { x: x + VALUE_GAP, ...fitLabel(wordingsOfValue(label), left, VALUE_FONT) };
  const dot = { x: box.x + box.width - ROOT_PADDING - DOT_ROOM / 4, y: centreOf(box).y };
  return { ...pill, value, dot };
}

export function wordsPill(style: 'title' | 'more', key: string, text: string, box: Box): RootPill {
  const plain = { root: null, value: null, dot: null, lit: null };
  return { key, box, text, fontSize: GROUP_FONT, style, ...plain };
}
