import { MAX_BLOCKS, type GraphRequest, type HeapGraph } from '../../protocol';
import type { Explainer } from '../../explain';
import { graph } from '../../explain/queries/asked';
import type { FrozenMoment } from './frozen-moment';

/** The graph that goes with a snapshot. It takes passes over the heap, so a large one has none. */
export function graphOfStep(
  moment: FrozenMoment,
  explainer: Explainer,
  request: GraphRequest,
): HeapGraph | null {
  if (moment.entryCount > MAX_BLOCKS) return null;
  try {
    return graph(explainer, request);
  } catch {
    // The step can still be shown. The page asks for the graph alone, and reports that failure.
    return null;
  }
}
