/** The tasks of the page's main thread, from Chromium's trace: the page hears only of those over 50 ms. */
import type { Page } from '@playwright/test';

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** In microseconds: by the clock, and of the thread's processor time. */
  dur?: number;
  tdur?: number;
  args: { name?: string };
}

export interface LongestTask {
  clockMs: number;
  /** The most processor time that one took, which a busy machine hardly changes. */
  processorMs: number;
}

export async function longestTask(page: Page, act: () => Promise<void>): Promise<LongestTask> {
  const browser = page.context().browser()!;
  // The first has the tasks. Were no ordinary category named too, Chromium would trace them all.
  const categories = ['disabled-by-default-devtools.timeline', 'devtools.timeline'];
  await browser.startTracing(page, { categories });
  await act();
  const trace = JSON.parse(String(await browser.stopTracing())) as { traceEvents: TraceEvent[] };
  const threadOf = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
  const mainThreads = new Set(
    trace.traceEvents
      .filter(({ name, args }) => name === 'thread_name' && args.name === 'CrRendererMain')
      .map(threadOf),
  );
  const tasks = trace.traceEvents.filter(
    (event) => event.name === 'RunTask' && mainThreads.has(threadOf(event)),
  );
  if (tasks.length === 0) throw new Error('The trace has no task of the main thread.');
  const mostMs = (key: 'dur' | 'tdur'): number =>
    tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000;
  return { clockMs: mostMs('dur'), processorMs: mostMs('tdur') };
}
