import { parseArgs, type ParseArgsConfig } from 'node:util';
import { faultOfChoice } from '../collectors/choice';
import { setInText, type ExerciseSet } from '../practice/lecturer/sets';
import {
  MAX_SCHEDULE,
  parseSchedule,
  RELEASES,
  type CollectorChoice,
  type ReleaseName,
} from '../protocol';
import { collectorsHelp } from './collectors-help';

export const DEFAULT_PORT = 4140;
/** In place of FILE. */
export const STANDARD_INPUT = '-';

export const HELP = `Usage:
  camlscope [--port N]                 Serve the page on 127.0.0.1
  camlscope run [OPTION…] FILE [ARG…]  Run an .ml file or an OCaml bytecode executable
                                       With - for FILE, read either from standard input
  camlscope mark FOLDER [OPTION…]      Mark the files of moves in FOLDER, as CSV

Options for serving:
  --port N             The port. By default ${DEFAULT_PORT}, or any free one if that is busy

Options for run, which go before FILE:
  --ocaml RELEASE      4.14 (the default) or 5.3, for source. An executable has its own
  --schedule N         The seed by which domains and threads take turns. By default 0
  --toplevel           Read FILE as toplevel phrases, and print the reply to each
  --collector NAME     One of those below
  --collector-setting KEY=VALUE
                       One of that collector's settings. It can be repeated
  --scale SCALE        real (the default) or classroom
  --no-naked-pointers  Run without a page table, as 5.3 always does
  --stress             Collect at every allocation
  --check-heap         Check the whole heap after every collection
  --repeatable         Fix the random seed, and make Sys.time count work done
  --trace FILE         Write the collector's event log to FILE, as JSON for Perfetto
  --warnings           Show the compiler's warnings

Options for mark:
  --output FILE        Write the CSV to FILE, and not to standard output
  --set LINK           The set's link, in quotes. An exercise that is missing scores 0

  -h, --help           Show this text
  -v, --version        Show the version

${collectorsHelp()}

Standard input, output and error, the exit code and OCAMLRUNPARAM are as with ocamlrun.
`;

/** Something that the user can put right. The message is all that they are shown. */
export class CommandError extends Error {}

export interface RunCommand extends CollectorChoice {
  name: 'run';
  /** The file as typed, then its arguments. */
  argv: [string, ...string[]];
  toplevel: boolean;
  schedule: number;
  scale: 'real' | 'classroom';
  nakedPointers: boolean;
  stress: boolean;
  checkHeap: boolean;
  repeatable: boolean;
  warnings: boolean;
  tracePath?: string;
}

export interface MarkCommand {
  name: 'mark';
  folder: string;
  output?: string;
  set: ExerciseSet | null;
}

export type Command =
  RunCommand | MarkCommand | { name: 'serve'; port?: number } | { name: 'help' | 'version' };

type Options = NonNullable<ParseArgsConfig['options']>;

const SERVE_OPTIONS: Options = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  port: { type: 'string' },
};

const RUN_OPTIONS: Options = {
  help: { type: 'boolean', short: 'h' },
  ocaml: { type: 'string' },
  schedule: { type: 'string' },
  toplevel: { type: 'boolean' },
  collector: { type: 'string' },
  'collector-setting': { type: 'string', multiple: true },
  scale: { type: 'string' },
  'no-naked-pointers': { type: 'boolean' },
  stress: { type: 'boolean' },
  'check-heap': { type: 'boolean' },
  repeatable: { type: 'boolean' },
  trace: { type: 'string' },
  warnings: { type: 'boolean' },
};

const MARK_OPTIONS: Options = {
  help: { type: 'boolean', short: 'h' },
  output: { type: 'string' },
  set: { type: 'string' },
};

const misuse = (message: string): CommandError =>
  new CommandError(`${message} See camlscope --help.`);

/** Each option's values, in order. Of one that is not repeatable, the last counts. */
type Given = Map<string, string[]>;

