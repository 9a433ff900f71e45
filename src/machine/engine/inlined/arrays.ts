/** Arrays and strings, at an index that is within bounds. */
import { Tag } from '../../../memory/value';
import { elementSlot, getByte, getElement, setByte, setElement } from '../instructions/fields';
import { UNIT, sizeOf, tagOf, tagged, untagged } from '../instructions/words';
import { load64, load8 } from '../wasm/builder';
import type { I32, I64 } from '../wasm/expressions';
import type { Call, Inlined, InlinedPrimitives } from './call';

function element(call: Call): I32 {
  const { m } = call;
  call.giveUpIf(untagged(call.word(1)).geU(sizeOf(m, call.block(0))));
  return m.keep(elementSlot(m));
}

const holdsFloats = ({ m }: Call): I32 => tagOf(m, m.acc.low()).eq(Tag.FloatArray);

function getFloat(call: Call, slot: I32): void {
  call.returnBlock(Tag.Float, load64(call.m.at(slot)));
}

function setFloat(call: Call, slot: I32): void {
  const { m } = call;
  m.store64(m.at(slot), load64(m.at(call.block(2))));
  call.returnWord(UNIT);
}

function ofAnyArray(
  argumentCount: number,
  onFloats: typeof getFloat,
  onWords: typeof getElement,
): Inlined {
  return [
    argumentCount,
    (call) => {
      const slot = element(call);
      call.m.either(
        holdsFloats(call),
        () => onFloats(call, slot),
        () => onWords(call.m, slot),
      );
    },
  ];
}

/** A string's last byte says how many bytes of padding come before it. */
export function stringLength(call: Call, string = call.block(0)): I64 {
  const { m } = call;
  const last = m.keep(sizeOf(m, string).shl(3).sub(1));
  call.giveUpIf(m.isWild(string.add(last.low()).sub(7)));
  return last.sub(load8(m.at(string, last.low())).unsigned());
}

function byte(call: Call): I32 {
  const index = untagged(call.word(1));
  call.giveUpIf(index.geU(stringLength(call)));
  return call.word(0).low().add(index.low());
}

const get = ofAnyArray(2, getFloat, getElement);
const set = ofAnyArray(3, setFloat, setElement);
const floatGet: Inlined = [2, (call) => getFloat(call, element(call))];
const floatSet: Inlined = [3, (call) => setFloat(call, element(call))];
const byteGet: Inlined = [2, (call) => getByte(call.m, byte(call))];
const length: Inlined = [1, (call) => call.returnWord(tagged(stringLength(call)))];

export const elementAccess: InlinedPrimitives = {
  caml_array_get: get,
  caml_array_get_addr: get,
  caml_array_unsafe_get: get,
  caml_array_set: set,
  caml_array_set_addr: set,
  caml_array_unsafe_set: set,
  caml_floatarray_get: floatGet,
  caml_floatarray_unsafe_get: floatGet,
  caml_floatarray_set: floatSet,
  caml_floatarray_unsafe_set: floatSet,
  caml_string_get: byteGet,
  caml_bytes_get: byteGet,
  caml_bytes_set: [3, (call) => setByte(call.m, byte(call))],
};

export const stringLengths: InlinedPrimitives = {
  caml_ml_string_length: length,
  caml_ml_bytes_length: length,
};
