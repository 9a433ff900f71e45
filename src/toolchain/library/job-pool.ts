import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { BuildError, type Job, type JobRunner } from './job';
import type { Reply } from './job-thread';

/** Each thread warms up a JIT of its own, so many more would gain little. */
const MOST_THREADS = 4;

/** Lends `work` a runner backed by a thread per core. `script` is `job-thread.ts`, bundled. */
export async function withJobPool<T>(
  script: string,
  compilers: Uint8Array[],
  work: (run: JobRunner) => Promise<T>,
): Promise<T> {
  const threads = new Set<Worker>();
  const idle: Worker[] = [];
  const waiting: (() => void)[] = [];
  let isClosed = false;

  async function acquire(): Promise<Worker> {
    while (idle.length === 0 && threads.size >= Math.min(availableParallelism(), MOST_THREADS)) {
      await new Promise<void>((resolve) => waiting.push(resolve));
    }
    if (isClosed) throw new Error('A job came after the work had ended.');
    const thread = idle.pop() ?? new Worker(script, { workerData: compilers, execArgv: [] });
    threads.add(thread);
    return thread;
  }

  async function ask(job: Job): Promise<Reply> {
    const thread = await acquire();
    try {
      thread.postMessage(job);
      const [reply] = await once(thread, 'message');
      idle.push(thread);
      return reply as Reply;
    } catch (error) {
      // An exception in the runtime has ended the thread.
      threads.delete(thread);
      throw error;
    } finally {
      waiting.shift()?.();
    }
  }

  const run: JobRunner = async (job) => {
    const reply = await ask(job);
    if ('failure' in reply) throw new BuildError(reply.failure);
    return reply;
  };

  try {
    return await work(run);
  } finally {
    isClosed = true;
    await Promise.all([...threads].map((thread) => thread.terminate()));
  }
}
