import { describe, expect, test } from 'vitest';
import { decodeSource, Places, SOURCE_LIMIT_BYTES, SourceError } from './source';

const CLEAN = 'let () =\n  print_string "café\nété"\n';
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();

describe('decodeSource', () => {
  test.each([
    ['UTF-8', Buffer.from(CLEAN)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${CLEAN}`)],
    ['UTF-16LE with a mark', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
    ['UTF-16BE with a mark', utf16be(`\uFEFF${CLEAN}`)],
    ['UTF-16LE without', Buffer.from(CLEAN, 'utf16le')],
    ['UTF-16BE without', utf16be(CLEAN)],
    ['Latin-1', Buffer.from(CLEAN, 'latin1')],
    ['CRLF', Buffer.from(CLEAN.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(CLEAN.replaceAll('\n', '\r'))],
  ])('reads %s as the clean text', (_form, bytes) => {
    expect(decodeSource(bytes)).toBe(CLEAN);
  });

  test('reads the curly quotes and the euro of Windows-1252', () => {
    expect(decodeSource(Uint8Array.of(0x93, 0x80, 0x94, 0x9f, 0xa0))).toBe('“€”Ÿ\u00a0');
  });

  test('reads an empty file', () => {
    expect(decodeSource(new Uint8Array())).toBe('');
  });

  test('refuses what is not text', () => {
    const elf = Uint8Array.of(0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0);
    expect(() => decodeSource(elf)).toThrow(SourceError);
  });

  test('holds the limit against the clean text, however bulky the file', () => {
    const bulky = (lines) => Buffer.from(`\uFEFF${'\r\n'.repeat(lines)}`, 'utf16le');
    expect(decodeSource(bulky(SOURCE_LIMIT_BYTES))).toHaveLength(SOURCE_LIMIT_BYTES);
    expect(() => decodeSource(bulky(SOURCE_LIMIT_BYTES + 1))).toThrow('the limit is 1 MB');
  });
});

describe('Places', () => {
  const text = '\uFEFFab\r\né😀x\ry';
  const places = new Places(text);

  test.each([
    [1, 0, 'a'],
    [2, 0, 'é'],
    [2, 6, 'x'],
    [3, 0, 'y'],
  ])('finds line %i, byte %i', (line, column, character) => {
    expect(text[places.offset(line, column, 'start')]).toBe(character);
  });

  test('widens a range inside a character to the whole of it', () => {
    expect(text.slice(places.offset(2, 3, 'start'), places.offset(2, 4, 'end'))).toBe('😀');
  });

  test('stops at the end of the text', () => {
    expect(places.offset(99, 5, 'start')).toBe(text.length);
  });
});
