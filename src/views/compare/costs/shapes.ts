/** The paths of a cost chart, in a box whose corners are (0, 0) and (`PLOT_SIZE`, `PLOT_SIZE`). */
import type { Costs, CostSample, CountedPause } from '../../../protocol';
import type { Extent, Measure } from './measures';

export const PLOT_SIZE = 1000;

export interface Shape {
  /** Which colours it takes. */
  role: 'pause' | 'work' | 'heap' | 'used' | 'live' | 'linger';
  path: string;
}

/** Up to this many bars can be counted by eye, and so are kept clear of each other and of the edges. */
const MOST_BARS_APART = 20;
const BAR_PITCH = 18;
const LEAST_BAR_HEIGHT = 50;

/** Where each pause's bar stands. Several pauses can have one position. */
export function barPlaces(pauses: readonly CountedPause[], lastPosition: number): number[] {
  const places = pauses.map(({ position }) => (position / Math.max(lastPosition, 1)) * PLOT_SIZE);
  if (places.length > MOST_BARS_APART) return places;
  for (let index = 0; index < places.length; index++) {
    places[index] = Math.max(places[index], (places[index - 1] ?? 0) + BAR_PITCH);
  }
  for (let index = places.length - 1; index >= 0; index--) {
    places[index] = Math.min(places[index], (places[index + 1] ?? PLOT_SIZE) - BAR_PITCH);
  }
  return places;
}

export function shapesOf(key: Measure['key'], costs: Costs, extent: Extent): Shape[] {
  const x = (position: number): string =>
    ((position / Math.max(extent.lastPosition, 1)) * PLOT_SIZE).toFixed(1);
  const y = (value: number): string =>
    ((1 - value / Math.max(extent.top, 1)) * PLOT_SIZE).toFixed(1);
  const area = (role: Shape['role'], column: keyof CostSample): Shape => {
    const steps = costs.samples.map((sample) => `H${x(sample.position)}V${y(sample[column])}`);
    return { role, path: `M0 ${PLOT_SIZE}${steps.join('')}V${PLOT_SIZE}Z` };
  };
  switch (key) {
    case 'pauses': {
      const leastWork = (extent.top * LEAST_BAR_HEIGHT) / PLOT_SIZE;
      const bars = barPlaces(costs.pauses, extent.lastPosition).map((place, index) => {
        const work = Math.max(costs.pauses[index].work, leastWork);
        return `M${place.toFixed(1)} ${PLOT_SIZE}V${y(work)}`;
      });
      return [{ role: 'pause', path: bars.join('') }];
    }
    case 'work':
      return [area('work', 'work')];
    case 'space':
      return [area('heap', 'heapWords'), area('used', 'usedWords'), area('live', 'liveWords')];
    case 'linger':
      return [area('linger', 'lingerWords')];
  }
}
