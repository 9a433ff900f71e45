import {
  stepOf,
  type GraphRequest,
  type Instant,
  type RunApi,
  type Snapshot,
  type Step,
} from '../protocol';
import type { RunState } from './state';

/** The step on show, the one before it and the one after. */
const KEPT = 3;

/** Undefined unless the graph is on show. */
export function graphRequestAt(step: Step, state: RunState): GraphRequest | undefined {
  const { graphOptions, selection, showGarbage, staged } = state;
  if (!graphOptions) return undefined;
  const talkedOf = staged?.step === step ? staged.subjects : [];
  const subjects = talkedOf.flatMap((each) => (each.kind === 'block' ? [each.id] : []));
  return { ...graphOptions, selection, showGarbage, subjects };
}

/**
 * Fetches snapshots, and keeps the last few. One that is at hand is drawn in the same frame as the
 * press that asks for it, where a trip to the worker would let a frame go by.
 */
export class Snapshots {
  /** The one most lately wanted is last. */
  private readonly kept = new Map<string, Promise<Snapshot>>();

  constructor(private readonly api: RunApi) {}

  at(step: Instant, state: RunState): Promise<Snapshot> {
    const { kept } = this;
    const { revision, viewports, selection, showGarbage, highlightSite } = state;
    const graph = graphRequestAt(stepOf(step), state);
    const view = { viewports, selection, showGarbage, highlightSite, graph };
    const key = JSON.stringify([revision, step, step === state.progress?.programEnd, view]);
    const answer = kept.get(key) ?? this.api.snapshot(step, view);
    kept.delete(key);
    kept.set(key, answer);
    if (kept.size > KEPT) kept.delete(kept.keys().next().value!);
    // For a step that it has yet to reach, the worker gives its last.
    answer.then(
      (snapshot) => snapshot.step === stepOf(step) || kept.delete(key),
      () => kept.delete(key),
    );
    return answer;
  }
}
