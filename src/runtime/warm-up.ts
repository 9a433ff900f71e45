/**
 * A JavaScript engine compiles only those paths of a function that it has seen run, and starts
 * again from scratch whenever another is taken. The interpreter has hundreds, and a real program
 * comes across them one by one, at a quarter of a second each. So before the first program runs,
 * a throwaway machine runs every instruction once in each of a few situations.
 */
import { partsOf } from './checkpoint';
import { Fixed, codePointer } from '../memory/layout';
import { Tag } from '../memory/value';
import type { MachineOptions } from '../machine/options';
import type { Runtime } from './runtime';
import { interpret } from '../machine/interpreter';
import { Op } from '../machine/opcodes';

/**
 * The code is all `STOP` but for one instruction, so its operands are `STOP`'s number and wherever
 * it jumps is a `STOP`. Memory is filled with one address, which can pass for a block, a closure's
 * code, a return address or a header.
 */
const CODE_LENGTH = 4096;
const START_PC = 1024;
const POINTER = codePointer(START_PC * 2);
const FLOAT_ARRAY = POINTER + 0x1000;
const FILLED_BYTES = 0x58000;
const STACK = 0x50000;
const MINOR_POINTER = 0x70000;

interface Situation {
  acc: [low: number, high: number];
  top: [low: number, high: number];
  /** The first and last instruction for which these values are safe. */
  ops?: [Op, Op];
  operand?: number;
  extraArgs?: number;
  /** The minor heap is full, and an action is pending. */
  full?: boolean;
  probed?: boolean;
}

const ARITHMETIC: [Op, Op] = [Op.NEGINT, Op.OFFSETINT];
const COMPARISONS: [Op, Op] = [Op.BEQ, Op.BUGEINT];
const INLINED: [Op, Op] = [Op.ARRAY_GET, Op.STRING_LENGTH];
const BLOCKS: Situation = { acc: [POINTER, 0], top: [POINTER, 0] };

const SITUATIONS: Situation[] = [
  BLOCKS,
  { ...BLOCKS, full: true },
  { ...BLOCKS, probed: true, extraArgs: 200 },
  { ...BLOCKS, operand: 1, ops: [Op.CLOSUREREC, Op.CLOSUREREC] },
  { ...BLOCKS, operand: 0x1000000, ops: [Op.SWITCH, Op.SWITCH] },
  { acc: [1, 0], top: [1, 0], ops: [Op.BRANCH, Op.SWITCH] },
  { acc: [POINTER, 0], top: [3, 0], ops: INLINED, probed: true },
  { acc: [FLOAT_ARRAY, 0], top: [3, 0], ops: INLINED },
  { ...BLOCKS, acc: [FLOAT_ARRAY, 0], ops: [Op.NEG_FLOAT, Op.GE_FLOAT] },
  ...[1, 3, 81, 2 * Op.STOP + 1, 999, -999].flatMap((low): Situation[] =>
    [0, 1, -1].flatMap((high): Situation[] => [
      { acc: [low, high], top: [81, 0], ops: ARITHMETIC },
      { acc: [low, high], top: [7, 0], ops: ARITHMETIC },
      { acc: [low, high], top: [7, 0], ops: COMPARISONS },
    ]),
  ),
];

let isWarm = false;

export function warmUpOnce(create: (options: MachineOptions) => Runtime): void {
  if (isWarm) return;
  isWarm = true;
  const executable = Object.freeze({
    release: '4.14',
    code: new Int32Array(CODE_LENGTH).fill(Op.STOP),
    primitiveNames: [],
    data: new Uint8Array(0),
    symbols: null,
    debug: null,
  });
  const rt = create({ executable, argv: [], host: { write: () => {} }, memoryLimitBytes: 0 });
  changeEveryField(rt);
  rt.machine.reachedFirstLine = true;
  // Twice, because engines do not watch the first calls of a function.
  for (const situation of [BLOCKS, ...SITUATIONS]) {
    const [first, last] = situation.ops ?? [0, Op.RACE];
    fillMemory(rt, situation);
    for (let op = first; op <= last; op++) runOne(rt, op, situation);
  }
}

/** An engine also takes a field for a constant, until the first time that one changes. */
function changeEveryField(rt: Runtime): void {
  for (const { part, dataKeys } of partsOf(rt)) {
    for (const key of dataKeys) {
      const value = part[key];
      if (typeof value === 'number') part[key] = value + 1;
      else if (typeof value === 'boolean') part[key] = !value;
      else if (Array.isArray(value)) part[key] = [...value];
      else if (value instanceof Uint8Array) part[key] = value.slice();
      part[key] = value;
    }
  }
}

function fillMemory({ memory }: Runtime, { ops }: Situation): void {
  if (ops === ARITHMETIC || ops === COMPARISONS) return;
  new BigInt64Array(memory.bytes.buffer).fill(BigInt(POINTER), 0, FILLED_BYTES / 8);
  memory.setTag(FLOAT_ARRAY, Tag.FloatArray);
  memory.storeFloat(FLOAT_ARRAY, -0.5);
}

function runOne(rt: Runtime, op: Op, situation: Situation): void {
  const { machine, memory, nursery, program, stack } = rt;
  program.code[START_PC] = op;
  program.code[START_PC + 1] = situation.operand ?? Op.STOP;
  machine.pc = START_PC;
  machine.extraArgs = situation.extraArgs ?? 0;
  machine.fuel = 100;
  machine.journal.next = STACK >> 2;
  machine.journal.limit = machine.journal.codeEnd = FILLED_BYTES;
  machine.passedWatchpoint = situation.probed ? -1 : START_PC;
  stack.pointer = STACK;
  stack.trapPointer = STACK + 0x2000;
  stack.floor = FILLED_BYTES;
  nursery.pointer = nursery.end = MINOR_POINTER;
  nursery.limit = situation.full ? MINOR_POINTER : 0;
  rt.safePoints.actionPending = situation.full ?? false;
  rt.probe = situation.probed ? { report: () => {} } : null;
  memory.fillWords(STACK, 8, POINTER);
  memory.store(POINTER, POINTER);
  memory.store(Fixed.Environment, POINTER);
  memory.storeHalves(Fixed.Accumulator, ...situation.acc);
  memory.storeHalves(STACK, ...situation.top);
  interpret(rt);
}
