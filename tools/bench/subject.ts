/**
 * The process that is timed. Usage: subject plain|interpreted|recording PROGRAM [ARG…]
 *
 * It runs PROGRAM with the files of the current folder, and leaves its peak memory in `peak-bytes`.
 */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { write } from '../../src/cli/streams';
import { loadCollector } from '../../src/collectors/load';
import { ProgramGuide } from '../../src/explain';
import { Origins } from '../../src/replay/recording/origins';
import { FirstPass } from '../../src/replay/time/first-pass';
import { Runtime, parseExecutable, type Outcome } from '../../src/runtime';

const [mode, ...argv] = process.argv.slice(2);
const executable = parseExecutable(readFileSync(argv[0]));
const files = new Map(readdirSync('.').map((name) => [`/home/${name}`, readFileSync(name)]));
const translateAfter = mode === 'interpreted' ? Infinity : undefined;
const options = { executable, argv, files, translateAfter };
const plugin = await loadCollector({ ocaml: executable.release });

async function record(): Promise<Outcome> {
  const origins = new Origins(
    executable.code.length,
    new ProgramGuide(executable, null, plugin.words).userCode,
  );
  const script = {
    options,
    stdin: new Uint8Array(),
    origins,
    collector: plugin,
    interventions: [],
  };
  const pass = new FirstPass(script, { allowanceMs: Infinity });
  pass.resume();
  await pass.until(() => false);
  return pass.outcome ?? { kind: 'crash', exitCode: 1, message: pass.pauseReason };
}

const outcome =
  mode === 'recording'
    ? await record()
    : new Runtime({ collector: plugin.make, ...options, host: { write } }).runToEnd();
if (outcome.message) console.error(outcome.message);
writeFileSync('peak-bytes', String(process.resourceUsage().maxRSS * 1024));
process.exit(outcome.exitCode);
