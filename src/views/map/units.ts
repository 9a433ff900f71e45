/** Between scene units and the page. A unit is a sixteenth of a rem, so the map grows with type. */
import type { CSSProperties } from 'react';
import type { Palette } from '../common';
import type { Box } from './layout/geometry';

const UNITS_PER_REM = 16;
const rem = (units: number): string => `${units / UNITS_PER_REM}rem`;

export const pixelsPerUnit = (palette: Palette): number => palette.remPx / UNITS_PER_REM;

export const svgSize = (
  width: number,
  height: number,
): { viewBox: string; style: CSSProperties } => ({
  viewBox: `0 0 ${width} ${height}`,
  style: { width: rem(width), height: rem(height) },
});

/** Lays an HTML element over a box of the scene. */
export const placedAt = ({ x, y, width, height }: Box): CSSProperties => ({
  position: 'absolute',
  left: rem(x),
  top: rem(y),
  width: rem(width),
  height: rem(height),
});
