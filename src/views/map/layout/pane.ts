/** A window on a large area, under a bar with its minimap and zoom controls. */
import type { AreaView } from '../../../protocol';
import { formatCompact } from '../../common/format';
import { cameraOf, capacityOf, type PaneShape } from './camera';
import type { Box } from './geometry';
import { evenGrid, type Grid } from './grid';
import type { Metrics } from './metrics';
import type { Pane } from './scene';

export const PANE_BAR_HEIGHT = 30;
export const BIN_WIDTH = 2;
const THIN_ROW_PITCH = 16;
const THIN_ROW_GAP = 4;
const MINIMAP_HEIGHT = 14;
const NARROWEST_SPAN = 3;
const CONTROLS_HEIGHT = 24;
/** A digest has two buttons, and a pane five. */
const CONTROLS_WIDTH = { digest: 116, pane: 224 };
const SCALE_WIDTH = 104;
/** A bar wider than this has room to say what the scale is. */
const ROOMY_WIDTH = 500;

export function layOutBar(view: AreaView, top: number, height: number, metrics: Metrics): Pane {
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
  const hasScale = width > ROOMY_WIDTH && !view.digest;
  const aside = CONTROLS_WIDTH[view.digest ? 'digest' : 'pane'] + (hasScale ? SCALE_WIDTH : 0);
  const y = top + (CONTROLS_HEIGHT - MINIMAP_HEIGHT) / 2;
  const minimap = { x, y, width: width - aside, height: MINIMAP_HEIGHT };
  const endWord = Math.min(totalWords, camera.startWord + capacityOf(camera));
  const window = view.digest ? null : spanOnMinimap(minimap, totalWords, camera.startWord, endWord);
  const controls = { x: x + width - aside, y: top, width: aside, height: CONTROLS_HEIGHT };
  const scale = hasScale ? `${formatCompact(camera.wordsPerRow)} words a row` : '';
  return { shape, camera, minimap, window, controls, scale };
}

export function paneGrid({ shape, camera }: Pane, box: Box, metrics: Metrics): Grid {
  const { startWord, wordsPerRow, level } = camera;
  const endWord = Math.min(shape.totalWords, startWord + capacityOf(camera));
  const rowPitch = box.height / camera.rows;
  const height = level === 0 ? metrics.rowHeight : Math.floor(rowPitch) - THIN_ROW_GAP;
  return evenGrid({ ...box, height }, rowPitch, wordsPerRow, startWord, endWord);
}

export function spanOnMinimap(minimap: Box, total: number, start: number, end: number): Box {
  const width = Math.max(NARROWEST_SPAN, ((end - start) / total) * minimap.width);
  const x = minimap.x + Math.min((start / total) * minimap.width, minimap.width - width);
  return { ...minimap, x, width };
}
