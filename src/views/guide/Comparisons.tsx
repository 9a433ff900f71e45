import type { JSX } from 'react';
import { usePage } from '../../app';
import { openCompare, useCompare } from '../../app/compare';
import type { Stop } from '../../lessons/format';
import { Button } from '../common';

/** Chooses what the lesson's run is set beside. An embedded page has room for only one. */
export function Comparisons({ stop }: { stop: Stop }): JSX.Element | null {
  const mode = usePage((page) => page.mode);
  const shown = useCompare(({ settings }) => settings);
  if (stop.compare.length === 0 || mode === 'embed') return null;
  return (
    <div className="row">
      Side by side with
      {stop.compare.map(({ title, settings }, index) => (
        <Button
          key={index}
          small
          aria-pressed={mode === 'compare' && shown === settings}
          onClick={() => openCompare(settings)}
        >
          {title}
        </Button>
      ))}
    </div>
  );
}
