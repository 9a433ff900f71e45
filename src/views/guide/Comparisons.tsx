import type { JSX } from 'react';
import { openCompare, useCompare } from '../../app/compare';
import type { Stop } from '../../lessons/format';
import { Button } from '../common';

/** Chooses what the lesson's run is set beside. */
export function Comparisons({ stop }: { stop: Stop }): JSX.Element | null {
  const shown = useCompare(({ isOpen, rivals }) => (isOpen ? rivals[0].settings : null));
  if (stop.compare.length === 0 || stop.comparesAll) return null;
  return (
    <div className="row">
      Side by side with
      {stop.compare.map(({ title, settings }, index) => (
        <Button
          key={index}
          small
          aria-pressed={shown === settings}
          onClick={() => openCompare([{ settings, title }])}
        >
          {title}
        </Button>
      ))}
    </div>
  );
}
