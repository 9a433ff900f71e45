/** Numbers and strings, written as OCaml writes them. */
import { latin1 } from '../../memory/memory';
import { escapeByte } from '../types/shape';

export function floatText(x: number): string {
  if (Number.isNaN(x)) return 'nan';
  if (!Number.isFinite(x)) return x > 0 ? 'infinity' : 'neg_infinity';
  const text = Object.is(x, -0) ? '-0' : String(Number(x.toPrecision(12)));
  return /[.e]/.test(text) ? text : `${text}.`;
}

export const charText = (byte: number): string => `'${escapeByte(byte, "'")}'`;

/** Well-formed UTF-8 for one character, from U+00A0 up, with one character for each byte. */
const MULTIBYTE =
  /\xc2[\xa0-\xbf]|[\xc3-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^]/g;
/** Not what is invisible, or would reorder the text around it. */
const VISIBLE = /^[\p{L}\p{N}\p{P}\p{S}\p{M}]$/u;

function pieceText(piece: string): string {
  const bytes = Uint8Array.from(piece, (each) => each.charCodeAt(0));
  const character = piece.length > 1 ? new TextDecoder().decode(bytes) : '';
  if (VISIBLE.test(character) && character !== '\ufffd') return character;
  return Array.from(bytes, (byte) => escapeByte(byte, '"')).join('');
}

/** At most about `room` characters between the quotes. */
export function stringText(bytes: Uint8Array, room: number): string {
  let text = '';
  let used = 0;
  for (const [piece] of latin1(bytes.subarray(0, (room + 1) * 4)).matchAll(MULTIBYTE)) {
    const shown = pieceText(piece);
    if (text !== '' && text.length + shown.length > room) break;
    text += shown;
    used += piece.length;
  }
  return `"${text}${used < bytes.length ? '…' : ''}"`;
}

/** One character for each byte, with a dot for any that does not print. */
export const bytesText = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '·')).join(
    '',
  );
