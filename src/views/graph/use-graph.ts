import { useEffect, useMemo } from 'react';
import {
  graphRequestAt,
  useActions,
  useRun,
  useRunStore,
  useStepQuery,
  type GraphOptions,
} from '../../app';
import type { HeapGraph, Snapshot } from '../../protocol';

/** A graph is drawn with the roots and event of its own step. */
export interface StepGraph extends Pick<Snapshot, 'step' | 'roots' | 'event' | 'description'> {
  graph: HeapGraph;
}

const withStep = ({ step, roots, event, description }: Snapshot, graph: HeapGraph): StepGraph => ({
  step,
  roots,
  event,
  description,
  graph,
});

/**
 * The graph comes with the snapshot, so that it changes in the same frame as the caption. That of a
 * large heap is asked for afterwards, so as not to hold up the step, and may be of an earlier one.
 */
export function useGraph(options: GraphOptions): { shown?: StepGraph; error?: string } {
  const { setGraphOptions } = useActions();
  useEffect(() => {
    setGraphOptions(options);
    return () => setGraphOptions(null);
  }, [options, setGraphOptions]);

  const snapshot = useRun((state) => state.snapshot);
  const store = useRunStore();
  // Whatever changes the request brings a new snapshot, and so a new render.
  const request = snapshot?.graph === null && graphRequestAt(snapshot.step, store.getState());
  const late = useStepQuery(
    snapshot && request
      ? async (api) => withStep(snapshot, await api.graph(snapshot.step, request))
      : null,
    [request],
  );
  const prompt = useMemo(() => snapshot?.graph && withStep(snapshot, snapshot.graph), [snapshot]);
  return { shown: prompt ?? late.data, error: late.error };
}
