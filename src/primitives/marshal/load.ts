/** What every program needs of marshalling: its initial data is stored that way. */
import { failwith } from '../../machine/fail';
import { ByteReader } from '../../machine/marshalled/byte-reader';
import { MarshalError, readHeader } from '../../machine/marshalled/format';
import type { Value } from '../../memory/value';
import type { LibraryContext } from '../context';
import { Unmarshaller } from './unmarshaller';

/** In OCaml 5, these messages start with the name of the function that was called. */
const NAMES_CALLER = /^input_value(?=: (ill-formed|unknown custom|expected|error while|custom))/;

/** Builds an executable's initial data in the heap, as `input_value` would, and runs nothing. */
export function loadValue(rt: LibraryContext, bytes: Uint8Array): Value {
  return failingOnBadData(rt, () => {
    const input = new ByteReader(bytes);
    const header = readHeader(input, 'input_value');
    const start = input.skip(header.dataBytes);
    return new Unmarshaller(rt, header).read(new ByteReader(bytes, start, input.position));
  });
}

export function failingOnBadData(
  rt: LibraryContext,
  read: () => Value,
  caller = 'input_value',
): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof MarshalError)) throw error;
    const { message } = error;
    failwith(rt, rt.release === '4.14' ? message : message.replace(NAMES_CALLER, caller));
  }
}
