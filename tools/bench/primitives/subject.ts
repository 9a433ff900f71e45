/** Runs a program whose `Sys.time` is the real CPU time. Usage: subject PROGRAM [ARG…] */
import { readFileSync } from 'node:fs';
import { processHost } from '../../../src/cli/host';
import { loadCollector } from '../../../src/collectors/load';
import { Runtime, parseExecutable } from '../../../src/runtime';

const argv = process.argv.slice(2);
const executable = parseExecutable(readFileSync(argv[0]));
const { make: collector } = await loadCollector({ ocaml: executable.release });
const env = { ...process.env } as Record<string, string>;
// Like the reference, it has a fixed seed.
const host = { ...processHost(false), randomSeed: undefined };
const outcome = new Runtime({ collector, executable, argv, env, host }).runToEnd();
if (outcome.message) console.error(outcome.message);
process.exit(outcome.exitCode);
