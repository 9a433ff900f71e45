/** Reading and writing what is in a block. */
import { WORD_BYTES } from '../../../memory/value';
import { Op } from '../../opcodes';
import type { Emitter, Instruction, Instructions } from '../emitter';
import { load64, load8 } from '../wasm/builder';
import type { I32 } from '../wasm/expressions';
import { storeInto } from './stores';
import {
  UNIT,
  checked,
  general,
  numbered,
  pointerAt,
  sizeOf,
  tagged,
  taggedSmall,
  type Numbered,
} from './words';

/** In the array in the accumulator, at the index on top of the stack. */
export const elementSlot = (m: Emitter): I32 => m.acc.low().add(pointerAt(m, 0).shr(1).shl(3));

function byteAddress(m: Emitter): I32 {
  const address = m.keep(m.acc.low().add(pointerAt(m, 0).shr(1)));
  m.when(m.isWild(address.and(-WORD_BYTES)), () => m.rare());
  return address;
}

const getField: Numbered = (m, n) => m.acc.set(load64(m.field(checked(m, m.acc.low()), n)));
const setField: Numbered = (m, n) =>
  storeInto(m, m.keep(checked(m, m.acc.low()).add(n.mul(WORD_BYTES))));

export function getElement(m: Emitter, slot: I32): void {
  m.acc.set(load64(m.at(slot)));
  m.drop(1);
}

export function setElement(m: Emitter, slot: I32): void {
  m.drop(1);
  storeInto(m, slot);
}

export function getByte(m: Emitter, address: I32): void {
  m.acc.set(taggedSmall(load8(m.at(address))));
  m.drop(1);
}

export function setByte(m: Emitter, address: I32): void {
  m.store8(m.at(address), pointerAt(m, 1).shr(1));
  m.drop(2);
  m.acc.set(UNIT);
}

const getCharacter: Instruction = (m) => getByte(m, byteAddress(m));

export const fieldInstructions: Instructions = {
  ...numbered(Op.GETFIELD0, 0, 3, getField),
  [Op.GETFIELD]: general(getField),
  ...numbered(Op.SETFIELD0, 0, 3, setField),
  [Op.SETFIELD]: general(setField),
  [Op.SETFLOATFIELD](m) {
    const float = load64(m.at(checked(m, pointerAt(m, 0))));
    m.store64(m.field(checked(m, m.acc.low()), m.operand(0)), float);
    m.drop(1);
    m.acc.set(UNIT);
  },
  [Op.OFFSETREF](m) {
    const cell = m.at(checked(m, m.acc.low()));
    m.store64(cell, load64(cell).add(m.operand(0).shl(1).signed()));
    m.acc.set(UNIT);
  },

  [Op.VECTLENGTH]: (m) => m.acc.set(tagged(sizeOf(m, checked(m, m.acc.low())))),
  [Op.GETVECTITEM]: (m) => getElement(m, checked(m, elementSlot(m))),
  [Op.SETVECTITEM]: (m) => setElement(m, checked(m, elementSlot(m))),
  [Op.GETSTRINGCHAR]: getCharacter,
  [Op.GETBYTESCHAR]: getCharacter,
  [Op.SETBYTESCHAR]: (m) => setByte(m, byteAddress(m)),
};
