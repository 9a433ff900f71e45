import { useEffect, useEffectEvent, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { shownBy, type Instant, type RunApi } from '../protocol';
import { useRun, useRunStore } from './context';
import { messageOf } from './failures';
import { coalesce, nextFrame, sleep } from './timing';
import { WorkerGone } from './worker-client';

export interface QueryResult<T> {
  /** The latest answer in this run. It stays while the next is fetched, so nothing flickers. */
  data: T | undefined;
  error: string | undefined;
  /** `data` is for an earlier step, or for other inputs. */
  pending: boolean;
}

interface Answer<T> {
  runId: number;
  key: string;
  data?: T;
  error?: string;
}

type Job = () => Promise<void>;

/** Runs only the latest job. Resting as long as the job took leaves the worker time for steps. */
function latestOnly(isWelcome: () => Promise<void>): (job: Job | null) => void {
  let latest: Job | null = null;
  let tookMs = 0;
  const run = coalesce(
    async () => {
      await isWelcome();
      const startedAt = performance.now();
      await latest?.();
      tookMs = performance.now() - startedAt;
    },
    () => (tookMs > 20 ? sleep(Math.min(tookMs, 1000)) : nextFrame()),
  );
  return (job) => {
    latest = job;
    if (job) void run();
  };
}

function useQuery<T>(ask: (() => Promise<T>) | null, inputs: readonly unknown[]): QueryResult<T> {
  const { arrived } = useRunStore();
  const runId = useRun((state) => state.runId);
  const revision = useRun((state) => state.revision);
  const ready = useRun((state) => state.loaded !== null && state.snapshot !== null);
  const key = ask && ready ? JSON.stringify([revision, inputs]) : null;
  const [answer, setAnswer] = useState<Answer<T>>();
  const [submit] = useState(() => latestOnly(arrived));

  const start = useEffectEvent((key: string) =>
    submit(async () => {
      try {
        setAnswer({ runId, key, data: await ask!() });
      } catch (error) {
        if (!(error instanceof WorkerGone)) setAnswer({ runId, key, error: messageOf(error) });
      }
    }),
  );
  useEffect(() => {
    if (key !== null) start(key);
    return () => submit(null);
  }, [key, submit]);

  const usable = key !== null && answer?.runId === runId ? answer : undefined;
  return { data: usable?.data, error: usable?.error, pending: key !== null && usable?.key !== key };
}

/**
 * Asks about the step on show, again when that step or `inputs` (compared as JSON) change, and one
 * question at a time. Pass null to ask nothing.
 *
 *     useStepQuery(id === null ? null : (api, step) => api.inspect(step, id), [id])
 */
export function useStepQuery<T>(
  ask: ((api: RunApi, at: Instant) => Promise<T>) | null,
  inputs: readonly unknown[] = [],
): QueryResult<T> {
  const { api } = useRunStore();
  const at = useRun(useShallow(({ snapshot }) => (snapshot ? shownBy(snapshot) : 0)));
  return useQuery(ask && (() => ask(api, at)), [at, inputs]);
}

/** The same for a question about the whole run, which is asked again as the run grows. */
export function useRunQuery<T>(
  ask: ((api: RunApi) => Promise<T>) | null,
  inputs: readonly unknown[] = [],
): QueryResult<T> {
  const { api } = useRunStore();
  const reached = useRun((state) => state.timeline?.to);
  return useQuery(ask && (() => ask(api)), [reached, inputs]);
}
