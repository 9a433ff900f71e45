/**
 * A traced run has a thread of its own, and the main thread keeps the file. Only that thread hears
 * of signals, and only while it is idle. So it can end the trace whatever the program is doing:
 * computing, waiting for input, or exiting because its reader has gone.
 */
import {
  MessageChannel,
  Worker,
  parentPort,
  workerData,
  type MessagePort,
} from 'node:worker_threads';
import type { TraceSink } from '../../machine/trace-format';
import { FAILURE } from '../streams';
import { Batch, batchMemory } from './batch';
import { TraceFile } from './file';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

type Request = 'restart' | 'empty';

interface Shared {
  memory: SharedArrayBuffer;
  names: MessagePort;
  /** 1 from a request until it has been seen to. */
  isWaiting: Int32Array;
}

/** For the run's thread. */
export function traceSink(): TraceSink {
  const { memory, names, isWaiting } = workerData as Shared;
  const batch = new Batch(memory, names);
  const ask = (request: Request): void => {
    Atomics.store(isWaiting, 0, 1);
    parentPort!.postMessage(request);
    while (Atomics.load(isWaiting, 0) === 1) Atomics.wait(isWaiting, 0, 1);
  };
  return {
    restart: () => ask('restart'),
    record(kind, name, nanoseconds, value) {
      if (!batch.add(kind, name, nanoseconds, value)) ask('empty');
    },
  };
}

/** For the main thread. Starts `script` again with the same arguments, and gives its exit code. */
export function keepTrace(path: string, programPath: string, script: URL): Promise<number> {
  const { port1, port2: names } = new MessageChannel();
  const isWaiting = new Int32Array(new SharedArrayBuffer(4));
  const shared: Shared = { memory: batchMemory(), names, isWaiting };
  const batch = new Batch(shared.memory, port1);
  const file = new TraceFile(path, programPath);
  // It writes to the descriptors itself. Node's own forwarding would make them non-blocking.
  const worker = new Worker(script, {
    argv: process.argv.slice(2),
    workerData: shared,
    transferList: [names],
    stdout: true,
    stderr: true,
  });

  const finish = (): void => {
    file.append(batch.entries());
    file.finish();
  };
  const dieOf = (signal: NodeJS.Signals): void => {
    finish();
    process.off(signal, dieOf);
    process.kill(process.pid, signal);
  };
  const serve = (request: Request): void => {
    file.append(batch.entries());
    batch.clear();
    if (request === 'restart') {
      file.restart();
      // Not sooner: opening a named pipe waits for its reader, and Ctrl-C must end that.
      for (const signal of SIGNALS) process.off(signal, dieOf).on(signal, dieOf);
    }
    Atomics.store(isWaiting, 0, 0);
    Atomics.notify(isWaiting, 0);
  };

  return new Promise((resolve, reject) => {
    let failure: unknown;
    worker.on('message', (request: Request) => {
      try {
        serve(request);
      } catch (error) {
        failure = error;
        void worker.terminate();
      }
    });
    worker.on('error', (error) => (failure = error));
    worker.on('exit', (exitCode) => {
      finish();
      if (failure !== undefined) reject(failure);
      else resolve(file.hasFailed ? FAILURE : exitCode);
    });
  });
}
