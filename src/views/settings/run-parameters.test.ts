import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEFAULT_RUN_SETTINGS } from '../../protocol';
import { parametersAt, problemWith } from './parameters';
import {
  formatAmount,
  parameterText,
  parseAmount,
  problemsIn,
  withControlInText,
  withParameter,
} from './run-parameters';

describe('amounts', () => {
  it.each([
    ['120', 120],
    ['256k', 262_144],
    ['1M', 1_048_576],
    ['2G', 2_147_483_648],
    ['0x400', 1024],
    ['0x10k', 16_384],
  ])('reads %s', (text, value) => expect(parseAmount(text)).toBe(value));

  it.each(['', 'k', '-1', '1.5', '4K', '0x', '1e3', '4294967296'])('refuses “%s”', (text) =>
    expect(parseAmount(text)).toBeUndefined(),
  );

  it('reads back what it writes', () => {
    const amount = fc.tuple(fc.nat(2047), fc.constantFrom(1, 1024, 2 ** 20));
    fc.assert(
      fc.property(amount, ([n, unit]) => parseAmount(formatAmount(n * unit)) === n * unit),
      { seed: 1 },
    );
  });
});

describe('OCAMLRUNPARAM text', () => {
  it('lets the last entry win, and takes a bare letter as 1', () => {
    expect(parameterText('o=80,O=0,o=200', 'o')).toBe('200');
    expect(parameterText('b,a', 'a')).toBe('1');
    expect(parameterText('O=0', 'o')).toBeUndefined();
  });

  it('changes one entry in place and keeps the others as typed', () => {
    expect(withParameter('b,s=4k,junk,s=8k', 's', '1M')).toBe('b,s=1M,junk');
    expect(withParameter('b,s=4k', 's', undefined)).toBe('b');
    expect(withParameter('', 'o', '80')).toBe('o=80');
  });

  it('names each entry that ocamlrun would misread', () => {
    expect(problemsIn('b,R,s=256k,v=0x400,')).toEqual([]);
    expect(problemsIn('s=4k, o=80,z=1,space_overhead=80,h=4K')).toEqual([
      expect.stringContaining('a space comes before it'),
      expect.stringContaining('no parameter has the letter z'),
      expect.stringContaining('is read as s=1'),
      expect.stringContaining('“h=4K” needs a whole number'),
    ]);
  });

  it('can set a letter in any text', () => {
    const text = fc.string({ unit: fc.constantFrom(...'so=,1k0x O\n') });
    fc.assert(
      fc.property(text, (before) => {
        const after = withParameter(before, 'o', '7');
        expect(parameterText(after, 'o')).toBe('7');
        expect(parameterText(after, 's')).toBe(parameterText(before, 's'));
        expect(problemsIn(after).length).toBeLessThanOrEqual(problemsIn(before).length);
      }),
      { seed: 1 },
    );
  });

  it('lets control fields win when they are folded into the text', () => {
    const control = { spaceOverhead: 40, minorHeapSize: 8192 };
    const settings = { ...DEFAULT_RUN_SETTINGS, runParameters: 'o=80,b', control };
    expect(withControlInText(settings)).toEqual({
      ...DEFAULT_RUN_SETTINGS,
      runParameters: 'o=40,b,s=8k',
    });
  });
});

it('checks a value just inside and just outside its range', () => {
  const window = parametersAt('real').find(({ name }) => name === 'window_size');
  expect(['0', '1', '50', '51'].map((text) => problemWith(window, text))).toEqual([
    'window_size must be 1 to 50.',
    undefined,
    undefined,
    'window_size must be 1 to 50.',
  ]);
});
