import { useLayoutEffect, useMemo, useRef, type JSX } from 'react';
import { usePalette, useSize } from '../common';
import { drawLegend } from './draw/legend';
import { layOutLegend, type LegendView } from './layout/legend';
import { pixelsPerUnit, svgSize } from './units';
import './draw/scene.css';
import './draw/blocks.css';
import './draw/overlay.css';

export function Legend({ view }: { view: LegendView }): JSX.Element {
  const [measure, { widthPx }] = useSize();
  const width = widthPx / pixelsPerUnit(usePalette());
  const { entries, height } = useMemo(() => layOutLegend(width || Infinity, view), [width, view]);
  const svg = useRef<SVGSVGElement>(null);
  useLayoutEffect(() => drawLegend(svg.current!, entries), [entries]);
  const label = `Legend: ${entries.map(({ text }) => text).join(', ')}`;
  return (
    <div ref={measure} className="map-key">
      <svg
        ref={svg}
        className="map-legend"
        role="img"
        aria-label={label}
        {...svgSize(width, height)}
      />
    </div>
  );
}
