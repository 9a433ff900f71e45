import type { JSX } from 'react';

/** Outlines on a 16 × 16 grid. */
const PATHS = {
  play: 'M4.5 2.8v10.4L13 8z',
  pause: 'M4 3h2v10H4zM10 3h2v10h-2z',
  stop: 'M4 4h8v8H4z',
  forward: 'M3.5 3.5v9L10 8zM12.5 3.5v9',
  back: 'M12.5 3.5v9L6 8zM3.5 3.5v9',
  left: 'M10 3.5 5.5 8l4.5 4.5',
  right: 'M6 3.5 10.5 8 6 12.5',
  down: 'M3.5 6 8 10.5 12.5 6',
  close: 'M4 4l8 8M12 4l-8 8',
  check: 'M3 8.5 6.5 12 13 4.5',
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.4 10.4 14 14',
  settings: 'M2 4.5h7M12 4.5h2M2 11.5h2M7 11.5h7M10.5 2.5v4M5.5 9.5v4',
  sun: 'M8 5.3a2.7 2.7 0 1 0 0 5.4 2.7 2.7 0 0 0 0-5.4M8 1.3v1.2M8 13.5v1.2M1.3 8h1.2M13.5 8h1.2M3.3 3.3l.8.8M11.9 11.9l.8.8M3.3 12.7l.8-.8M11.9 4.1l.8-.8',
  moon: 'M13.5 9.7A5.8 5.8 0 0 1 6.3 2.5a5.8 5.8 0 1 0 7.2 7.2',
  keyboard: 'M1.5 4h13v8h-13zM4.3 6.7h.01M6.8 6.7h.01M9.3 6.7h.01M11.8 6.7h.01M5 9.5h6',
  flag: 'M4 14V2.5M4 3h8.5l-2 2.8 2 2.7H4',
  bolt: 'M9 1.5 3.5 9H8l-1 5.5L12.5 7H8z',
  bell: 'M3 11.5h10L11.8 9.5V6.5a3.8 3.8 0 0 0-7.6 0v3zM6.8 13.8h2.4',
  book: 'M8 4C6.5 2.8 4.5 2.6 2 3v9.5c2.5-.4 4.5-.2 6 1 1.5-1.2 3.5-1.4 6-1V3c-2.5-.4-4.5-.2-6 1v9.5',
  share: 'M8 10V2M5 4.8 8 2l3 2.8M3 8.5v5h10v-5',
  download: 'M8 2v8M5 7.2 8 10l3-2.8M3 13.5h10',
  folder: 'M2 3.5h4l1.5 1.7H14v7.3H2z',
  panels: 'M2 3h12v10H2zM10 3v10',
  more: 'M2.5 4h11M2.5 8h11M2.5 12h11',
  compare: 'M2 3h12v10H2zM8 3v10',
  present: 'M2 2.5h12v8H2zM8 10.5v3M5.5 13.5h5',
} as const;

export type IconName = keyof typeof PATHS;

const SOLID: ReadonlySet<IconName> = new Set(['play', 'pause', 'stop', 'forward', 'back']);

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} fill={SOLID.has(name) ? 'currentColor' : 'none'} />
    </svg>
  );
}
