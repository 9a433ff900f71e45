/** Bytecode as a reader sees it: what each instruction does to the stack, and where it can go. */

export interface Instruction {
  pc: number;
  /** The `pc` after its operands. */
  next: number;
  /** Without the `PUSH` that may be fused in front of it, or the operand that may be behind. */
  name: string;
  pushesFirst: boolean;
  /** `ACC3` and `ACC 3` both have the operand 3. */
  operands: number[];
}

interface Form {
  name: string;
  pushesFirst: boolean;
  implied: number[];
  operandCount: number;
}

/**
 * In order of opcode. `NAME:2` has two operands; `NAME=0..3` is a run of opcodes with the operand
 * built in; a leading `+` pushes the accumulator first.
 */
const OPCODES = `
  ACC=0..7 ACC:1 +NOP +ACC=0..7 +ACC:1 POP:1 ASSIGN:1 ENVACC=1..4 ENVACC:1 +ENVACC=1..4 +ENVACC:1
  PUSH_RETADDR:1 APPLY_FRAMED:1 APPLY=1..3 APPTERM:2 APPTERM=1..3:1 RETURN:1 RESTART GRAB:1
  CLOSURE:2 CLOSUREREC:2 OFFSETCLOSURE=1..3 OFFSETCLOSURE:1 +OFFSETCLOSURE=1..3 +OFFSETCLOSURE:1
  GETGLOBAL:1 +GETGLOBAL:1 GETGLOBALFIELD:2 +GETGLOBALFIELD:2 SETGLOBAL:1
  ATOM=0..0 ATOM:1 +ATOM=0..0 +ATOM:1 MAKEBLOCK:2 MAKEBLOCK=1..3:1 MAKEFLOATBLOCK:1
  GETFIELD=0..3 GETFIELD:1 GETFLOATFIELD:1 SETFIELD=0..3 SETFIELD:1 SETFLOATFIELD:1
  VECTLENGTH BINARY SETVECTITEM BINARY SETBYTESCHAR BRANCH:1 BRANCHIF:1 BRANCHIF:1 SWITCH:1 UNARY
  PUSHTRAP:1 POPTRAP RAISE CHECK_SIGNALS C_CALL=1..5:1 C_CALL:2
  CONST=0..3 CONST:1 +CONST=0..3 +CONST:1 UNARY BINARY=1..17 UNARY:1 OFFSETREF:1 UNARY GETMETHOD
  COMPARE=1..6:2 BINARY=1..2 COMPARE=1..2:2 +GETMETHOD:2 GETMETHOD STOP NOP NOP RAISE RAISE BINARY
  PERFORM RESUME RESUMETERM:1 REPERFORMTERM:1`;

const FORMS: Form[] = OPCODES.trim()
  .split(/\s+/)
  .flatMap((entry) => {
    const [, plus, name, first, last, count] = /^(\+?)(\w+)(?:=(\d)\.\.(\d+))?(?::(\d))?$/.exec(
      entry,
    )!;
    const form = { name, pushesFirst: plus === '+', operandCount: Number(count ?? 0) };
    if (first === undefined) return [{ ...form, implied: [] }];
    const length = Number(last) - Number(first) + 1;
    return Array.from({ length }, (_, i) => ({ ...form, implied: [Number(first) + i] }));
  });

const INVALID: Form = { name: 'STOP', pushesFirst: false, implied: [], operandCount: 0 };

export function decode(code: Int32Array, pc: number): Instruction {
  const { name, pushesFirst, implied, operandCount } = FORMS[code[pc]] ?? INVALID;
  const next = pc + 1 + operandCount + tableLength(name, code[pc + 1]);
  const operands = [...implied];
  for (let at = pc + 1; at < next && at < code.length; at++) operands.push(code[at]);
  return { pc, next, name, pushesFirst, operands };
}

function tableLength(name: string, sizes: number): number {
  if (name === 'SWITCH') return (sizes & 0xffff) + (sizes >>> 16);
  return name === 'CLOSUREREC' ? Math.max(sizes, 0) : 0;
}

export function* instructionsIn(
  code: Int32Array,
  start: number,
  end: number,
): Generator<Instruction> {
  for (let pc = start; pc < end;) {
    const instruction = decode(code, pc);
    yield instruction;
    pc = instruction.next;
  }
}

/** The number of words that the instruction takes off the stack. */
export function popCount({ name, operands: [first, second] }: Instruction): number {
  switch (name) {
    case 'POP':
    case 'APPLY':
    case 'APPTERM':
      return first;
    case 'APPLY_FRAMED':
      return first + 3;
    case 'POPTRAP':
      return 4;
    case 'RESUME':
    case 'RESUMETERM':
      return 3;
    case 'CLOSURE':
    case 'MAKEBLOCK':
    case 'MAKEFLOATBLOCK':
    case 'C_CALL':
      // One of their inputs is in the accumulator.
      return Math.max(first - 1, 0);
    case 'CLOSUREREC':
      return Math.max(second - 1, 0);
    case 'BINARY':
    case 'SETFIELD':
    case 'SETFLOATFIELD':
      return 1;
    case 'SETVECTITEM':
    case 'SETBYTESCHAR':
    case 'REPERFORMTERM':
      return 2;
    default:
      return 0;
  }
}

/** Where the functions that it makes a closure for start. */
export function closureEntries({ name, pc, operands }: Instruction): number[] {
  if (name === 'CLOSURE') return [pc + 2 + operands[1]];
  return name === 'CLOSUREREC' ? operands.slice(2).map((offset) => pc + 3 + offset) : [];
}

/** Where the same call can go next. An exception handler is not counted. */
export function successors({ name, pc, next, operands }: Instruction): number[] {
  switch (name) {
    case 'RETURN':
    case 'APPTERM':
    case 'RESUMETERM':
    case 'REPERFORMTERM':
    case 'RAISE':
    case 'STOP':
      return [];
    case 'BRANCH':
      return [pc + 1 + operands[0]];
    case 'BRANCHIF':
      return [next, pc + 1 + operands[0]];
    case 'COMPARE':
      return [next, pc + 2 + operands[2]];
    case 'SWITCH':
      return operands.slice(1).map((offset) => pc + 2 + offset);
    default:
      return [next];
  }
}

export const isCall = ({ name }: Instruction): boolean =>
  /^(APPLY|APPLY_FRAMED|C_CALL|PERFORM|RESUME)$/.test(name);

export const isStore = ({ name }: Instruction): boolean =>
  name === 'SETFIELD' || name === 'SETFLOATFIELD';

export const makesBlock = ({ name }: Instruction): boolean =>
  name === 'MAKEBLOCK' || name === 'MAKEFLOATBLOCK' || name === 'GETFLOATFIELD';
