import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { BuildError, type JobRunner } from './job';
import type { Reply } from './job-thread';

/** Each thread warms up a JIT of its own, so many more would gain little. */
const MOST_THREADS = 4;

/** Lends `work` a runner backed by a thread per core. `script` is `job-thread.ts`, bundled. */
export async function withJobPool<T>(
  script: string,
  compiler: Uint8Array,
  work: (run: JobRunner) => Promise<T>,
): Promise<T> {
  const threads: Worker[] = [];
  const idle: Worker[] = [];
  const waiting: ((thread: Worker) => void)[] = [];

  function acquire(): Worker | Promise<Worker> {
    if (idle.length === 0 && threads.length < Math.min(availableParallelism(), MOST_THREADS)) {
      threads.push(new Worker(script, { workerData: compiler, execArgv: [] }));
      return threads.at(-1)!;
    }
    return idle.pop() ?? new Promise((resolve) => waiting.push(resolve));
  }

  function release(thread: Worker): void {
    const next = waiting.shift();
    if (next) next(thread);
    else idle.push(thread);
  }

  const run: JobRunner = async (job) => {
    const thread = await acquire();
    thread.postMessage(job);
    const [reply] = (await once(thread, 'message').catch((error: Error) => {
      // An exception in the runtime ends its thread. Those who wait for one get a new one.
      threads.push(new Worker(script, { workerData: compiler, execArgv: [] }));
      release(threads.at(-1)!);
      throw error;
    })) as [Reply];
    release(thread);
    if ('failure' in reply) throw new BuildError(reply.failure);
    return reply;
  };

  try {
    return await work(run);
  } finally {
    waiting.length = 0;
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}
