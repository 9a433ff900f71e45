/** The three ways in which a run ends. */
import { Fixed } from '../memory/layout';
import { FALSE, UNIT } from '../memory/value';
import type { Core } from './core';
import { readTrace } from './raise-trace';
import { formatException } from './exception-text';
import { Predefined, predefined } from './fail';
import type { Outcome } from './options';
import { logFinalCounters } from './final-counters';

type Parts = Pick<
  Core,
  | 'agenda'
  | 'backtrace'
  | 'collector'
  | 'library'
  | 'log'
  | 'machine'
  | 'memory'
  | 'memprof'
  | 'outcome'
  | 'roots'
  | 'space'
  | 'stack'
>;

/** Thrown to leave the primitive that ends the run. */
export const EXITED = Object.freeze({ reason: 'the program has exited' });

const UNCAUGHT_EXIT_CODE = 2;
/** What a shell reports for a segmentation fault. */
const CRASH_EXIT_CODE = 139;

export function exit(rt: Parts, exitCode: number): never {
  logFinalCounters(rt);
  rt.outcome = { kind: 'exit', exitCode };
  throw EXITED;
}

/** For an exception that the runtime must raise, but whose module is not linked in. */
export function exitWithUnknownException(rt: Parts, name: string): never {
  rt.library.printError(`Fatal error: exception ${name}\n`);
  rt.outcome = {
    kind: 'exception',
    exitCode: UNCAUGHT_EXIT_CODE,
    message: name,
    trace: [rt.machine.pc],
  };
  throw EXITED;
}

export function crash(rt: Parts, message: string): void {
  rt.outcome = { kind: 'crash', exitCode: CRASH_EXIT_CODE, message, ...limitReached(rt) };
}

/** The last task: the program's code has run to its end, or has raised with no handler. */
export function finishProgram(rt: Parts): void {
  const { agenda, machine, memory, roots } = rt;
  if (!agenda.raised) exit(rt, 0);
  rt.library.noteUncaught();
  agenda.raised = false;
  rt.stack.pointer = rt.stack.end;
  rt.memprof.setSuspended(true);

  const exception = memory.load(Fixed.Accumulator);
  const text = formatException(rt, exception);
  const outcome: Outcome = {
    kind: 'exception',
    exitCode: UNCAUGHT_EXIT_CODE,
    message: decodeUtf8(text),
    trace: readTrace(rt.memory),
    ...(exception === predefined(rt, Predefined.OutOfMemory) && limitReached(rt)),
  };

  // `Printexc` installs a handler if it is linked. Otherwise the runtime flushes and prints.
  const handler = roots.named.get('Printexc.handle_uncaught_exception');
  const atExit = roots.named.get('Pervasives.do_at_exit');
  agenda.pushCleanup(endWith, outcome);
  if (handler !== undefined) return machine.callBack(memory.load(handler), [exception, FALSE]);
  agenda.pushCleanup(printUncaught, { text, withBacktrace: rt.backtrace.active });
  rt.backtrace.active = false;
  if (atExit !== undefined) machine.callBack(memory.load(atExit), [UNIT]);
}

function printUncaught(rt: Parts, report: { text: string; withBacktrace: boolean }): void {
  rt.library.printError(`Fatal error: exception ${report.text}\n`);
  if (report.withBacktrace) rt.backtrace.print();
}

function endWith(rt: Parts, outcome: Outcome): void {
  rt.outcome = outcome;
}

function limitReached({ space }: Parts): Pick<Outcome, 'limit'> {
  if (!space.hasRefused) return {};
  const megabytes = Math.round(space.limitBytes / 2 ** 20);
  const size = megabytes >= 1024 ? `${megabytes / 1024} GB` : `${megabytes} MB`;
  return { limit: `The heap, with bigarrays and in-memory files, is limited to ${size}.` };
}

/** Text that is not UTF-8 is taken to be Latin-1. */
function decodeUtf8(bytes: string): string {
  try {
    return decodeURIComponent(
      bytes.replace(/[%\x80-\xff]/g, (c) => `%${c.charCodeAt(0).toString(16)}`),
    );
  } catch {
    return bytes;
  }
}
