import type { JSX } from 'react';
import type { MarkKind } from '../../protocol';

/** Solid shapes on a 12 × 12 grid, so that no two kinds differ by colour alone. */
const SHAPES: Readonly<Record<MarkKind, string>> = {
  hazard: 'M6 0 12 11.5H0zM5.3 4v4h1.4V4zM5.3 9v1.4h1.4V9z',
  intervention: 'M7.5 0 1.5 7h4L4.5 12l6-7h-4z',
  alarm:
    'M6 .3a3.6 3.6 0 0 1 3.6 3.6v3L11.3 9.5H.7l1.7-2.6v-3A3.6 3.6 0 0 1 6 .3zM4.4 10.3h3.2a1.6 1.6 0 0 1-3.2 0z',
  finaliser: 'M6 0a6 6 0 1 0 0 12A6 6 0 0 0 6 0zM4 2.7h4.5v1.4h-3v1.3h2.6v1.4H5.5v2.6H4z',
  compaction: 'M0 1.5 5.5 6 0 10.5zM12 1.5 6.5 6 12 10.5z',
  growth: 'M4.8 2h2.4v3.3h3.3v2.4H7.2V11H4.8V7.7H1.5V5.3h3.3z',
  request: 'M6 2.5 10.5 7 6 11.5 1.5 7zM6 4.6 3.6 7 6 9.4 8.4 7z',
  cycle: 'M5.4 2h1.2L11 4.7 6.6 7.4V12H5.4z',
};

/** Fills a 12 × 12 box in an SVG. */
export function MarkGlyph({ kind }: { kind: MarkKind }): JSX.Element {
  return <path className="timeline-glyph" data-kind={kind} d={SHAPES[kind]} fillRule="evenodd" />;
}
