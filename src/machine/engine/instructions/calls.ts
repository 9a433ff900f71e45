/** Calls and returns. `stack.ts` of the machine shows a frame. */
import { Tag } from '../../../memory/value';
import { Op } from '../../opcodes';
import { register, type Emitter, type Instruction, type Instructions } from '../emitter';
import { Stop } from '../stop';
import { load32, load64 } from '../wasm/builder';
import { i32, type I32 } from '../wasm/expressions';
import { Register } from '../workspace';
import { CLOSURE_PREFIX_WORDS, allocate } from './allocation';
import {
  checked,
  codePointer,
  general,
  isInUserCode,
  numbered,
  pcOf,
  pointerAt,
  sizeOf,
  tagged,
  taggedSmall,
  type Numbered,
} from './words';

const FRAME_WORDS = 3;
/** A partial application holds the closure before the arguments. */
const FIRST_HELD_ARGUMENT = CLOSURE_PREFIX_WORDS + 1;

/** Takes one unit of fuel, and gives what is left. */
export function burnFuel(m: Emitter): I32 {
  const fuel = m.keep(register(Register.Fuel).sub(1));
  m.setRegister(Register.Fuel, fuel);
  return fuel;
}

export const callPrimitive: Instruction = (m) => m.stop(Stop.Primitive, m.following);

function writeFrame(m: Emitter, index: I32, returnPc: I32): void {
  m.store64(m.slot(index), codePointer(returnPc));
  m.store64(m.slot(index.add(1)), m.env.unsigned());
  m.store64(m.slot(index.add(2)), taggedSmall(m.extra));
}

/** Makes the accumulator the running closure, and gives its code. What is no block has none. */
function enterClosure(m: Emitter): I32 {
  m.env.set(m.acc.low());
  return m.keep(pcOf(load32(m.at(m.isWild(m.env).choose(i32(0), m.env)))));
}

function call(m: Emitter): void {
  const pc = enterClosure(m);
  const stop = (): void => m.stop(Stop.Call, pc);
  m.when(burnFuel(m).le(register(Register.Reserve)), stop);
  m.when(m.stackPointer.lt(register(Register.StackThreshold)), stop);
  m.arrive(pc);
}

/** The frame goes underneath the arguments. */
const apply: Numbered = (m, count) => {
  m.drop(-FRAME_WORDS);
  m.repeat(count, (i) => m.store64(m.slot(i), m.peek(i.add(FRAME_WORDS))));
  writeFrame(m, count, m.following);
  m.extra.set(count.sub(1));
  m.goTo(call);
};

/** The arguments take the place of the caller's words. */
function tailCall(m: Emitter, count: I32, words: I32): void {
  m.repeat(count, (i) => m.store64(m.slot(words.sub(i).sub(1)), m.peek(count.sub(i).sub(1))));
  m.drop(words.sub(count));
  m.extra.set(m.extra.add(count.sub(1)));
  m.when(m.isProbed, () => m.when(isInUserCode(m.here), () => noteTailCall(m)));
  m.goTo(call);
}

/** As `tail-calls.ts` describes. */
function noteTailCall(m: Emitter): void {
  const link = m.keep(m.stackPointer.add(m.extra.add(1).shl(3)));
  m.store32(m.at(link, 12), load32(m.at(link, 4)));
  m.store32(m.at(link, 4), m.following.shr(2));
}

function returnToCaller(m: Emitter): void {
  const pc = m.keep(pcOf(pointerAt(m, 0)));
  m.env.set(pointerAt(m, 1));
  m.extra.set(pointerAt(m, 2).shr(1));
  m.drop(FRAME_WORDS);
  m.arrive(pc);
}

/** If arguments are still waiting, the result is the function that takes them. */
function finishCall(m: Emitter): void {
  m.when(m.extra.le(0), () => returnToCaller(m));
  m.extra.set(m.extra.sub(1));
  m.arrive(enterClosure(m));
}

/** Too few arguments: returns a closure that holds them, whose code is the `RESTART` just before. */
function applyPartially(m: Emitter): void {
  m.when(m.isProbed, () => m.rare());
  const count = m.extra.add(1);
  const block = allocate(m, count.add(FIRST_HELD_ARGUMENT), Tag.Closure);
  m.store64(m.field(block, 0), codePointer(m.here.sub(4)));
  m.store64(m.field(block, 1), taggedSmall(i32(CLOSURE_PREFIX_WORDS)));
  m.store64(m.field(block, CLOSURE_PREFIX_WORDS), m.env.unsigned());
  m.repeat(count, (i) => m.store64(m.field(block, i.add(FIRST_HELD_ARGUMENT)), m.peek(i)));
  m.drop(count);
  m.acc.set(block.unsigned());
  returnToCaller(m);
}

/** An object's table has its size, and from field 2 on each method and its label, sorted by label. */
function findMethod(m: Emitter, object: I32, label: I32): void {
  const table = checked(m, load32(m.at(checked(m, object))));
  const low = m.variable(i32(0));
  const high = m.variable(load32(m.at(table)).shr(1).sub(1));
  m.whileTrue(low.lt(high), () => {
    const middle = m.keep(low.add(high).add(1).shr(1));
    const isBelow = m.keep(label.lt(load32(m.field(table, middle.shl(1).add(3)))));
    high.set(isBelow.choose(middle.sub(1), high));
    low.set(isBelow.choose(low, middle));
  });
  m.acc.set(load64(m.field(table, low.shl(1).add(2))));
}

export const callInstructions: Instructions = {
  [Op.PUSH_RETADDR](m) {
    m.drop(-FRAME_WORDS);
    writeFrame(m, i32(0), m.target(0));
  },
  [Op.APPLY](m) {
    m.extra.set(m.operand(0).sub(1));
    m.goTo(call);
  },
  ...numbered(Op.APPLY1, 1, 3, apply),
  [Op.APPTERM]: general((m, count) => tailCall(m, count, m.operand(1))),
  ...numbered(Op.APPTERM1, 1, 3, (m, count) => tailCall(m, count, m.operand(0))),

  [Op.RETURN](m) {
    m.drop(m.operand(0));
    m.goTo(finishCall);
  },
  [Op.GRAB](m) {
    m.when(m.extra.lt(m.operand(0)), () => m.goTo(applyPartially, m.here));
    m.extra.set(m.extra.sub(m.operand(0)));
  },
  [Op.RESTART](m) {
    const count = m.keep(sizeOf(m, m.env).low().sub(FIRST_HELD_ARGUMENT));
    m.drop(i32(0).sub(count));
    m.repeat(count, (i) =>
      m.store64(m.slot(i), load64(m.field(m.env, i.add(FIRST_HELD_ARGUMENT)))),
    );
    m.env.set(load32(m.field(m.env, CLOSURE_PREFIX_WORDS)));
    m.extra.set(m.extra.add(count));
  },

  ...numbered(Op.C_CALL1, 1, 5, callPrimitive),

  [Op.GETMETHOD](m) {
    const table = load32(m.at(checked(m, pointerAt(m, 0))));
    m.acc.set(load64(m.at(checked(m, table.add(m.acc.low().shr(1).shl(3))))));
  },
  [Op.GETPUBMET](m) {
    const object = m.keep(m.acc);
    findMethod(m, object.low(), tagged(m.operand(0).signed()).low());
    m.push(object);
  },
  [Op.GETDYNMET]: (m) => findMethod(m, pointerAt(m, 0), m.acc.low()),
};
