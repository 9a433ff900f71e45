/**
 * The bytecode interpreter's main loop.
 *
 * The machine has an accumulator, a stack, the running closure (`env`) and a count of the arguments
 * that are waiting beyond the first (`extra`). A word is two halves, so the accumulator is `acc`
 * and `high`, and `sp` and other indices into `m` step by two. Pointers and frames use only the
 * low half, which leaves the high half of a return address for `tail-calls.ts`.
 *
 * The loop calls nothing. For a primitive, the collector, the probe or any rare case it saves its
 * registers and returns to `Machine`. An engine would otherwise inline those into it, and compile
 * the whole loop again whenever one of them took a new path.
 *
 * The case labels are numbers because engines build a jump table only from literals; `satisfies`
 * has the type checker confirm each.
 */

import { Fixed } from '../memory/layout';
import { Tag } from '../memory/value';
import type { Core } from './core';
import { Op } from './opcodes';

type Parts = Pick<
  Core,
  | 'backtrace'
  | 'barrier'
  | 'machine'
  | 'memory'
  | 'nursery'
  | 'outside'
  | 'probe'
  | 'program'
  | 'safePoints'
  | 'stack'
>;

/** Why the loop has stopped. The registers are saved in each case. */
export const enum Stop {
  /** The instruction at `machine.pc` is not one for this loop. */
  Rare,
  /** A function has been entered, and the fuel, the stack or a pending action needs seeing to. */
  Call,
  /** The same between two instructions, where the stack does not matter. */
  Poll,
  /** The running domain's turn is over, just before a load, a store or a primitive. */
  Race,
  /** A primitive is to be called. `machine.pc` is already past the instruction. */
  Primitive,
  /** The word just popped is to go through the write barrier into `machine.storeSlot`. */
  Store,
  /** The probe is to hear of the block in the accumulator. */
  Allocated,
  /** The instruction at `machine.pc` is watched, or is the program's first. */
  Watchpoint,
  /** The program, or a callback, has come to its end. */
  Halt,
}

// Constants here are enums, which become literals. A variable would be loaded and checked each time.

const enum Bit {
  /** Flipping it makes a signed comparison an unsigned one. */
  Sign = 1 << 31,
}

