/** The entry of a thread that runs jobs on our runtime. */
import { parentPort, workerData } from 'node:worker_threads';
import { parseExecutable } from '../../runtime';
import { finish, runTool } from '../ocamlc';
import type { Job, JobResult } from './job';

export type Reply = JobResult | { failure: string };

const compiler = parseExecutable(workerData as Uint8Array);

function perform({ tool, args, inputs, outputs }: Job): Reply {
  const argv = [tool ? 'tool' : 'ocamlc', ...args];
  const { outcome, log, read } = finish(
    runTool(tool ? parseExecutable(tool) : compiler, argv, inputs),
  );
  if (outcome.exitCode !== 0) {
    return {
      failure: `${argv.join(' ')}\n${log}${outcome.kind === 'crash' ? outcome.message : ''}`,
    };
  }
  return { log, files: new Map(outputs.map((name) => [name, read(name)])) };
}

parentPort!.on('message', (job: Job) => parentPort!.postMessage(perform(job)));
