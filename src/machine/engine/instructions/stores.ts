/** A store into a block, and as much of the write barrier as `barrier.ts` lets the engine do. */
import { Tag, WORD_BYTES } from '../../../memory/value';
import { register, type Emitter } from '../emitter';
import { Stop } from '../stop';
import { load32 } from '../wasm/builder';
import type { I32 } from '../wasm/expressions';
import { Register } from '../workspace';
import { UNIT, pointerAt } from './words';

const isOld = (slot: I32): I32 =>
  slot.sub(register(Register.YoungStart)).geU(register(Register.YoungBytes));

/** Rotating puts an integer's low bit on top, so that it fails the one test. */
const isYoungPointer = (value: I32): I32 =>
  value.sub(register(Register.YoungStart)).rotr(1).ltU(register(Register.YoungBytes).shrU(1));

const mustTell = (m: Emitter): I32 =>
  register(Register.WatchesStores).or(m.isProbed.and(register(Register.StepsLeft).le(0)));

function complete(m: Emitter, slot: I32): void {
  m.store64(m.at(slot), m.peek(-1));
  m.acc.set(UNIT);
  m.when(m.isProbed, () => m.setRegister(Register.StepsLeft, register(Register.StepsLeft).sub(1)));
}

/** Pops a word into the slot. */
export function storeInto(m: Emitter, slot: I32): void {
  m.drop(1);
  m.when(mustTell(m), () => leave(m, slot, stopForBarrier));
  const areIntegers = pointerAt(m, -1)
    .and(load32(m.at(slot)))
    .and(1);
  m.when(areIntegers.eq(0), () => m.when(isOld(slot), () => leave(m, slot, storeInOldBlock)));
  complete(m, slot);
}

function leave(m: Emitter, slot: I32, routine: (m: Emitter) => void): void {
  m.setRegister(Register.StoreSlot, slot);
  m.goTo(routine, m.following);
}

function stopForBarrier(m: Emitter): void {
  m.stop(Stop.Store, m.here);
}

function storeInOldBlock(m: Emitter): void {
  const slot = m.keep(register(Register.StoreSlot));
  const old = m.keep(load32(m.at(slot)));
  m.when(isYoungPointer(old).eq(0), () => {
    m.when(register(Register.WatchesOverwrites).and(old.xor(1)), () => stopUnlessMarked(m, old));
    m.when(isYoungPointer(pointerAt(m, -1)), () => remember(m, slot));
  });
  complete(m, slot);
  m.arrive(m.here);
}

function stopUnlessMarked(m: Emitter, block: I32): void {
  m.when(m.isWild(block), () => stopForBarrier(m));
  const header = m.keep(load32(m.at(block, -WORD_BYTES)));
  // An infix header has no colour, and what is outside the heap may have no header.
  const isOdd = header.and(0xff).eq(Tag.Infix).or(header.eq(0));
  const colour = header.shrU(8).and(3);
  m.when(isOdd.or(colour.ne(register(Register.MarkedColour))), () => stopForBarrier(m));
}

function remember(m: Emitter, slot: I32): void {
  const next = m.keep(register(Register.NextRemembered));
  m.when(next.ge(register(Register.RememberedLimit)), () => stopForBarrier(m));
  m.store32([next, 0], slot);
  m.setRegister(Register.NextRemembered, next.add(4));
}
