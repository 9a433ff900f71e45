import { collectorSettingsOf, faultOfChoice } from '../collectors/choice';
import { loadCollector } from '../collectors/load';
import type { TraceSink } from '../machine/trace-format';
import { releaseOf } from '../protocol';
import { Runtime } from '../runtime';
import { loadRelease } from '../runtime/releases';
import { CommandError, type RunCommand } from './arguments';
import { crashDetails } from './crash';
import { processHost } from './host';
import { load, type Archives, type Prepared } from './load';
import { complain, write } from './streams';
import { preparePhrases } from './toplevel';

const MEMORY_LIMIT_BYTES = 1536 * 2 ** 20;
const COMPILE_FAILURE = 2;

/** All that a program is told of the host's environment. */
const PASSED_VARIABLES = ['OCAMLRUNPARAM', 'CAMLRUNPARAM', 'OCAML_EVENTLOG_ENABLED'];

function programEnvironment(): Record<string, string> {
  const set = PASSED_VARIABLES.filter((name) => process.env[name] !== undefined);
  return Object.fromEntries(set.map((name) => [name, process.env[name]!]));
}

async function prepareProgram(command: RunCommand, archives: Archives): Promise<Prepared | null> {
  const loaded = await load(command, archives);
  if (loaded === null) return null;
  const { executable, source } = loaded;
  await loadRelease(executable.release);
  return {
    release: executable.release,
    async start(options) {
      const rt = new Runtime({ ...options, executable });
      rt.runToEnd();
      return { rt, source };
    },
  };
}

/** Returns the exit code. */
export async function run(
  command: RunCommand,
  archives: Archives,
  trace?: TraceSink,
): Promise<number> {
  const { argv, scale, nakedPointers, stress, checkHeap, schedule } = command;
  const prepared = command.toplevel
    ? await preparePhrases(argv[0], releaseOf(command), archives)
    : await prepareProgram(command, archives);
  if (prepared === null) return COMPILE_FAILURE;

  const choice = { ...command, ocaml: prepared.release };
  // An executable may have brought another release than the arguments were checked for.
  const fault = faultOfChoice(choice);
  if (fault !== null) throw new CommandError(fault);
  const plugin = await loadCollector(choice);
  const ended = await prepared.start({
    collector: plugin.make,
    collectorSettings: collectorSettingsOf(choice),
    argv,
    env: programEnvironment(),
    host: { ...processHost(command.repeatable), trace },
    memoryLimitBytes: MEMORY_LIMIT_BYTES,

    ...{ scale, nakedPointers, stress, checkHeap, schedule },
  });
  if (ended === null) return COMPILE_FAILURE;
  const { rt, source } = ended;
  const outcome = rt.outcome!;
  // An uncaught exception has been printed already, by the program's runtime.
  const isOurs = outcome.kind !== 'exit' && outcome.kind !== 'exception';
  for (const note of [isOurs && outcome.message, outcome.limit]) {
    if (note) complain(note);
  }
  const details = outcome.kind === 'crash' ? crashDetails(plugin, rt, source) : [];
  for (const line of details) write(2, `  ${line}\n`);

  return outcome.exitCode & 0xff;
}
