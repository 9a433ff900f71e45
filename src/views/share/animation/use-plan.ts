/** What the dialog asks of the run. */
import { useEffect, useState } from 'react';
import { collectorOf, lastStepOf, messageOf, useRunStore } from '../../../app';
import type { PlayheadGrain, Step } from '../../../protocol';
import { collectionAt, planFrames, type Collection, type Plan, type Range } from './plan';

/** Null until it is found, and if there is none. */
export function useCollection(step: Step): Collection | null {
  const store = useRunStore();
  const [collection, setCollection] = useState<Collection | null>(null);
  useEffect(() => {
    const state = store.getState();
    const activities = collectorOf(state).activities?.map(({ key }) => key) ?? [];
    // A run that cannot be searched says so when its frames are planned.
    collectionAt(store.api, step, lastStepOf(state), activities).then(setCollection, () => {});
  }, [store, step]);
  return collection;
}

/** Neither part is there while the frames are being counted. */
export function usePlan(
  range: Range | null,
  grain: PlayheadGrain,
): { plan?: Plan; error?: string } {
  const { api } = useRunStore();
  const [answer, setAnswer] = useState<{ key: string; plan?: Plan; error?: string }>();
  const { from, to } = range ?? {};
  const key = `${from} ${to} ${grain}`;
  useEffect(() => {
    if (from === undefined || to === undefined) return;
    const planning = new AbortController();
    const { signal } = planning;
    planFrames(api, { from, to }, grain, signal).then(
      (plan) => signal.aborted || setAnswer({ key, plan }),
      (error: unknown) => signal.aborted || setAnswer({ key, error: messageOf(error) }),
    );
    return () => planning.abort();
  }, [api, from, to, grain, key]);
  return answer?.key === key ? answer : {};
}