export function interpret(rt: Parts): Stop {
  const { machine, nursery, stack } = rt;
  const { halves: m, floats, bytes } = rt.memory;
  const { journal } = machine;
  const { racePoints } = rt.program;
  const { code, unwatched } = rt.safePoints.isDeferred ? rt.program.uninlined : rt.program;
  const { start: youngStart, end: youngEnd } = nursery;
  const { largestWords: maxYoungWords } = nursery;
  const probed = rt.probe !== null;
  const watchStores =
    probed || rt.outside.hasReadOnly || rt.barrier.watchesEveryStore || nursery.hasOthers;
  const watchRaises = probed || rt.backtrace.active;
  const { watchesOverwrites } = rt.barrier;
  const pending = rt.safePoints.isUrgent;
  // With an action pending no fuel can be spared, so that one test does for both.
  const reserve = pending || rt.safePoints.stopsAtEach ? machine.fuel : machine.reserve;
  const threshold = stack.threshold >> 2;
  let stop = Stop.Allocated;
  let pc = machine.pc | 0;
  let sp = stack.pointer >> 2;
  let env = m[Fixed.Environment >> 2];
  let extra = machine.extraArgs | 0;
  let acc = m[Fixed.Accumulator >> 2];
  let high = m[(Fixed.Accumulator >> 2) + 1];
  let op = code[pc++];

  run: for (;;) {
    // An inlined primitive whose result is a float leaves it here, and breaks out of `boxing`.
    let float: number;
    let floatArgs = 2;
    boxing: {
      switch (op) {
        // The stack

        case 9 satisfies Op.PUSH:
        case 10 satisfies Op.PUSHACC0:
          m[(sp -= 2)] = acc;
          m[sp + 1] = high;
          break;
        case 11 satisfies Op.PUSHACC1:
        case 12 satisfies Op.PUSHACC2:
        case 13 satisfies Op.PUSHACC3:
        case 14 satisfies Op.PUSHACC4:
        case 15 satisfies Op.PUSHACC5:
        case 16 satisfies Op.PUSHACC6:
        case 17 satisfies Op.PUSHACC7: {
          m[(sp -= 2)] = acc;
          m[sp + 1] = high;
          const i = sp + ((op - Op.PUSHACC0) << 1);
          acc = m[i];
          high = m[i + 1];
          break;
        }
        case 0 satisfies Op.ACC0:
        case 1 satisfies Op.ACC1:
        case 2 satisfies Op.ACC2:
        case 3 satisfies Op.ACC3:
        case 4 satisfies Op.ACC4:
        case 5 satisfies Op.ACC5:
        case 6 satisfies Op.ACC6:
        case 7 satisfies Op.ACC7:
          acc = m[sp + (op << 1)];
          high = m[sp + (op << 1) + 1];
          break;
        case 18 satisfies Op.PUSHACC:
          m[(sp -= 2)] = acc;
          m[sp + 1] = high;
        // falls through
        case 8 satisfies Op.ACC: {
          const i = sp + (code[pc++] << 1);
          acc = m[i];
          high = m[i + 1];
          break;
        }
        case 19 satisfies Op.POP:
          sp += code[pc++] << 1;
          break;
        case 20 satisfies Op.ASSIGN: {
          const i = sp + (code[pc++] << 1);
          m[i] = acc;
          m[i + 1] = high;
          acc = 1;
          high = 0;
          break;
        }

        // The closure's environment, globals and constants

        case 26 satisfies Op.PUSHENVACC1:
        case 27 satisfies Op.PUSHENVACC2:
        case 28 satisfies Op.PUSHENVACC3:
        case 29 satisfies Op.PUSHENVACC4:
          m[(sp -= 2)] = acc;
          m[sp + 1] = high;
          op -= Op.PUSHENVACC1 - Op.ENVACC1;
        // falls through
        case 21 satisfies Op.ENVACC1:
        case 22 satisfies Op.ENVACC2:
        case 23 satisfies Op.ENVACC3:
        case 24 satisfies Op.ENVACC4: {
          const i = (env >> 2) + ((op - Op.ENVACC1 + 1) << 1);
          acc = m[i];
          high = m[i + 1];
          break;
        }
        case 30 satisfies Op.PUSHENVACC:
          m[(sp -= 2)] = acc;
          m[sp + 1] = high;
        // falls through
        case 25 satisfies Op.ENVACC: {
          const i = (env >> 2) + (code[pc++] << 1);
          acc = m[i];
          high = m[i + 1];
          break;
        }
        case 49 satisfies Op.PUSHOFFSETCLOSUREM3:
        case 50 satisfies Op.PUSHOFFSETCLOSURE0:
        case 51 satisfies Op.PUSHOFFSETCLOSURE3:
          m[(sp -= 2)] = acc;
          m[sp + 1] = high;
          op -= Op.PUSHOFFSETCLOSURE0 - Op.OFFSETCLOSURE0;
        // falls through
        case 45 satisfies Op.OFFSETCLOSUREM3:
        case 46 satisfies Op.OFFSETCLOSURE0:
        case 47 satisfies Op.OFFSETCLOSURE3:
          acc = (env + Math.imul(op - Op.OFFSETCLOSURE0, 24)) | 0;
          high = 0;
          break;
        case 52 satisfies Op.PUSHOFFSETCLOSURE:
          m[(sp -= 2)] = acc;
          m[sp + 1] = high;
        // falls through
        case 48 satisfies Op.OFFSETCLOSURE:
          acc = (env + (code[pc++] << 3)) | 0;
          high = 0;
          break;
        case 54 satisfies Op.PUSHGETGLOBAL:
          m[(sp -= 2)] = acc;
          m[sp + 1] = high;
        // falls through
        case 53 satisfies Op.GETGLOBAL: {
          const i = (m[Fixed.GlobalData >> 2] >> 2) + (code[pc++] << 1);
          acc = m[i];
          high = m[i + 1];
          break;
        }
        case 56 satisfies Op.PUSHGETGLOBALFIELD:
          m[(sp -= 2)] = acc;
          m[sp + 1] = high;
        // falls through
        case 55 satisfies Op.GETGLOBALFIELD: {
          const module = m[(m[Fixed.GlobalData >> 2] >> 2) + (code[pc++] << 1)];
          const i = (module >> 2) + (code[pc++] << 1);
          acc = m[i];
          high = m[i + 1];
          break;
        }
        case 60 satisfies Op.PUSHATOM0:
        case 61 satisfies Op.PUSHATOM:
          m[(sp -= 2)] = acc;
          m[sp + 1] = high;
          op -= Op.PUSHATOM - Op.ATOM;
        // falls through
        case 58 satisfies Op.ATOM0:
        case 59 satisfies Op.ATOM:
          acc = Fixed.Atoms + 8 + (op === Op.ATOM ? code[pc++] << 3 : 0);
          high = 0;
          break;
        case 104 satisfies Op.PUSHCONST0:
        case 105 satisfies Op.PUSHCONST1:
        case 106 satisfies Op.PUSHCONST2:
        case 107 satisfies Op.PUSHCONST3:
          m[(sp -= 2)] = acc;
          m[sp + 1] = high;
          op -= Op.PUSHCONST0 - Op.CONST0;
        // falls through
        case 99 satisfies Op.CONST0:
        case 100 satisfies Op.CONST1:
        case 101 satisfies Op.CONST2:
        case 102 satisfies Op.CONST3:
          acc = ((op - Op.CONST0) << 1) | 1;
          high = 0;
          break;
        case 108 satisfies Op.PUSHCONSTINT:
          m[(sp -= 2)] = acc;
          m[sp + 1] = high;
        // falls through
        case 103 satisfies Op.CONSTINT:
          acc = (code[pc] << 1) | 1;
          high = code[pc++] >> 31;
          break;

        // Calls

        case 31 satisfies Op.PUSH_RETADDR:
          m[(sp -= 6)] = Fixed.Code + ((pc + code[pc]) << 2);
          m[sp + 1] = 0;
          m[sp + 2] = env;
          m[sp + 4] = (extra << 1) | 1;
          pc++;
          break;
        case 33 satisfies Op.APPLY1:
        case 34 satisfies Op.APPLY2:
        case 35 satisfies Op.APPLY3: {
          // The frame goes underneath the arguments.
          const frame = (sp -= 6) + ((op - Op.APPLY) << 1);
          m[sp] = m[sp + 6];
          m[sp + 1] = m[sp + 7];
          for (let i = sp + 2; i < frame; i += 2) {
            m[i] = m[i + 6];
            m[i + 1] = m[i + 7];
          }
          m[frame] = Fixed.Code + (pc << 2);
          m[frame + 1] = 0;
          m[frame + 2] = env;
          m[frame + 4] = (extra << 1) | 1;
          extra = op - Op.APPLY1;
          pc = (m[(env = acc) >> 2] - Fixed.Code) >> 2;
          if (--machine.fuel > reserve && sp >= threshold) break;
          stop = Stop.Call;
          break run;
        }
        case 32 satisfies Op.APPLY:
          extra = code[pc] - 1;
          pc = (m[(env = acc) >> 2] - Fixed.Code) >> 2;
          if (--machine.fuel > reserve && sp >= threshold) break;
          stop = Stop.Call;
          break run;
        case 36 satisfies Op.APPTERM:
        case 37 satisfies Op.APPTERM1:
        case 38 satisfies Op.APPTERM2:
        case 39 satisfies Op.APPTERM3: {
          const count = op === Op.APPTERM ? code[pc++] : op - Op.APPTERM;
          const shift = (code[pc] - count) << 1;
          for (let i = sp + (count << 1) - 2; i >= sp; i -= 2) {
            m[i + shift] = m[i];
            m[i + shift + 1] = m[i + 1];
          }
          sp += shift;
          extra += count - 1;
          if (probed && pc >= journal.codeStart && pc < journal.codeEnd) {
            const link = sp + ((extra + 1) << 1);
            m[link + 3] = m[link + 1];
            m[link + 1] = pc + 1;
          }
          pc = (m[(env = acc) >> 2] - Fixed.Code) >> 2;
          if (--machine.fuel > reserve && sp >= threshold) break;
          stop = Stop.Call;
          break run;
        }
        case 40 satisfies Op.RETURN:
          sp += code[pc] << 1;
          if (extra > 0) {
            extra--;
            pc = (m[(env = acc) >> 2] - Fixed.Code) >> 2;
          } else {
            pc = (m[sp] - Fixed.Code) >> 2;
            env = m[sp + 2];
            extra = m[sp + 4] >> 1;
            sp += 6;
          }
          break;
        case 42 satisfies Op.GRAB:
          if (extra < code[pc]) {
            op = Op.RARE;
            continue;
          }
          extra -= code[pc++];
          break;
        case 41 satisfies Op.RESTART: {
          const closure = env >> 2;
          const count = (m[closure - 2] >>> 10) - 3;
          sp -= count << 1;
          for (let i = 0; i < count << 1; i++) m[sp + i] = m[closure + 6 + i];
          env = m[closure + 4];
          extra += count;
          break;
        }
        case 93 satisfies Op.C_CALL1:
        case 94 satisfies Op.C_CALL2:
        case 95 satisfies Op.C_CALL3:
        case 96 satisfies Op.C_CALL4:
        case 97 satisfies Op.C_CALL5:
          machine.primitiveArgs = op - Op.C_CALL1 + 1;
          pc++;
          stop = Stop.Primitive;
          break run;
        case 130 satisfies Op.GETMETHOD:
          acc = m[(m[m[sp] >> 2] >> 2) + (acc & ~1)];
          high = 0;
          break;

        // Allocation

        case 62 satisfies Op.MAKEBLOCK:
        case 63 satisfies Op.MAKEBLOCK1:
        case 64 satisfies Op.MAKEBLOCK2:
        case 65 satisfies Op.MAKEBLOCK3: {
          const size = op === Op.MAKEBLOCK ? code[pc] : op - Op.MAKEBLOCK;
          const header = nursery.pointer - ((size + 1) << 3);
          if (header < nursery.limit || size > maxYoungWords) {
            op = Op.RARE;
            continue;
          }
          nursery.pointer = header;
          if (op === Op.MAKEBLOCK) pc++;
          const at = header >> 2;
          m[at] = (size << 10) | code[pc++];
          m[at + 1] = 0;
          m[at + 2] = acc;
          m[at + 3] = high;
          for (let i = at + 4; i <= at + (size << 1); i += 2, sp += 2) {
            m[i] = m[sp];
            m[i + 1] = m[sp + 1];
          }
          acc = header + 8;
          high = 0;
          if (probed) {
            op = Op.ALLOCATED;
            continue;
          }
          break;
        }
        case 43 satisfies Op.CLOSURE:
        case 44 satisfies Op.CLOSUREREC: {
          const isSingle = op === Op.CLOSURE || code[pc] === 1;
          const operands = op === Op.CLOSURE ? pc : pc + 1;
          const size = code[operands] + 2;
          const header = nursery.pointer - ((size + 1) << 3);
          if (header < nursery.limit || size > maxYoungWords || !isSingle) {
            op = Op.RARE;
            continue;
          }
          nursery.pointer = header;
          if (size > 2) {
            m[(sp -= 2)] = acc;
            m[sp + 1] = high;
          }
          const at = header >> 2;
          m[at] = (size << 10) | Tag.Closure;
          m[at + 1] = 0;
          m[at + 2] = Fixed.Code + ((operands + 1 + code[operands + 1]) << 2);
          m[at + 3] = 0;
          m[at + 4] = (2 << 1) | 1;
          m[at + 5] = 0;
          for (let i = at + 6; i <= at + (size << 1); i += 2, sp += 2) {
            m[i] = m[sp];
            m[i + 1] = m[sp + 1];
          }
          acc = header + 8;
          high = 0;
          pc = operands + 2;
          if (op === Op.CLOSUREREC) {
            m[(sp -= 2)] = acc;
            m[sp + 1] = 0;
          }
          if (probed) {
            op = Op.ALLOCATED;
            continue;
          }
          break;
        }
        case 66 satisfies Op.MAKEFLOATBLOCK: {
          const size = code[pc];
          const header = nursery.pointer - ((size + 1) << 3);
          if (header < nursery.limit || size > maxYoungWords) {
            op = Op.RARE;
            continue;
          }
          nursery.pointer = header;
          const at = header >> 2;
          m[at] = (size << 10) | Tag.FloatArray;
          m[at + 1] = 0;
          m[(sp -= 2)] = acc;
          for (let i = at + 2; i <= at + (size << 1); i += 2, sp += 2) {
            m[i] = m[m[sp] >> 2];
            m[i + 1] = m[(m[sp] >> 2) + 1];
          }
          acc = header + 8;
          high = 0;
          pc++;
          if (probed) {
            op = Op.ALLOCATED;
            continue;
          }
          break;
        }
        case 72 satisfies Op.GETFLOATFIELD:
          float = floats[(acc >> 3) + code[pc]];
          // There is no primitive to fall back on, for a full heap or for a NaN's exact bits.
          if (nursery.pointer - 16 < nursery.limit || float !== float) {
            op = Op.RARE;
            continue;
          }
          floatArgs = 1;
          break boxing;

        // Fields

        case 67 satisfies Op.GETFIELD0:
        case 68 satisfies Op.GETFIELD1:
        case 69 satisfies Op.GETFIELD2:
        case 70 satisfies Op.GETFIELD3:
        case 71 satisfies Op.GETFIELD: {
          if ((acc & 7) !== 0) {
            op = Op.RARE;
            continue;
          }
          const i = (acc >> 2) + ((op === Op.GETFIELD ? code[pc++] : op - Op.GETFIELD0) << 1);
          acc = m[i];
          high = m[i + 1];
          break;
        }
        case 78 satisfies Op.SETFLOATFIELD:
          floats[(acc >> 3) + code[pc++]] = floats[m[sp] >> 3];
          sp += 2;
          acc = 1;
          high = 0;
          break;
        case 79 satisfies Op.VECTLENGTH: {
          if ((acc & 7) !== 0) {
            op = Op.RARE;
            continue;
          }
          const header = (acc >> 2) - 2;
          acc = (m[header] >>> 9) | (m[header + 1] << 23) | 1;
          high = 0;
          break;
        }
        case 164 satisfies Op.ARRAY_GET:
          if (m[sp] >>> 1 >= m[(acc >> 2) - 2] >>> 10 || m[sp + 1] !== 0) {
            op = Op.C_CALL2;
            continue;
          }
          if (bytes[acc - 8] === Tag.FloatArray) {
            op = Op.FLOAT_ARRAY_GET;
            continue;
          }
          pc++;
        // falls through
        case 80 satisfies Op.GETVECTITEM: {
          const i = (acc >> 2) + (m[sp] & ~1);
          acc = m[i];
          high = m[i + 1];
          sp += 2;
          break;
        }
        case 165 satisfies Op.ARRAY_SET:
          if (m[sp] >>> 1 >= m[(acc >> 2) - 2] >>> 10 || m[sp + 1] !== 0) {
            op = Op.C_CALL3;
            continue;
          }
          if (bytes[acc - 8] === Tag.FloatArray) {
            op = Op.FLOAT_ARRAY_SET;
            continue;
          }
          pc++;
        // falls through
        case 81 satisfies Op.SETVECTITEM:
        case 73 satisfies Op.SETFIELD0:
        case 74 satisfies Op.SETFIELD1:
        case 75 satisfies Op.SETFIELD2:
        case 76 satisfies Op.SETFIELD3:
        case 77 satisfies Op.SETFIELD: {
          if ((acc & 7) !== 0) {
            op = Op.RARE;
            continue;
          }
          let i = acc >> 2;
          if (op > Op.SETFIELD) {
            i += m[sp] & ~1;
            sp += 2;
          } else i += (op === Op.SETFIELD ? code[pc++] : op - Op.SETFIELD0) << 1;
          const value = m[sp];
          const old = m[i];
          sp += 2;
          const mustRemember = (value & 1) === 0 && value > youngStart && value < youngEnd;
          const losesPointer = (old & 1) === 0 && watchesOverwrites;
          if (
            watchStores ||
            ((acc < youngStart || acc > youngEnd) && (mustRemember || losesPointer))
          ) {
            machine.storeSlot = i << 2;
            stop = Stop.Store;
            break run;
          }
          m[i] = value;
          m[i | 1] = m[sp - 1];
          acc = 1;
          high = 0;
          break;
        }
        case 166 satisfies Op.FLOAT_ARRAY_GET:
          if (m[sp] >>> 1 >= m[(acc >> 2) - 2] >>> 10 || m[sp + 1] !== 0) {
            op = Op.C_CALL2;
            continue;
          }
          float = floats[(acc >> 3) + (m[sp] >> 1)];
          break boxing;
        case 167 satisfies Op.FLOAT_ARRAY_SET:
          if (m[sp] >>> 1 >= m[(acc >> 2) - 2] >>> 10 || m[sp + 1] !== 0) {
            op = Op.C_CALL3;
            continue;
          }
          floats[(acc >> 3) + (m[sp] >> 1)] = floats[m[sp + 2] >> 3];
          sp += 4;
          pc++;
          acc = 1;
          high = 0;
          break;

        // Strings

        case 170 satisfies Op.STRING_LENGTH:
        case 168 satisfies Op.STRING_GET:
        case 169 satisfies Op.STRING_SET: {
          const header = (acc >> 2) - 2;
          const last = (((m[header] >>> 10) | (m[header + 1] << 22)) << 3) - 1;
          const length = last - bytes[acc + last];
          if (op === Op.STRING_LENGTH) {
            acc = (length << 1) | 1;
            high = 0;
            pc++;
            break;
          }
          const isGet = op === Op.STRING_GET;
          if (m[sp] >>> 1 >= length || m[sp + 1] !== 0) {
            op = isGet ? Op.C_CALL2 : Op.C_CALL3;
            continue;
          }
          pc++;
          if (!isGet) {
            op = Op.SETBYTESCHAR;
            continue;
          }
        }
        // falls through
        case 148 satisfies Op.GETSTRINGCHAR:
        case 82 satisfies Op.GETBYTESCHAR:
          acc = (bytes[acc + (m[sp] >> 1)] << 1) | 1;
          high = 0;
          sp += 2;
          break;
        case 83 satisfies Op.SETBYTESCHAR:
          bytes[acc + (m[sp] >> 1)] = m[sp + 2] >> 1;
          sp += 4;
          acc = 1;
          high = 0;
          break;

        // Branches

        case 84 satisfies Op.BRANCH:
          pc += code[pc];
          break;
        case 85 satisfies Op.BRANCHIF:
          pc += acc !== 1 || high !== 0 ? code[pc] : 1;
          break;
        case 86 satisfies Op.BRANCHIFNOT:
          pc += acc === 1 && high === 0 ? code[pc] : 1;
          break;
        case 87 satisfies Op.SWITCH: {
          const constants = code[pc] & 0xffff;
          const isConstant = (acc & 1) === 1;
          const index = isConstant ? acc >>> 1 : bytes[acc - 8];
          if (!(index < (isConstant ? constants : code[pc] >>> 16))) {
            op = Op.RARE;
            continue;
          }
          pc += 1 + code[pc + 1 + (isConstant ? index : constants + index)];
          break;
        }
        case 131 satisfies Op.BEQ:
          pc += acc === ((code[pc] << 1) | 1) && high === code[pc] >> 31 ? 1 + code[pc + 1] : 2;
          break;
        case 132 satisfies Op.BNEQ:
          pc += acc === ((code[pc] << 1) | 1) && high === code[pc] >> 31 ? 2 : 1 + code[pc + 1];
          break;
        // These compare a constant, on the left, with the accumulator. It is small, so if the
        // accumulator is not, the sign of the accumulator decides.
        case 133 satisfies Op.BLTINT:
          pc += (high === acc >> 31 ? code[pc] < acc >> 1 : high >= 0) ? 1 + code[pc + 1] : 2;
          break;
        case 134 satisfies Op.BLEINT:
          pc += (high === acc >> 31 ? code[pc] <= acc >> 1 : high >= 0) ? 1 + code[pc + 1] : 2;
          break;
        case 135 satisfies Op.BGTINT:
          pc += (high === acc >> 31 ? code[pc] > acc >> 1 : high < 0) ? 1 + code[pc + 1] : 2;
          break;
        case 136 satisfies Op.BGEINT:
          pc += (high === acc >> 31 ? code[pc] >= acc >> 1 : high < 0) ? 1 + code[pc + 1] : 2;
          break;
        case 139 satisfies Op.BULTINT:
        case 140 satisfies Op.BUGEINT: {
          const constant = code[pc];
          const below =
            high === acc >> 31 ? (constant ^ Bit.Sign) < ((acc >> 1) ^ Bit.Sign) : constant >= 0;
          pc += below === (op === Op.BULTINT) ? 1 + code[pc + 1] : 2;
          break;
        }
        case 92 satisfies Op.CHECK_SIGNALS:
          if (--machine.fuel > reserve) break;
          stop = Stop.Poll;
          break run;

        // Exceptions

        case 89 satisfies Op.PUSHTRAP:
          m[(sp -= 8)] = Fixed.Code + ((pc + code[pc]) << 2);
          m[sp + 1] = 0;
          m[sp + 2] = ((stack.trapPointer >> 2) - sp) | 1;
          m[sp + 3] = 0;
          m[sp + 4] = env;
          m[sp + 6] = (extra << 1) | 1;
          stack.trapPointer = sp << 2;
          pc++;
          break;
        case 90 satisfies Op.POPTRAP:
          // An exception from a pending finaliser belongs to this handler.
          if (pending) {
            pc--;
            stop = Stop.Poll;
            break run;
          }
          stack.trapPointer = (sp + m[sp + 2] - 1) << 2;
          sp += 8;
          break;
        case 91 satisfies Op.RAISE:
        case 146 satisfies Op.RERAISE:
        case 147 satisfies Op.RAISE_NOTRACE:
          if (watchRaises || stack.trapPointer >= stack.floor) {
            op = Op.RARE;
            continue;
          }
          sp = stack.trapPointer >> 2;
          pc = (m[sp] - Fixed.Code) >> 2;
          stack.trapPointer = (sp + m[sp + 2] - 1) << 2;
          env = m[sp + 4];
          extra = m[sp + 6] >> 1;
          sp += 8;
          break;

        // Integers. A carry or borrow between the halves is worked out from their top bits.

        case 127 satisfies Op.OFFSETINT: {
          const delta = code[pc++] << 1;
          const sum = (acc + delta) | 0;
          high = (high + (delta >> 31) + (((acc & delta) | ((acc | delta) & ~sum)) >>> 31)) | 0;
          acc = sum;
          break;
        }
        case 128 satisfies Op.OFFSETREF: {
          const delta = code[pc++] << 1;
          const i = acc >> 2;
          const low = m[i];
          const sum = (low + delta) | 0;
          m[i] = sum;
          m[i + 1] += (delta >> 31) + (((low & delta) | ((low | delta) & ~sum)) >>> 31);
          acc = 1;
          high = 0;
          break;
        }
        case 110 satisfies Op.ADDINT: {
          const other = m[sp] & ~1;
          const sum = (acc + other) | 0;
          high = (high + m[sp + 1] + (((acc & other) | ((acc | other) & ~sum)) >>> 31)) | 0;
          acc = sum;
          sp += 2;
          break;
        }
        case 111 satisfies Op.SUBINT: {
          const other = m[sp] & ~1;
          const rest = (acc - other) | 0;
          high = (high - m[sp + 1] - (((~acc & other) | (~(acc ^ other) & rest)) >>> 31)) | 0;
          acc = rest;
          sp += 2;
          break;
        }
        case 109 satisfies Op.NEGINT:
          high = (acc === 1 ? -high : ~high) | 0;
          acc = (2 - acc) | 0;
          break;
        case 112 satisfies Op.MULINT: {
          const left = acc & ~1;
          const right = (m[sp] >>> 1) | (m[sp + 1] << 31);
          const low = Math.imul(left, right);
          // A float gets the top of the product to within far less than one unit of the high half.
          const carried = ((left >>> 0) * (right >>> 0) - (low >>> 0)) / 2 ** 32 + 0.5;
          high = ((carried | 0) + Math.imul(left, m[sp + 1] >> 1) + Math.imul(high, right)) | 0;
          acc = low | 1;
          sp += 2;
          break;
        }
        case 113 satisfies Op.DIVINT:
        case 114 satisfies Op.MODINT: {
          const divisor = m[sp] >> 1;
          if (divisor <= 0 || m[sp + 1] !== 0 || high !== acc >> 31) {
            op = Op.RARE;
            continue;
          }
          acc =
            ((op === Op.DIVINT ? ((acc >> 1) / divisor) | 0 : ((acc >> 1) % divisor) | 0) << 1) | 1;
          high = acc >> 31;
          sp += 2;
          break;
        }
        case 115 satisfies Op.ANDINT:
          acc &= m[sp];
          high &= m[sp + 1];
          sp += 2;
          break;
        case 116 satisfies Op.ORINT:
          acc |= m[sp];
          high |= m[sp + 1];
          sp += 2;
          break;
        case 117 satisfies Op.XORINT:
          acc = (acc ^ m[sp]) | 1;
          high ^= m[sp + 1];
          sp += 2;
          break;
        case 118 satisfies Op.LSLINT: {
          const count = (m[sp] >> 1) & 63;
          const low = acc & ~1;
          high = count < 32 ? (high << count) | ((low >>> 1) >>> (31 - count)) : low << count;
          acc = count < 32 ? (low << count) | 1 : 1;
          sp += 2;
          break;
        }
        case 119 satisfies Op.LSRINT:
        case 120 satisfies Op.ASRINT: {
          const count = (m[sp] >> 1) & 63;
          const shifted = op === Op.ASRINT ? high >> count : (high >>> count) | 0;
          acc = (count < 32 ? (acc >>> count) | ((high << 1) << (31 - count)) : shifted) | 1;
          if (count < 32) high = shifted;
          else high = op === Op.ASRINT ? high >> 31 : 0;
          sp += 2;
          break;
        }
        case 121 satisfies Op.EQ:
          acc = acc === m[sp] && high === m[sp + 1] ? 3 : 1;
          high = 0;
          sp += 2;
          break;
        case 122 satisfies Op.NEQ:
          acc = acc === m[sp] && high === m[sp + 1] ? 1 : 3;
          high = 0;
          sp += 2;
          break;
        case 123 satisfies Op.LTINT:
        case 126 satisfies Op.GEINT: {
          const less =
            high === m[sp + 1] ? (acc ^ Bit.Sign) < (m[sp] ^ Bit.Sign) : high < m[sp + 1];
          acc = less === (op === Op.LTINT) ? 3 : 1;
          high = 0;
          sp += 2;
          break;
        }
        case 125 satisfies Op.GTINT:
        case 124 satisfies Op.LEINT: {
          const greater =
            high === m[sp + 1] ? (acc ^ Bit.Sign) > (m[sp] ^ Bit.Sign) : high > m[sp + 1];
          acc = greater === (op === Op.GTINT) ? 3 : 1;
          high = 0;
          sp += 2;
          break;
        }
        case 137 satisfies Op.ULTINT:
        case 138 satisfies Op.UGEINT: {
          const i = high === m[sp + 1] ? sp : sp + 1;
          const less = ((i === sp ? acc : high) ^ Bit.Sign) < (m[i] ^ Bit.Sign);
          acc = less === (op === Op.ULTINT) ? 3 : 1;
          high = 0;
          sp += 2;
          break;
        }
        case 88 satisfies Op.BOOLNOT:
          acc = (4 - acc) | 0;
          break;
        case 129 satisfies Op.ISINT:
          acc = ((acc & 1) << 1) | 1;
          high = 0;
          break;

        // Floats

        case 153 satisfies Op.ADD_FLOAT:
          float = floats[acc >> 3] + floats[m[sp] >> 3];
          break boxing;
        case 154 satisfies Op.SUB_FLOAT:
          float = floats[acc >> 3] - floats[m[sp] >> 3];
          break boxing;
        case 155 satisfies Op.MUL_FLOAT:
          float = floats[acc >> 3] * floats[m[sp] >> 3];
          break boxing;
        case 156 satisfies Op.DIV_FLOAT:
          float = floats[acc >> 3] / floats[m[sp] >> 3];
          break boxing;
        case 157 satisfies Op.NEG_FLOAT:
        case 158 satisfies Op.SQRT_FLOAT:
          float = floats[acc >> 3];
          // The sign of a NaN is the primitive's business.
          if (!(float >= 0 || (op === Op.NEG_FLOAT && float < 0))) {
            op = Op.C_CALL1;
            continue;
          }
          float = op === Op.NEG_FLOAT ? -float : Math.sqrt(float);
          floatArgs = 1;
          break boxing;
        case 159 satisfies Op.FLOAT_OF_INT:
          float = high * 2 ** 31 + (acc >>> 1);
          floatArgs = 1;
          break boxing;
        case 160 satisfies Op.LT_FLOAT:
        case 162 satisfies Op.GT_FLOAT:
        case 161 satisfies Op.LE_FLOAT:
        case 163 satisfies Op.GE_FLOAT: {
          const swapped = op >= Op.GT_FLOAT;
          const left = floats[(swapped ? m[sp] : acc) >> 3];
          const right = floats[(swapped ? acc : m[sp]) >> 3];
          const orEqual = op === Op.LE_FLOAT || op === Op.GE_FLOAT;
          acc = left < right || (orEqual && left === right) ? 3 : 1;
          sp += 2;
          pc++;
          break;
        }

        // Leaving the loop

        case 172 satisfies Op.ALLOCATED: {
          const at = journal.next;
          if (at >= journal.limit || pc < journal.codeStart || pc >= journal.codeEnd) break run;
          m[at] = acc;
          m[at + 1] = pc;
          journal.next = at + 2;
          break;
        }
        case 171 satisfies Op.RACE:
          if (--machine.fuel > machine.fuelAtTurnEnd) {
            op = unwatched[pc - 1];
            continue;
          }
          pc--;
          stop = Stop.Race;
          break run;
        case 144 satisfies Op.EVENT:
          if (pc - 1 === machine.passedWatchpoint) {
            machine.passedWatchpoint = -1;
            op = unwatched[pc - 1];
            if (racePoints[op] === 1) op = Op.RACE;
            continue;
          }
          pc--;
          stop = Stop.Watchpoint;
          break run;
        case 143 satisfies Op.STOP:
          pc--;
          stop = Stop.Halt;
          break run;
        default:
          pc--;
          stop = Stop.Rare;
          break run;
      }
      op = code[pc++];
      continue;
    }

    const header = nursery.pointer - 16;
    // Which NaN comes out is also left to the primitive: engines differ.
    if (header < nursery.limit || float !== float) {
      op = op === Op.GETFLOATFIELD ? Op.RARE : Op.C_CALL1 + floatArgs - 1;
      continue;
    }
    nursery.pointer = header;
    m[header >> 2] = (1 << 10) | Tag.Float;
    m[(header >> 2) + 1] = 0;
    floats[(header >> 3) + 1] = float;
    acc = header + 8;
    high = 0;
    sp += (floatArgs - 1) << 1;
    pc++;
    if (probed) {
      op = Op.ALLOCATED;
      continue;
    }
    op = code[pc++];
  }

  machine.pc = pc;
  machine.extraArgs = extra;
  stack.pointer = sp << 2;
  m[Fixed.Environment >> 2] = env;
  m[Fixed.Accumulator >> 2] = acc;
  m[(Fixed.Accumulator >> 2) + 1] = high;
  return stop;
}
