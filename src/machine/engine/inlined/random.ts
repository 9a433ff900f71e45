/** A step of the generator behind OCaml 5's `Random`, which `primitives/ocaml-5/random.ts` describes. */
import { Word } from '../../../memory/bigarray';
import { CustomKind, customOperationsPointer } from '../../../memory/custom';
import { Tag } from '../../../memory/value';
import { allocate } from '../instructions/allocation';
import { checked } from '../instructions/words';
import { load32, load64 } from '../wasm/builder';
import { i32, i64, type I64 } from '../wasm/expressions';
import type { Call, InlinedPrimitives } from './call';

const wide = (high: number, low: number): I64 => i32(high).signed().shl(32).or(i32(low).unsigned());

function next(call: Call): void {
  const { m } = call;
  const state = checked(m, load32(m.field(call.block(0), 1 + Word.Data)), call.giveUp);
  const box = allocate(m, 2, Tag.Custom, call.giveUp);
  const [increment, linear, first, second] = [0, 1, 2, 3].map((i) =>
    m.keep(load64(m.field(state, i))),
  );
  const result = m.variable(linear.add(first));
  const folded = result.xor(result.shrU(32));
  m.repeat(2, () => result.set(folded.mul(wide(0xdaba0b6e, 0xb09322e3))));
  m.store64(m.field(box, 0), i64(customOperationsPointer(CustomKind.Int64)));
  m.store64(m.field(box, 1), folded);

  const both = first.xor(second);
  m.store64(m.field(state, 1), linear.mul(wide(0xd1342543, 0xde82ef95)).add(increment));
  m.store64(m.field(state, 2), first.rotr(40).xor(both).xor(both.shl(16)));
  m.store64(m.field(state, 3), both.rotr(27));
  call.returnNew(box);
}

export const randomPrimitives: InlinedPrimitives = { caml_lxm_next: [1, next] };
