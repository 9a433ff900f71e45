/** The paths of a cost chart, in a box whose corners are (0, 0) and (`PLOT_SIZE`, `PLOT_SIZE`). */
import type { Costs, CostSample } from '../../../protocol';
import type { Extent, Measure } from './measures';

export const PLOT_SIZE = 1000;

export interface Shape {
  /** Which colours it takes. */
  role: 'pause' | 'work' | 'heap' | 'used' | 'live' | 'linger';
  path: string;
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
      const bars = costs.pauses.map(
        ({ position, work }) => `M${x(position)} ${PLOT_SIZE}V${y(work)}`,
      );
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
