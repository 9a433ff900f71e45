/** Paints one frame: the view, and under it the step's sentence. */
import type { Snapshot } from '../../../protocol';
import { formatNumber } from '../../common/format';
import { withImage, type Picture } from '../picture';
import { layOutSentence, LEADING, type Piece } from './sentence-layout';

/** A wide slide. */
export const FRAME = { widthPx: 1280, heightPx: 720 } as const;

const BAND_PX = 104;
const BAND_PADDING_PX = 8;
const MARGIN_PX = 24;
/** At the band's right, for the step's number. */
const NUMBER_ROOM_PX = 150;
const NUMBER_SIZE_PX = 18;

type Context = OffscreenCanvasRenderingContext2D;

const token = (name: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

function paintSentence(context: Context, { narration, step, waypoint }: Snapshot): void {
  const [sans, mono] = [token('font-sans'), token('font-mono')];
  const setFont = ({ isCode }: Pick<Piece, 'isCode'>, sizePx: number): void => {
    context.font = isCode ? `600 ${0.92 * sizePx}px ${mono}` : `${sizePx}px ${sans}`;
  };
  const room = {
    widthPx: FRAME.widthPx - 2 * MARGIN_PX - NUMBER_ROOM_PX,
    heightPx: BAND_PX - BAND_PADDING_PX,
  };
  const { sizePx, lines } = layOutSentence(narration, room, (piece, size) => {
    setFont(piece, size);
    return context.measureText(piece.text).width;
  });

  const topPx = FRAME.heightPx - BAND_PX;
  /** The baseline of one of so many lines, which are centred in the band. */
  const baselinePx = (line: number, of: number, size: number): number =>
    Math.round(topPx + BAND_PX / 2 + (line - of / 2) * size * LEADING + size);
  context.fillStyle = token('line-strong');
  context.fillRect(0, topPx, FRAME.widthPx, 1);
  context.fillStyle = token('ink');
  context.textAlign = 'left';
  lines.forEach((line, index) => {
    for (const piece of line) {
      setFont(piece, sizePx);
      const yPx = baselinePx(index, lines.length, sizePx);
      context.fillText(piece.text, MARGIN_PX + piece.xPx, yPx, room.widthPx - piece.xPx);
    }
  });

  setFont({ isCode: false }, NUMBER_SIZE_PX);
  context.fillStyle = token('ink-soft');
  context.textAlign = 'right';
  const number = `${waypoint ? 'after ' : ''}step ${formatNumber(step)}`;
  const yPx = baselinePx(0, 1, NUMBER_SIZE_PX);
  context.fillText(number, FRAME.widthPx - MARGIN_PX, yPx, NUMBER_ROOM_PX);
}

export class FramePainter {
  // An opaque canvas would give its text coloured fringes.
  private readonly context = new OffscreenCanvas(FRAME.widthPx, FRAME.heightPx).getContext('2d', {
    willReadFrequently: true,
  })!;

  /** With no snapshot, the picture has the whole frame. */
  async paint(picture: Picture, narrated: Snapshot | null): Promise<Uint8ClampedArray> {
    const { context } = this;
    context.fillStyle = token('surface');
    context.fillRect(0, 0, FRAME.widthPx, FRAME.heightPx);
    const roomPx = FRAME.heightPx - (narrated ? BAND_PX : 0);
    const scale = Math.min(FRAME.widthPx / picture.widthPx, roomPx / picture.heightPx);
    const [widthPx, heightPx] = [picture.widthPx * scale, picture.heightPx * scale];
    const [xPx, yPx] = [(FRAME.widthPx - widthPx) / 2, (roomPx - heightPx) / 2].map(Math.round);
    await withImage(picture, (image) => context.drawImage(image, xPx, yPx, widthPx, heightPx));
    if (narrated) paintSentence(context, narrated);
    return context.getImageData(0, 0, FRAME.widthPx, FRAME.heightPx).data;
  }
}
