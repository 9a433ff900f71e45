/** Comparison, hashing and marshalling of `int32`, `int64` and `nativeint`. */
import type { Core } from '../machine/core';
import { payloadOf } from '../memory/custom';
import { WORD_BYTES, type Block } from '../memory/value';
import type { CustomOperations, PayloadSize } from './custom-kind';
import { foldWord } from './hash-mix';
import { NativeintWidth } from '../machine/marshalled/format';
import { compareSigned, compareWords } from './word-order';

type Parts = Pick<Core, 'memory'>;

const INT32_SIZE: PayloadSize = { bytes32: 4, bytes64: 4 };
const INT64_SIZE: PayloadSize = { bytes32: 8, bytes64: 8 };
const NATIVEINT_SIZE: PayloadSize = { bytes32: 4, bytes64: 8 };

const lowOf = (rt: Parts, block: Block): number => rt.memory.load(payloadOf(block));
const highOf = (rt: Parts, block: Block): number => rt.memory.loadHigh(payloadOf(block));

const comparePayloads = (rt: Parts, a: Block, b: Block): number =>
  compareWords(rt.memory, payloadOf(a), payloadOf(b));

export const int32Operations: CustomOperations = {
  identifier: '_i',
  compare: (rt, a, b) => compareSigned(lowOf(rt, a), lowOf(rt, b)),
  hash: lowOf,
  marshalling: {
    fixedSize: INT32_SIZE,
    serialise(rt, block, output) {
      output.int32(lowOf(rt, block));
      return INT32_SIZE;
    },
    deserialise(rt, payload, input) {
      rt.memory.store(payload, input.int32());
      return INT32_SIZE.bytes64;
    },
  },
};

export const int64Operations: CustomOperations = {
  identifier: '_j',
  compare: comparePayloads,
  hash: (rt, block) => lowOf(rt, block) ^ highOf(rt, block),
  marshalling: {
    fixedSize: INT64_SIZE,
    serialise(rt, block, output) {
      output.int64(lowOf(rt, block), highOf(rt, block));
      return INT64_SIZE;
    },
    deserialise(rt, payload, input) {
      input.elements(rt.memory.bytes, payload, 1, WORD_BYTES);
      return INT64_SIZE.bytes64;
    },
  },
};

export const nativeintOperations: CustomOperations = {
  identifier: '_n',
  compare: comparePayloads,
  hash: (rt, block) => foldWord(lowOf(rt, block), highOf(rt, block)),
  marshalling: {
    fixedSize: NATIVEINT_SIZE,
    serialise(rt, block, output) {
      const low = lowOf(rt, block);
      const high = highOf(rt, block);
      if (high === low >> 31) {
        output.int8(NativeintWidth.Narrow);
        output.int32(low);
      } else {
        output.int8(NativeintWidth.Wide);
        output.int64(low, high);
      }
      return NATIVEINT_SIZE;
    },
    deserialise(rt, payload, input) {
      const width = input.uint8();
      if (width === NativeintWidth.Narrow) rt.memory.store(payload, input.int32());
      else if (width === NativeintWidth.Wide) input.elements(rt.memory.bytes, payload, 1, 8);
      else input.fail('input_value: ill-formed native integer');
      return NATIVEINT_SIZE.bytes64;
    },
  },
};
