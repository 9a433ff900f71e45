import fc from 'fast-check';
import { expect, it } from 'vitest';
import { OUTPUT_LIMIT_BYTES, OutputLog } from './output-log';

const bytes = (text) => new TextEncoder().encode(text);

it('keeps the last megabyte of both streams, in order, across a save', () => {
  const length = fc.constantFrom(0, 1, 7, 300_000, OUTPUT_LIMIT_BYTES, OUTPUT_LIMIT_BYTES + 1);
  const write = fc.tuple(fc.constantFrom(1, 2), length, fc.boolean());
  fc.assert(
    fc.property(fc.array(write, { maxLength: 8 }), (writes) => {
      let log = new OutputLog();
      let all = '';
      for (const [stream, length, moves] of writes) {
        const text = (stream === 1 ? 'ab' : 'XY').repeat(length).slice(0, length);
        all += text;
        log.write(stream, bytes(text));
        if (!moves) continue;
        const saved = log.save();
        log = new OutputLog();
        log.restore(saved);
      }
      const { pieces, droppedBytes } = log.read();
      expect(droppedBytes).toBe(Math.max(all.length - OUTPUT_LIMIT_BYTES, 0));
      expect(pieces.map(({ text }) => text).join('') === all.slice(droppedBytes)).toBe(true);
      for (const { stream, text } of pieces) {
        expect((stream === 'stdout' ? /[XY]/ : /[ab]/).test(text)).toBe(false);
      }
    }),
    { seed: 7, numRuns: 40 },
  );
});

it('joins a character that is written in two parts, and drops one that the limit cuts', () => {
  const log = new OutputLog();
  for (const byte of bytes('é')) log.write(1, Uint8Array.of(byte));
  expect(log.read().pieces).toEqual([{ stream: 'stdout', text: 'é' }]);
  log.write(1, bytes('a'.repeat(OUTPUT_LIMIT_BYTES - 1)));
  expect(log.read().droppedBytes).toBe(2);
  expect(log.read().pieces[0].text[0]).toBe('a');
});
