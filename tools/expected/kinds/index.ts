/** Every stored expected value. A new kind is a module in this folder, and a line here. */
import type { Stored } from '../stored';
import { concurrentOutputs } from './concurrency';
import { huntOutputs } from './hunts';
import { nativeLifetimes } from './lifetimes';
import { ocaml5Outputs } from './ocaml-5';
import { ocaml5CollectorOutputs } from './ocaml-5-collector';
import { programOutputs } from './programs';
import { runtimeOutputs } from './runtime';
import { streamFailures } from './streams';
import { toplevelReplies } from './toplevel';

const KINDS: (() => Stored[])[] = [
  programOutputs,
  runtimeOutputs,
  concurrentOutputs,

  ocaml5Outputs,
  ocaml5CollectorOutputs,
  nativeLifetimes,
  toplevelReplies,
  huntOutputs,
  streamFailures,
];

export const allStored = (): Stored[] => KINDS.flatMap((kind) => kind());
