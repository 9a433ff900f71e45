import { proxy, wrap, type Remote } from 'comlink';
import type { WorkerApi, WorkerNotice } from '../protocol';

/** Rejects the calls that were under way when the worker went. */
export class WorkerGone extends Error {}

export interface WorkerListener {
  notice(notice: WorkerNotice): void;
  /** The worker has been thrown away; the next call makes a new one, which has no run. */
  died(cause: 'download' | 'crash' | 'silence'): void;
}

export interface WorkerClient {
  api: WorkerApi;
  dispose(): void;
}

/** A worker that the browser kills says nothing, so one that owes an answer is pinged. */
const PING_MS = 1000;
const SILENT_PINGS_BEFORE_DEATH = 15;

type Method = (...args: unknown[]) => Promise<unknown>;

class Connection {
  private readonly worker = new Worker(new URL('../worker/main.ts', import.meta.url), {
    type: 'module',
  });
  private readonly remote: Remote<WorkerApi> = wrap(this.worker);
  private readonly pending = new Set<(error: Error) => void>();
  private readonly timer = setInterval(() => this.ping(), PING_MS);
  private hasAnswered = false;
  private silentPings = 0;
  private closed = false;

  constructor(private readonly listener: WorkerListener) {
    this.worker.addEventListener('message', () => {
      this.hasAnswered = true;
      this.silentPings = 0;
    });
    this.worker.addEventListener('error', (event) => {
      event.preventDefault();
      // A script that cannot be fetched gives a bare Event.
      listener.died(event instanceof ErrorEvent ? 'crash' : 'download');
    });
    const notice = (notice: WorkerNotice): void => {
      if (!this.closed) listener.notice(notice);
    };
    void this.remote.connect(new URL('toolchain/', document.baseURI).href, proxy(notice));
  }

  call(method: string, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.pending.add(reject);
      const methods = this.remote as unknown as Record<string, Method>;
      void methods[method](...args)
        .then(resolve, reject)
        .finally(() => this.pending.delete(reject));
    });
  }

  private ping(): void {
    if (!this.hasAnswered || this.pending.size === 0) return;
    if (++this.silentPings > SILENT_PINGS_BEFORE_DEATH) return this.listener.died('silence');
    // A refusal is as good a sign of life as an answer.
    this.remote.progress().catch(() => {});
  }

  close(): void {
    this.closed = true;
    clearInterval(this.timer);
    this.worker.terminate();
    this.pending.forEach((reject) => reject(new WorkerGone('The worker has stopped.')));
  }
}

/** The worker is made at the first call, and again at the first call after it dies. */
export function createWorkerClient(listener: WorkerListener): WorkerClient {
  let connection: Connection | undefined;
  const dispose = (): void => {
    connection?.close();
    connection = undefined;
  };
  const died: WorkerListener['died'] = (cause) => {
    dispose();
    listener.died(cause);
  };
  const api = new Proxy({} as WorkerApi, {
    get(_, method) {
      if (typeof method !== 'string' || method === 'then') return undefined;
      return (...args: unknown[]) =>
        (connection ??= new Connection({ ...listener, died })).call(method, args);
    },
  });
  return { api, dispose };
}
