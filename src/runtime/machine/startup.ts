import { defaultControl, normalise, type Control } from '../collector/control';
import { Verbose } from '../collector/log';
import { zeroCounters } from '../collector/statistics';
import { describeIncrement } from '../collector/tuning';
import { Phase } from '../events';
import { Fixed, atom } from '../heap/layout';
import { CLASSROOM_SCALE, REAL_SCALE, type Scale } from '../heap/scale';
import { Colour, Tag, UNIT, WORD_BYTES, roundUp, smallInt } from '../heap/value';
import { loadValue } from '../primitives/marshal';
import type { Runtime } from '../runtime';
import { finishProgram } from './shutdown';

const TAG_COUNT = 256;

/** The first task: makes the heaps, loads the globals and points the machine at the code. */
export function startUp(rt: Runtime): void {
  const { machine, memory, parameters } = rt;
  rt.agenda.pushCleanup(finishProgram);
  // A classroom run's parameters are for the small heaps, which come later.
  if (rt.options.scale === 'classroom') createHeaps(rt, REAL_SCALE, {}, undefined);
  else createHeaps(rt, REAL_SCALE, parameters.control, parameters.initialHeapWords);

  rt.stack.create();
  const stackKilobytes = Math.floor(rt.control.stackLimitWords / 1024) * WORD_BYTES;
  rt.log.message(Verbose.Tables, `Initial stack limit: ${stackKilobytes}k bytes\n`);
  for (let tag = 0; tag < TAG_COUNT; tag++) memory.setHeader(atom(tag), 0, Colour.Black, tag);
  rt.major.pageTable.countOtherPages(1);
  memory.store(Fixed.ParserTrace, parameters.parserTrace === 0 ? 0 : 1);

  const debuggerFlags = rt.alloc.block(2, Tag.Tuple);
  memory.setField(debuggerFlags, 0, smallInt(1));
  memory.store(Fixed.DebuggerFlags, debuggerFlags);

  const globals = loadValue(rt, rt.options.executable.data);
  memory.store(Fixed.GlobalData, rt.scheduler.collectIfRequested(globals));
  // Minor collections do not look at this root, so the table must start out old.
  rt.minorCollector.promoteFrom(Fixed.GlobalData);
  rt.process.start();
  rt.backtrace.start();

  rt.roots.heldTop = machine.heldBase;
  memory.store(Fixed.Accumulator, UNIT);
  memory.store(Fixed.Environment, atom(0));
  machine.isRunning = true;
}

/** The library has started up. At classroom scale, this is where the heaps become small. */
export function enterFirstLine(rt: Runtime): void {
  const { parameters, scheduler } = rt;
  rt.machine.reachedFirstLine = true;
  if (rt.options.scale === 'classroom') {
    const { probe } = rt;
    rt.probe = null;
    rt.staticArea.absorbLiveData();
    rt.counters = zeroCounters();
    rt.cycle.phase = Phase.Idle;
    rt.marker.overflow.ranges.clear();
    rt.pacer.reset();
    rt.eventLog.clear();
    scheduler.minorRequested = scheduler.sliceRequested = false;
    createHeaps(rt, CLASSROOM_SCALE, parameters.control, parameters.initialHeapWords);
    rt.probe = probe;
  }
  scheduler.updateLimit();
  rt.exit.noteLibraryLinks();
}

function createHeaps(
  rt: Runtime,
  scale: Scale,
  given: Partial<Control>,
  givenHeapWords: number | undefined,
): void {
  const { control, major } = rt;
  const wanted = { ...defaultControl(scale), ...given };
  const leastWords = Math.max(givenHeapWords ?? scale.defaultHeapWords, scale.minChunkWords);
  const heapWords = roundUp(leastWords, scale.pageWords);
  rt.scale = scale;
  Object.assign(control, normalise(wanted, scale));
  major.pageTable.reset(wanted.minorHeapWords + heapWords);
  rt.minor.replace(control.minorHeapWords);
  for (const table of rt.youngTables.all) table.reset();
  rt.memprof.renewTrigger();
  major.create(heapWords);
  rt.marker.stack.reset();

  const lines = [
    `minor heap size: ${Math.floor(control.minorHeapWords / 1024)}k words`,
    `major heap size: ${Math.floor((heapWords * WORD_BYTES) / 1024)}k bytes`,
    `space overhead: ${control.spaceOverhead}%`,
    `max overhead: ${control.maxOverhead}%`,
    `heap increment: ${describeIncrement(control.heapIncrement)}`,
    `allocation policy: ${control.policy}`,
    `smoothing window: ${control.window}`,
  ];
  for (const line of lines) rt.log.message(Verbose.Parameters, `Initial ${line}\n`);
}
