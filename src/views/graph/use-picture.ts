import { useEffect, useMemo, useState } from 'react';
import type { Subject } from '../../app';
import { layOutGraph } from './layout';
import type { Picture, Size } from './layout/picture';
import { withoutEchoes } from './layout/pruning';
import { isSmall } from './layout/weight';
import { atOnce, inSlices, type Work } from './layout/work';
import type { StepGraph } from './use-graph';

interface Order {
  shown: StepGraph;
  subjects: readonly Subject[];
  view: Size;
}

export interface Laid {
  order: Order;
  picture: Picture;
}

/** Each picture is laid out knowing the one before, so that its columns seldom change. */
function* layOut(order: Order, before?: Laid): Work<Laid> {
  const { shown, subjects, view } = order;
  const { graph, roots, event } = shown;
  const newborn = event.kind === 'allocate' ? event.block : undefined;
  const columnHeight = before?.order.view === view ? before.picture.columnHeight : undefined;
  const drawn = withoutEchoes(graph, roots, event.root);
  const picture = yield* layOutGraph(drawn, roots, { newborn, subjects, view, columnHeight });
  return { order, picture };
}

/**
 * A small graph is laid out at once, and any other in slices while the last picture stays. One that
 * has been begun is finished, so that the picture moves on however fast the steps come.
 */
export function usePicture(
  shown: StepGraph | undefined,
  subjects: readonly Subject[],
  view: Size,
): { laid?: Laid; isPending: boolean } {
  const order = useMemo(
    () => (shown && view.width > 0 ? { shown, subjects, view } : undefined),
    [shown, subjects, view],
  );
  const [{ laid, begun }, setProgress] = useState<{ laid?: Laid; begun?: Order }>({});
  const isPending = order !== undefined && laid?.order !== order;
  if (isPending) {
    if (isSmall(order.shown.graph)) setProgress({ laid: atOnce(layOut(order, laid)) });
    else if (!begun) setProgress({ laid, begun: order });
  }

  useEffect(() => {
    if (!begun) return;
    const wish = new AbortController();
    inSlices(layOut(begun, laid), wish.signal).then(
      (next) => setProgress((now) => (now.begun === begun ? { laid: next } : now)),
      (error: unknown) => {
        if (wish.signal.aborted) return;
        // Thrown while rendering, it reaches the view's error boundary.
        setProgress(() => {
          throw error;
        });
      },
    );
    return () => wish.abort();
  }, [begun, laid]);
  return { laid: order && laid, isPending };
}
