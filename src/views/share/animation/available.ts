import { useHasOwnStage, useRun } from '../../../app';
import { useCompare } from '../../../app/compare';

/** Why no animation can be made now. Null if one can. */
export function useAnimationRefusal(): string | null {
  const hasRun = useRun(({ snapshot }) => snapshot !== null);
  const isTable = useRun(({ view }) => view === 'table');
  const isComparing = useCompare(({ isOpen }) => isOpen);
  if (useHasOwnStage()) return 'An animation is of the map, the graph or the charts.';
  if (!hasRun) return 'Run a program first.';
  if (isComparing) return 'An animation is of one run: close the comparison first.';
  return isTable ? 'The table has no picture.' : null;
}
