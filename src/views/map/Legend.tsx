import { useLayoutEffect, useRef, type JSX } from 'react';
import { useRun } from '../../app';
import { usePalette, useSize } from '../common';
import { drawLegend } from './draw/legend';
import { layOutLegend, LEGEND_HEIGHT, type LegendKey } from './layout/legend';
import { pixelsPerUnit, svgSize } from './units';
import './draw/scene.css';
import './draw/blocks.css';
import './draw/overlay.css';

export type { LegendKey };

/** One line, of a steady height. `shown` is what the view has on screen, in any order. */
export function Legend({ shown }: { shown?: Iterable<LegendKey> }): JSX.Element {
  const description = useRun((state) => state.snapshot?.description);
  const [measure, { widthPx }] = useSize();
  const width = widthPx / pixelsPerUnit(usePalette());
  const entries = description ? layOutLegend(description, new Set(shown), width) : [];
  const svg = useRef<SVGSVGElement>(null);
  useLayoutEffect(() => drawLegend(svg.current!, entries));
  const label = `Legend: ${entries.map(({ text }) => text).join(', ')}`;
  return (
    <div ref={measure} className="map-key">
      <svg
        ref={svg}
        className="map-legend"
        role="img"
        aria-label={label}
        {...svgSize(width, LEGEND_HEIGHT)}
      />
    </div>
  );
}
