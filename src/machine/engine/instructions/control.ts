/** Branches and exceptions. */
import { Fixed } from '../../../memory/layout';
import { WORD_BYTES } from '../../../memory/value';
import { Op } from '../../opcodes';
import { MAX_TRACE_FRAMES } from '../../raise-trace';
import { register, type Emitter, type Instruction, type Instructions } from '../emitter';
import { Stop } from '../stop';
import { load32 } from '../wasm/builder';
import { i32, type I32, type I64 } from '../wasm/expressions';
import { Register } from '../workspace';
import { burnFuel } from './calls';
import {
  checked,
  codePointer,
  pcOf,
  pointerAt,
  tagOf,
  tagged,
  taggedSmall,
  untagged,
} from './words';

const HANDLER_WORDS = 4;

/** The first operand is a constant, which comes on the left of the accumulator. */
const branchIf =
  (test: (constant: I64, acc: I64) => I32): Instruction =>
  (m) =>
    m.when(test(m.operand(0).signed(), m.acc), () => m.jump(m.target(1)));

/** The handler on top of the stack says how many words lie between it and the one before. */
function popHandler(m: Emitter): void {
  m.setRegister(Register.TrapPointer, m.stackPointer.add(pointerAt(m, 1).shr(1).shl(3)));
  m.drop(HANDLER_WORDS);
}

/** Adds the raise, and the calls that it unwinds, to the trace: see `raise-trace.ts`. */
function trace(m: Emitter): void {
  const length = m.variable(load32(m.at(i32(0), Fixed.RaiseTraceLength)));
  const add = (pc: I32): void =>
    m.when(length.lt(MAX_TRACE_FRAMES), () => {
      m.store32(m.at(length.shl(2), Fixed.RaiseTrace), pc.shr(2));
      length.set(length.add(1));
    });
  add(m.here);
  const slot = m.variable(m.stackPointer);
  m.whileTrue(slot.lt(register(Register.TrapPointer)), () => {
    const pc = m.keep(load32(m.at(slot)).sub(Fixed.Code));
    m.when(pc.ltU(register(Register.CodeBytes)).and(pc.xor(1)), () => add(pc));
    slot.set(slot.add(WORD_BYTES));
  });
  m.store32(m.at(i32(0), Fixed.RaiseTraceLength), length);
}

const unwind =
  (isFresh: boolean): Instruction =>
  (m) => {
    const handler = register(Register.TrapPointer);
    const isSlow = register(Register.WatchesRaises).or(handler.ge(register(Register.StackFloor)));
    m.when(isSlow, () => m.rare());
    m.when(m.isProbed, () => {
      if (isFresh) m.store32(m.at(i32(0), Fixed.RaiseTraceLength), i32(0));
      trace(m);
    });
    m.setStackPointer(handler);
    const pc = m.keep(pcOf(pointerAt(m, 0)));
    m.env.set(pointerAt(m, 2));
    m.extra.set(pointerAt(m, 3).shr(1));
    popHandler(m);
    m.arrive(pc);
  };

const [raise, reraise] = [unwind(true), unwind(false)];

export const controlInstructions: Instructions = {
  [Op.BRANCH]: (m) => m.jump(m.target(0)),
  [Op.BRANCHIF]: (m) => m.when(m.acc.ne(1), () => m.jump(m.target(0))),
  [Op.BRANCHIFNOT]: (m) => m.when(m.acc.eq(1), () => m.jump(m.target(0))),
  [Op.BEQ]: branchIf((constant, acc) => tagged(constant).eq(acc)),
  [Op.BNEQ]: branchIf((constant, acc) => tagged(constant).ne(acc)),
  [Op.BLTINT]: branchIf((constant, acc) => constant.lt(untagged(acc))),
  [Op.BLEINT]: branchIf((constant, acc) => constant.le(untagged(acc))),
  [Op.BGTINT]: branchIf((constant, acc) => constant.gt(untagged(acc))),
  [Op.BGEINT]: branchIf((constant, acc) => constant.ge(untagged(acc))),
  [Op.BULTINT]: branchIf((constant, acc) => constant.ltU(untagged(acc))),
  [Op.BUGEINT]: branchIf((constant, acc) => constant.geU(untagged(acc))),

  /** The table has a case for each constant constructor, and then one for each tag. */
  [Op.SWITCH](m) {
    const constants = m.operand(0).and(0xffff);
    const cases = constants.add(m.operand(0).shrU(16));
    const value = m.acc.low();
    const index = m.variable(value.shrU(1));
    m.when(value.and(1), () => m.when(index.geU(constants), () => m.rare()));
    m.when(value.and(1).eq(0), () => index.set(constants.add(tagOf(m, checked(m, value)))));
    m.jumpByTable(index, cases);
  },

  [Op.CHECK_SIGNALS](m) {
    m.when(burnFuel(m).le(register(Register.Reserve)), () => m.stop(Stop.Poll, m.following));
    m.arrive(m.following);
  },
  [Op.STOP]: (m) => m.stop(Stop.Halt, m.here),

  [Op.PUSHTRAP](m) {
    m.drop(-HANDLER_WORDS);
    const distance = register(Register.TrapPointer).sub(m.stackPointer).shr(3);
    m.store64(m.slot(0), codePointer(m.target(0)));
    m.store64(m.slot(1), taggedSmall(distance));
    m.store64(m.slot(2), m.env.unsigned());
    m.store64(m.slot(3), taggedSmall(m.extra));
    m.setRegister(Register.TrapPointer, m.stackPointer);
  },
  [Op.POPTRAP](m) {
    // An exception from a pending finaliser belongs to this handler.
    m.when(register(Register.IsPending), () => m.stop(Stop.Poll, m.here));
    popHandler(m);
  },
  [Op.RAISE]: (m) => m.goTo(raise, m.here),
  [Op.RERAISE]: (m) => m.goTo(reraise, m.here),
  [Op.RAISE_NOTRACE]: (m) => m.goTo(raise, m.here),
};