/** Reads options up to the first word that is not one. The rest is left as it is. */
function leadingOptions(args: string[], options: Options): [Given, string[]] {
  const given: Given = new Map();
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') return [given, args.slice(token.index)];
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(options, token.name)) throw misuse(`Unknown option ${token.rawName}.`);
    const takesValue = options[token.name].type === 'string';
    if (takesValue !== (token.value !== undefined)) {
      throw misuse(`${token.rawName} ${takesValue ? 'needs a' : 'takes no'} value.`);
    }
    given.set(token.name, [...(given.get(token.name) ?? []), token.value ?? '']);
  }
  return [given, []];
}

function releaseIn(given: Given): ReleaseName | undefined {
  const text = given.get('ocaml')?.at(-1);
  const release = RELEASES.find((each) => each === text);
  if (text === undefined || release !== undefined) return release;
  throw misuse(`--ocaml is ${RELEASES.join(' or ')}, not "${text}".`);
}

function scheduleIn(given: Given): number {
  const text = given.get('schedule')?.at(-1) ?? '0';
  const schedule = parseSchedule(text);
  if (schedule !== null) return schedule;
  throw misuse(`--schedule is a number from 0 to ${MAX_SCHEDULE}, not "${text}".`);
}

function collectorChoice(given: Given): CollectorChoice {
  const settings = (given.get('collector-setting') ?? []).map((setting) => {
    const [, key, value] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
    if (key === undefined) throw misuse(`--collector-setting is KEY=VALUE, not "${setting}".`);
    return [key, value] as const;
  });
  const collector = given.get('collector')?.at(-1);
  const choice = {
    ocaml: releaseIn(given),
    collector,
    collectorSettings: Object.fromEntries(settings),
  };
  const fault = faultOfChoice(choice);
  if (fault !== null) throw misuse(fault);
  return choice;
}

function parseRun(args: string[]): Command {
  const [given, [file, ...rest]] = leadingOptions(args, RUN_OPTIONS);
  if (given.has('help')) return { name: 'help' };
  const scale = given.get('scale')?.at(-1) ?? 'real';
  if (scale !== 'real' && scale !== 'classroom') {
    throw misuse(`--scale is real or classroom, not "${scale}".`);
  }
  const choice = collectorChoice(given);
  const schedule = scheduleIn(given);
  if (file === undefined) throw misuse('run needs a file.');
  return {
    name: 'run',
    argv: [file, ...rest],
    toplevel: given.has('toplevel'),
    ...choice,
    schedule,
    scale,
    nakedPointers: !given.has('no-naked-pointers'),
    stress: given.has('stress'),
    checkHeap: given.has('check-heap'),
    repeatable: given.has('repeatable'),
    warnings: given.has('warnings'),
    tracePath: given.get('trace')?.at(-1),
  };
}

function setIn(link: string | undefined): ExerciseSet | null {
  try {
    return link === undefined ? null : setInText(link);
  } catch (error) {
    throw new CommandError(`Cannot read --set. ${(error as Error).message}`);
  }
}

/** Its options may come before the folder or after it. */
function parseMark(args: string[]): Command {
  const [before, [folder, ...rest]] = leadingOptions(args, MARK_OPTIONS);
  const [after, [extra]] = leadingOptions(rest, MARK_OPTIONS);
  const given = new Map([...before, ...after]);
  if (given.has('help')) return { name: 'help' };
  if (folder === undefined) throw misuse('mark needs a folder.');
  if (extra !== undefined) throw misuse(`mark takes one folder, and "${extra}" is a second.`);
  const output = given.get('output')?.at(-1);
  return { name: 'mark', folder, output, set: setIn(given.get('set')?.at(-1)) };
}

export function parseCommand(args: string[]): Command {
  if (args[0] === 'mark') return parseMark(args.slice(1));
  if (args[0] === 'run') return parseRun(args.slice(1));
  const [given, [word]] = leadingOptions(args, SERVE_OPTIONS);
  if (given.has('help') || word === 'help') return { name: 'help' };
  if (given.has('version')) return { name: 'version' };
  if (word !== undefined) {
    const isFile = /[./]/.test(word);
    throw misuse(`Unknown command "${word}".${isFile ? ` To run it: camlscope run ${word}` : ''}`);
  }
  const port = given.get('port')?.at(-1);
  if (port === undefined) return { name: 'serve' };
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    throw misuse(`--port is a number from 0 to 65535, not "${port}".`);
  }
  return { name: 'serve', port: Number(port) };
}
