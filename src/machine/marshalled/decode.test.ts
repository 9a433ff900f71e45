import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Tag } from '../../memory/value';
import { MarshalError, decodeMarshalled, endOfMarshalled } from './decode';

/** What real OCaml writes for the three values of `samples.ml`. */
const [SIMPLE, BOXED, CYCLE] = readFileSync(
  new URL('testing/samples.expected', import.meta.url),
  'utf8',
)
  .split('\n')
  .map((line) => Buffer.from(line, 'hex'));

const block = (tag, ...fields) => ({ tag, fields });

describe('decodeMarshalled', () => {
  it('reads integers of every width, strings and blocks', () => {
    expect(decodeMarshalled(SIMPLE)).toEqual(
      block(0, 5, -1, 300, -70000, 2 ** 40, 'café', 'a'.repeat(32), block(0)),
    );
  });

  it('reads floats and boxed integers', () => {
    const floats = [block(Tag.Float, 1.5), block(Tag.FloatArray, 2, -3)];
    expect(decodeMarshalled(BOXED)).toEqual(
      block(0, ...floats, -1n, -(2n ** 63n), 4n, 2n ** 63n - 1n),
    );
  });

  it('keeps sharing and cycles', () => {
    const first = decodeMarshalled(CYCLE);
    const second = first.fields[1];
    expect(first.fields[0]).toEqual(block(0, 1));
    expect(second.fields[0]).toBe(first.fields[0]);
    expect(second.fields[1]).toBe(first);
  });

  it('finds one value after another', () => {
    const both = Buffer.concat([CYCLE, SIMPLE]);
    expect(endOfMarshalled(both)).toBe(CYCLE.length);
    expect(decodeMarshalled(both, CYCLE.length).fields[2]).toBe(300);
  });

  it('refuses data that is cut short', () => {
    for (let length = 0; length < BOXED.length; length++) {
      expect(() => decodeMarshalled(BOXED.subarray(0, length))).toThrow('truncated object');
    }
  });

  it('throws nothing but MarshalError on damaged data', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.property(
      fc.constantFrom(SIMPLE, BOXED, CYCLE),
      edits,
      (sample, changes) => {
        const bytes = Uint8Array.from(sample);
        for (const [index, byte] of changes) bytes[index % bytes.length] = byte;
        try {
          return decodeMarshalled(bytes) !== undefined;
        } catch (error) {
          return error instanceof MarshalError;
        }
      },
    );
    fc.assert(property, { seed: 414, numRuns: 3000 });
  });
});
