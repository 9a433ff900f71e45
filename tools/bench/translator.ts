/**
 * An experiment, not part of the product: how fast would hot bytecode be as JavaScript?
 * Usage: translator PROGRAM
 *
 * It turns the user's unit into one function over the interpreter's own stack and registers, with
 * no dispatch between one jump target and the next. It knows only the instructions of integer
 * functions that call themselves, and hands back to the interpreter at the first other one.
 */
import { readFileSync } from 'node:fs';
import { write } from '../../src/cli/host';
import { ocaml4 } from '../../src/collectors/ocaml-4/collector';
import { Op, nextInstruction } from '../../src/machine/opcodes';
import { unitsOf } from '../../src/machine/units';
import { CODE_START, Fixed, codePointer } from '../../src/memory/layout';
import { Runtime, parseExecutable } from '../../src/runtime';

const PUSH = 'sp -= 2; m[sp] = acc; m[sp + 1] = high;';
const load = (index: number): string =>
  `acc = m[sp + ${2 * index}]; high = m[sp + ${2 * index + 1}];`;
const constant = (n: number): string => `acc = ${2 * n + 1}; high = ${n >> 31};`;
const add = (low: string, high: string): string =>
  `{ const b = ${low}, sum = (acc + b) | 0;
     high = (high + ${high} + (((acc & b) | ((acc | b) & ~sum)) >>> 31)) | 0; acc = sum; }`;

/** Null for an instruction that it does not know. Adds the places that can be jumped to. */
function translate(code: Int32Array, pc: number, targets: Set<number>): string | null {
  const [op, a, b] = code.subarray(pc, pc + 3);
  const jump = (to: number): string => (targets.add(to), `{ pc = ${to}; continue; }`);
  if (op <= Op.ACC7) return load(op);
  if (op >= Op.PUSHACC0 && op <= Op.PUSHACC7) return PUSH + load(op - Op.PUSHACC0);
  if (op >= Op.CONST0 && op <= Op.CONST3) return constant(op - Op.CONST0);
  switch (op) {
    case Op.PUSHOFFSETCLOSURE0:
      return `${PUSH} acc = env; high = 0;`;
    case Op.OFFSETINT:
      return add(`${2 * a}`, `${a >> 31}`);
    case Op.ADDINT:
      return `${add('m[sp] & ~1', 'm[sp + 1]')} sp += 2;`;
    case Op.BLEINT:
      return `if (high === acc >> 31 ? ${a} <= acc >> 1 : high >= 0) ${jump(pc + 2 + b)}`;
    case Op.APPLY1:
      targets.add(pc + 1);
      return `if (sp << 2 < stack.threshold) { pc = ${pc}; break run; }
        machine.fuel--; sp -= 6; m[sp] = m[sp + 6]; m[sp + 1] = m[sp + 7];
        m[sp + 2] = ${codePointer(pc + 1)}; m[sp + 4] = env; m[sp + 6] = (extra << 1) | 1;
        extra = 0; env = acc; pc = (m[acc >> 2] - ${CODE_START}) >> 2; continue;`;
    case Op.RETURN:
      return `if (extra > 0) { pc = ${pc}; break run; }
        sp += ${2 * a + 6}; pc = (m[sp - 6] - ${CODE_START}) >> 2;
        env = m[sp - 4]; extra = m[sp - 2] >> 1; continue;`;
    default:
      return null;
  }
}

function translateUnit(rt: Runtime): (rt: Runtime) => void {
  const { executable } = rt.options;
  const { start, end } = unitsOf(executable).find((unit) => !unit.isLibrary)!;
  const targets = new Set([start, rt.machine.pc]);
  const lines: [number, string][] = [];
  for (let pc = start; pc < end; pc = nextInstruction(executable.code, pc)) {
    lines.push([pc, translate(executable.code, pc, targets) ?? `pc = ${pc}; break run;`]);
  }
  const cases = lines.map(([pc, text]) => (targets.has(pc) ? `case ${pc}: ${text}` : text));
  const body = `
    const { machine, stack } = rt, m = rt.memory.halves;
    let pc = machine.pc, sp = stack.pointer >> 2, extra = machine.extraArgs;
    let env = m[${Fixed.Environment >> 2}];
    let acc = m[${Fixed.Accumulator >> 2}], high = m[${(Fixed.Accumulator >> 2) + 1}];
    run: for (;;) switch (pc) { ${cases.join('\n')} default: break run; }
    machine.pc = pc; machine.extraArgs = extra; stack.pointer = sp << 2;
    rt.memory.store(${Fixed.Environment}, env);
    rt.memory.storeHalves(${Fixed.Accumulator}, acc, high);`;
  return new Function('rt', body) as (rt: Runtime) => void;
}

const argv = process.argv.slice(2);
const rt = new Runtime({
  collector: ocaml4,
  executable: parseExecutable(readFileSync(argv[0])),
  argv,
  host: { write },
});
rt.runToFirstLine();
// One unit of fuel takes it into the program's first call.
rt.run(1);
translateUnit(rt)(rt);
process.exit(rt.runToEnd().exitCode);
