import { Fixed, atom, codePointer } from '../memory/layout';
import { CLASSROOM_SCALE, REAL_SCALE, type Scale } from '../memory/scale';
import { Colour, Tag, UNIT, WORD_BYTES, smallInt } from '../memory/value';
import { defaultControl, normalise, type Control } from './control';
import type { Core } from './core';
import { Verbose } from './log';
import { finishProgram } from './shutdown';

const TAG_COUNT = 256;
export const SIGNAL_COUNT = 65;

/** The first task: makes the heaps, loads the globals and points the machine at the code. */
export function startUp(rt: Core): void {
  const { machine, memory, parameters } = rt;
  const isOcaml4 = rt.release === '4.14';
  rt.agenda.pushCleanup(finishProgram);
  // A classroom run's parameters are for the small heaps, which come later.
  if (rt.options.scale === 'classroom') createHeaps(rt, REAL_SCALE, {}, undefined);
  else createHeaps(rt, REAL_SCALE, parameters.control, parameters.initialHeapWords);

  rt.stack.create();
  if (isOcaml4) {
    const stackKilobytes = Math.floor(rt.control.stackLimitWords / 1024) * WORD_BYTES;
    rt.log.message(Verbose.Tables, `Initial stack limit: ${stackKilobytes}k bytes\n`);
  }
  for (let tag = 0; tag < TAG_COUNT; tag++) memory.setHeader(atom(tag), 0, Colour.Black, tag);
  rt.collector.noteStartUp?.('atoms');
  memory.store(Fixed.ParserTrace, parameters.parserTrace === 0 ? 0 : 1);

  if (!isOcaml4) allocateOcaml5Values(rt);
  const debuggerFlags = rt.alloc.block(2, Tag.Tuple);
  memory.setField(debuggerFlags, 0, smallInt(1));
  memory.store(Fixed.DebuggerFlags, debuggerFlags);

  const globals = rt.library.unmarshal(rt.options.executable.data);
  memory.store(Fixed.GlobalData, rt.safePoints.collectIfRequested(globals));
  if (isOcaml4) rt.collector.noteStartUp?.('globals');
  rt.library.start();
  rt.backtrace.start();
  if (!isOcaml4) rt.collector.noteStartUp?.('globals');

  rt.roots.heldTop = machine.heldBase;
  memory.store(Fixed.Accumulator, UNIT);
  memory.store(Fixed.Environment, atom(0));
  machine.isRunning = true;
}

/** OCaml 5 makes its table of signal handlers at once, and a function that raises its argument. */
function allocateOcaml5Values({ alloc, memory, program }: Core): void {
  const handlers = alloc.large(SIGNAL_COUNT, Tag.Tuple);
  memory.fillWords(handlers, SIGNAL_COUNT, UNIT);
  memory.store(Fixed.SignalHandlers, handlers);
  const raiser = alloc.small(2, Tag.Closure);
  memory.setField(raiser, 0, codePointer(program.stopPc));
  memory.setField(raiser, 1, smallInt(2));
  memory.store(Fixed.EffectRaiser, raiser);
}

/** The library has started up. At classroom scale, this is where the heaps become small. */
export function enterFirstLine(rt: Core): void {
  const { parameters, safePoints } = rt;
  rt.machine.reachedFirstLine = true;
  if (rt.options.scale === 'classroom') {
    const { probe } = rt;
    rt.probe = null;
    rt.staticArea.absorbLiveData();

    rt.eventLog.enterClassroom();

    createHeaps(rt, CLASSROOM_SCALE, parameters.control, parameters.initialHeapWords);
    rt.probe = probe;
  }
  safePoints.updateLimit();
  rt.exit.noteLibraryLinks();
}

function createHeaps(
  rt: Core,
  scale: Scale,
  given: Partial<Control>,
  givenHeapWords: number | undefined,
): void {
  const { collector, control } = rt;
  const wanted = { ...defaultControl(scale, rt.release), ...given };

  rt.scale = scale;
  Object.assign(control, normalise(wanted, scale, rt.release));
  collector.createHeaps(givenHeapWords, wanted);
}
