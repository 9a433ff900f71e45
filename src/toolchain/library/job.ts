import type { ReleaseName } from '../../runtime';
import type { Files } from '../ocamlc';

/** One run of a bytecode program in a folder of its own. */
export interface Job {
  /** The executable's bytes. By default, the compiler. */
  tool?: Uint8Array;
  /** Whose compiler. 4.14's by default. */
  release?: ReleaseName;
  args: string[];
  inputs: Files;
  outputs: string[];
}

export interface JobResult {
  files: Files;
  log: string;
}

/** Rejects, with what the tool printed, unless the tool succeeds. */
export type JobRunner = (job: Job) => Promise<JobResult>;

export const onRelease =
  (release: ReleaseName, run: JobRunner): JobRunner =>
  (job) =>
    run({ ...job, release });

/** A tool that failed. The message is all that the user needs to see. */
export class BuildError extends Error {}
