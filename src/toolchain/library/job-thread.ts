/** The entry of a thread that runs jobs on our runtime. */
import { parentPort, workerData } from 'node:worker_threads';
import { parseExecutable } from '../../runtime';
import { ocaml5Parts } from '../../runtime/ocaml-5';
import { installRelease } from '../../runtime/releases';
import { finish, runTool } from '../ocamlc';
import type { Job, JobResult } from './job';

export type Reply = JobResult | { failure: string };

installRelease(ocaml5Parts);
const compilers = (workerData as Uint8Array[]).map(parseExecutable);

function perform({ tool, release = '4.14', args, inputs, outputs }: Job): Reply {
  const compiler = compilers.find((each) => each.release === release)!;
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
