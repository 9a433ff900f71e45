import { describe, expect, it } from 'vitest';
import { completed } from '../../app/details';
import ocaml from '../../collectors/ocaml-4/details';
import { everyMilestone, mainMilestones } from './life';
import { barsOf, bytesText } from './ranking';
import { byteRows, headerParts, meaningOf, shortHex } from './words';
import type { EventKind, Life } from '../../protocol';

const header = (sizeWords: number, raw = '0x0') =>
  ({ sizeWords, colour: 'black', tag: 252, tagName: 'String_tag', raw, borrowed: [] }) as const;

describe('words', () => {
  it('cuts a header into 54 bits of size, 2 of colour and 8 of tag', () => {
    // (5 << 10) | (3 << 8) | 252
    expect(headerParts(header(5, '0x00000000000017fc'))).toEqual([
      { name: 'size', widthBits: 54, bits: '0…0101', meaning: '5' },
      { name: 'colour', widthBits: 2, bits: '11', meaning: 'black' },
      { name: 'tag', widthBits: 8, bits: '11111100', meaning: '252' },
    ]);
  });

  it('takes a collector’s own bits off the top of the size', () => {
    // (3 << 42) | (5 << 10) | (3 << 8) | 252
    const borrowed = [{ name: 'count', widthBits: 22, meaning: '3' }];
    expect(headerParts({ ...header(5, '0x00000c00000017fc'), borrowed }).slice(0, 2)).toEqual([
      { name: 'count', widthBits: 22, bits: '0…011', meaning: '3' },
      { name: 'size', widthBits: 32, bits: '0…0101', meaning: '5' },
    ]);
  });

  it('tells a string’s bytes from its padding, on any page', () => {
    const data = Uint8Array.of(0x61, 0x20, 0x0a, 0, 0xe9, 0, 0, 2);
    const [row] = byteRows({ bytes: { data, length: 517 }, firstField: 64, header: header(65) });
    expect(row.map(({ glyph }) => glyph)).toEqual(['a', '␣', '\\n', '·', '·', '', '', '2']);
    expect(row.map(({ role }) => role[0]).join('')).toBe('dddddppc');
    expect([row[0].offset, row[4].hex]).toEqual([512, 'e9']);
  });

  it('gives a string of whole words a whole word of padding', () => {
    const data = Uint8Array.of(...Array(8).fill(0x78), 0, 0, 0, 0, 0, 0, 0, 7);
    const rows = byteRows({ bytes: { data, length: 8 }, firstField: 0, header: header(2) });
    const roles = rows.map((row) => row.map(({ role }) => role[0]).join(''));
    expect(roles).toEqual(['dddddddd', 'pppppppc']);
  });

  it('drops leading zeros, but not the last', () => {
    expect(['0x000000000000001d', '0x0000000000000000'].map(shortHex)).toEqual(['0x1d', '0x0']);
  });
});

describe('a life', () => {
  const words = completed(ocaml).events;
  const cycle: EventKind[] = ['markFind', 'markScanned', 'sweepKeep'];
  const kinds: EventKind[] = ['allocate', 'promote', 'redirect', ...cycle, ...cycle, 'sweepFree'];
  const events = kinds.map((kind, index) => ({ kind, step: 10 * (index + 1) }));
  const life: Life = { events, omitted: 0, diedAt: 100 };

  it('counts routine work in one milestone', () => {
    expect(mainMilestones(life, 20, words)).toEqual([
      { name: 'born', step: 10, times: 1, time: 'past' },
      { name: 'promoted', step: 20, times: 1, time: 'now' },
      { name: 'marked', step: 40, times: 2, time: 'future' },
      { name: 'freed', step: 100, times: 1, time: 'future' },
    ]);
  });

  it('can list every step', () => {
    expect(everyMilestone(life, 0, words).map(({ step }) => step)).toEqual(
      events.map(({ step }) => step),
    );
  });
});

const sized = (words: number, narrowWords = words, outsideBytes = 0) => ({
  64: { words, outsideBytes },
  32: { words: narrowWords, outsideBytes },
});

it('ranks by bytes, and splits each bar into its own, the shared and the outside', () => {
  const items = [
    { name: 'text', size: sized(30, 59) },
    { name: 'list', size: sized(40), shared: sized(10) },
    { name: 'image', size: sized(10, 10, 560) },
  ];
  const bars = barsOf(items, 64).map((bar) => [bar.item.name, bar.alone, bar.shared, bar.outside]);
  expect(bars).toEqual([
    ['image', 0.125, 0, 0.875],
    ['list', 0.375, 0.125, 0],
    ['text', 0.375, 0, 0],
  ]);
  expect(barsOf(items, 32).map(({ item }) => item.name)).toEqual(['image', 'text', 'list']);
});

it('writes small sizes exactly and large ones in decimal units', () => {
  const sizes = [1, 65_536, 131_120, 999_990, 1_000_056, 40_000_056, 1_234_567_890];
  expect(sizes.map(bytesText)).toEqual([
    '1 byte',
    '65,536 bytes',
    '131 kB',
    '1 MB',
    '1 MB',
    '40 MB',
    '1.23 GB',
  ]);
});

it('reads a raw word as the integer that it stands for', () => {
  const int = (text: string, raw: string) => meaningOf({ kind: 'int', text, raw });
  expect(int('21', '0x000000000000002b')).toBe('2 × 21 + 1');
  expect(int('Dot', '0x0000000000000001')).toBe('Dot: 2 × 0 + 1');
  expect(int('-1', '0xffffffffffffffff')).toBe('2 × -1 + 1');
});
