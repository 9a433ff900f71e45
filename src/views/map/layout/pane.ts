/** A window on a large area, under a bar with its minimap and zoom controls. */
import type { AreaView } from '../../../worker/protocol';
import { formatCompact } from '../../common/format';
import { cameraOf, capacityOf, type PaneShape } from './camera';
import type { Box } from './geometry';
import type { Grid } from './grid';
import type { Metrics } from './metrics';
import type { Pane } from './scene';

export const PANE_BAR_HEIGHT = 32;
export const BIN_WIDTH = 2;
const THIN_ROW_PITCH = 16;
const THIN_ROW_GAP = 4;
const MINIMAP_HEIGHT = 16;
const CONTROLS_WIDTH = 164;
const SCALE_WIDTH = 104;
/** A bar wider than this has room to say what the scale is. */
const ROOMY_WIDTH = 420;

export interface Body {
  grid: Grid;
  box: Box;
  pane: Pane | null;
}

export function paneGrid(view: AreaView, top: number, height: number, metrics: Metrics): Body {
  const { x, width, columns } = metrics;
  const { totalWords } = view;
  const shape: PaneShape = {
    totalWords,
    columns,
    wordRows: Math.floor(height / metrics.rowPitch),
    thinRows: Math.floor(height / THIN_ROW_PITCH),
    binsPerRow: Math.floor(width / BIN_WIDTH),
  };
  const camera = cameraOf(shape, view);
  const { startWord, wordsPerRow, level } = camera;
  const endWord = Math.min(totalWords, startWord + capacityOf(camera));
  const box = { x, y: top + PANE_BAR_HEIGHT, width, height };
  const rowPitch = height / camera.rows;
  const rowHeight = level === 0 ? metrics.rowHeight : Math.floor(rowPitch) - THIN_ROW_GAP;
  const strips = [{ startWord, endWord, y: box.y }];
  const grid = { x, wordsPerRow, wordWidth: width / wordsPerRow, rowHeight, rowPitch, strips };

  const roomy = width > ROOMY_WIDTH;
  const aside = CONTROLS_WIDTH + (roomy ? SCALE_WIDTH : 0);
  const minimap = { x, y: top + 4, width: width - aside, height: MINIMAP_HEIGHT };
  const window = spanOnMinimap(minimap, totalWords, startWord, endWord);
  const controls = { x: x + width - aside, y: top, width: aside, height: 24 };
  const scale = roomy ? `${formatCompact(wordsPerRow)} words a row` : '';
  return { grid, box, pane: { shape, camera, minimap, window, controls, scale } };
}

export function spanOnMinimap(minimap: Box, total: number, start: number, end: number): Box {
  const width = Math.max(3, ((end - start) / total) * minimap.width);
  const x = minimap.x + Math.min((start / total) * minimap.width, minimap.width - width);
  return { ...minimap, x, width };
}
