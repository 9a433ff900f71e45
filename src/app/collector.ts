/** What the page knows of the collector that the run on show is under. */
import { aboutOf } from '../collectors/choice';
import type { CollectorAbout, CollectorChoice, PlayheadGrain } from '../protocol';

interface Running {
  loaded: { settings: CollectorChoice } | null;
  settings: CollectorChoice;
}

/** Before there is a run, it is the one that Run would use. */
export const collectorOf = ({ loaded, settings }: Running): CollectorAbout =>
  aboutOf(loaded?.settings ?? settings);

export const heapNameOf = ({ heapName = 'heap' }: CollectorAbout): string => heapName;

export const controlsOf = ({ controls }: CollectorAbout): NonNullable<CollectorAbout['controls']> =>
  controls ?? ['spaceOverhead', 'stackLimit'];

export const grainsOf = ({
  grains = [],
}: CollectorAbout): { key: PlayheadGrain; title: string }[] => [
  { key: 'block', title: 'by block' },
  { key: 'line', title: 'by source line' },
  { key: 'phase', title: 'by phase' },
  ...grains,
  { key: 'call', title: 'by call' },
];
