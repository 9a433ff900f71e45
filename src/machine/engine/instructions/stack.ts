/** Loading the accumulator: from the stack, the running closure, the globals or the code. */
import { Fixed, atom } from '../../../memory/layout';
import { WORD_BYTES } from '../../../memory/value';
import { Op } from '../../opcodes';
import type { Emitter, Instructions } from '../emitter';
import { load32, load64 } from '../wasm/builder';
import { i32, type I32 } from '../wasm/expressions';
import { UNIT, general, numbered, tagged, type Numbered } from './words';

const globals = (m: Emitter): I32 => load32(m.at(i32(0), Fixed.GlobalData));

const local: Numbered = (m, n) => m.acc.set(m.peek(n));
const captured: Numbered = (m, n) => m.acc.set(load64(m.field(m.env, n)));
const sibling: Numbered = (m, words) => m.acc.set(m.env.add(words.mul(WORD_BYTES)).unsigned());
/** Each function of a closure takes three words. */
const nearSibling: Numbered = (m, n) => sibling(m, n.mul(3));
const global: Numbered = (m, n) => m.acc.set(load64(m.field(globals(m), n)));
const globalField: Numbered = (m, n) =>
  m.acc.set(load64(m.field(load32(m.field(globals(m), n)), m.operand(1))));
const emptyBlock: Numbered = (m, tag) => m.acc.set(tag.mul(WORD_BYTES).add(atom(0)).unsigned());
const constant: Numbered = (m, n) => m.acc.set(tagged(n.signed()));

const pushThen =
  (load: Numbered): Numbered =>
  (m, n) => {
    m.push(m.acc);
    load(m, n);
  };

export const stackInstructions: Instructions = {
  ...numbered(Op.ACC0, 0, 7, local),
  ...numbered(Op.PUSHACC0, 0, 7, pushThen(local)),
  [Op.ACC]: general(local),
  [Op.PUSHACC]: general(pushThen(local)),
  [Op.PUSH]: (m) => m.push(m.acc),
  [Op.POP]: (m) => m.drop(m.operand(0)),
  [Op.ASSIGN](m) {
    m.store64(m.slot(m.operand(0)), m.acc);
    m.acc.set(UNIT);
  },

  ...numbered(Op.ENVACC1, 1, 4, captured),
  ...numbered(Op.PUSHENVACC1, 1, 4, pushThen(captured)),
  [Op.ENVACC]: general(captured),
  [Op.PUSHENVACC]: general(pushThen(captured)),
  ...numbered(Op.OFFSETCLOSUREM3, -1, 1, nearSibling),
  ...numbered(Op.PUSHOFFSETCLOSUREM3, -1, 1, pushThen(nearSibling)),
  [Op.OFFSETCLOSURE]: general(sibling),
  [Op.PUSHOFFSETCLOSURE]: general(pushThen(sibling)),

  [Op.GETGLOBAL]: general(global),
  [Op.PUSHGETGLOBAL]: general(pushThen(global)),
  [Op.GETGLOBALFIELD]: general(globalField),
  [Op.PUSHGETGLOBALFIELD]: general(pushThen(globalField)),

  ...numbered(Op.ATOM0, 0, 0, emptyBlock),
  ...numbered(Op.PUSHATOM0, 0, 0, pushThen(emptyBlock)),
  [Op.ATOM]: general(emptyBlock),
  [Op.PUSHATOM]: general(pushThen(emptyBlock)),
  ...numbered(Op.CONST0, 0, 3, constant),
  ...numbered(Op.PUSHCONST0, 0, 3, pushThen(constant)),
  [Op.CONSTINT]: general(constant),
  [Op.PUSHCONSTINT]: general(pushThen(constant)),
};
