/** Telling the probe of a new block: from the journal if there is room, and else by stopping. */
import { Fixed } from '../../../memory/layout';
import { Tag, WORD_BYTES } from '../../../memory/value';
import { NEAR_CALLER_BYTES } from '../../events';
import { register, type Emitter } from '../emitter';
import { Stop } from '../stop';
import { load32 } from '../wasm/builder';
import { i32, type I32 } from '../wasm/expressions';
import { Register, Size } from '../workspace';
import { isInUserCode, tagOf } from './words';

/** Under a callback's own words are its closure and a frame that returns to the runtime. */
const CALLBACK_BYTES = 4 * WORD_BYTES;

/** Ends an instruction that has made this block. */
export function deliver(m: Emitter, block: I32): void {
  m.acc.set(block.unsigned());
  m.when(m.isProbed, () => {
    const isOwn = register(Register.StepsLeft).gt(0).and(isInUserCode(m.following));
    m.when(isOwn.eq(0), () => m.goTo(deliverForCaller, m.following));
    note(m, m.following, i32(0));
  });
}

function note(m: Emitter, pc: I32, callerPc: I32): void {
  const stepsLeft = m.keep(register(Register.StepsLeft).sub(1));
  const next = m.keep(register(Register.NextBirth));
  [m.acc.low(), pc.shr(2), stepsLeft, callerPc.shr(2)].forEach((half, index) =>
    m.store32([next, index * 4], half),
  );
  m.setRegister(Register.NextBirth, next.add(Size.BirthBytes));
  m.setRegister(Register.StepsLeft, stepsLeft);
}

/** The library has made it. The user's call is the nearest return address or tail call's note. */
function deliverForCaller(m: Emitter): void {
  const stop = (): void => m.stop(Stop.Allocated, m.here);
  // The probe reads an object's class as it is made.
  m.when(register(Register.StepsLeft).le(0).or(tagOf(m, m.acc.low()).eq(Tag.Object)), stop);
  const near = m.stackPointer.add(NEAR_CALLER_BYTES);
  const bottom = register(Register.StackFloor).sub(CALLBACK_BYTES);
  const end = m.keep(near.lt(bottom).choose(near, bottom));
  const slot = m.variable(m.stackPointer);
  m.whileTrue(slot.lt(end), () => {
    const returnPc = m.keep(load32(m.at(slot)).sub(Fixed.Code));
    m.when(returnPc.rotr(1).ltU(register(Register.CodeBytes).shrU(1)), () => {
      const tailCall = load32(m.at(slot, 4));
      const callerPc = m.keep(tailCall.choose(tailCall.shl(2), returnPc));
      m.when(isInUserCode(callerPc), () => {
        note(m, m.here, callerPc);
        m.setRegister(Register.CallerTop, m.stackPointer);
        m.setRegister(Register.CallerSlot, slot);
        m.arrive(m.here);
      });
    });
    slot.set(slot.add(WORD_BYTES));
  });
  stop();
}
