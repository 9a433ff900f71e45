import { describe, expect, test } from 'vitest';
import { measuredProgram } from '../../testing/measured';
import { readProgram, realOutput } from '../../testing/programs';
import { replayOf } from '../testing';

async function linesOf(source, scale) {
  const replay = await replayOf(source, { scale });
  const lines = await replay.allocationByLine((await replay.progress()).programEnd);
  return (line) => lines.find((each) => each.line === line);
}

const BOXED_FLOAT_WORDS = 2;

describe.each(['classroom', 'real'] as const)('at %s scale', (scale) => {
  test('a pipeline’s line has what Gc.minor_words counts for it', async () => {
    const source = readProgram('holders/seq_versus_list');
    const [list, seq] = realOutput('holders/seq_versus_list').match(/\d+/g).map(Number);
    const line = await linesOf(source, scale);
    const inPipeline = (number) => {
      const start = source.split('\n', number - 1).join('\n').length;
      const from = source.indexOf('->', start);
      const sites = line(number).sites.filter(({ span }) => span.from > from);
      return sites.reduce((sum, { size }) => sum + size[64].words, 0);
    };
    // The program's figures also have the box of the first reading, which line 3 makes.
    expect([inPipeline(6), inPipeline(7)]).toEqual([list, seq].map((n) => n - BOXED_FLOAT_WORDS));
    expect(line(4)).toBeUndefined();
  });

  test('outside memory is put down to the line that takes it, and not to its slices', async () => {
    const { source, sizes } = measuredProgram('buffers');
    const line = await linesOf(source, scale);
    const outside = (number, bits = 64) => line(number).size[bits].outsideBytes;
    expect([2, 3, 4, 5, 6, 7, 8, 9].map((number) => outside(number))).toEqual([
      sizes.image.outsideBytes,
      0,
      0,
      sizes.halves.outsideBytes,
      sizes.counts.outsideBytes,
      777_777,
      sizes.out.outsideBytes,
      sizes.input.outsideBytes,
    ]);
    expect(outside(6, 32)).toBe(1000 * 4);
  });
});

test('the totals at a step count garbage, whichever step was asked about before', async () => {
  const turns = 30_000;
  const replay = await replayOf(
    `let () = for i = 1 to ${turns} do\n  ignore (Sys.opaque_identity (i, i))\ndone`,
    { scale: 'real' },
  );
  for (const step of [25_000, 7, 20_001, 20_000, 0, turns, 19_999]) {
    const lines = await replay.allocationByLine(step);
    const found = lines.map(({ line, blocks, size }) => [line, blocks, size[64].words]);
    expect(found).toEqual(step === 0 ? [] : [[2, step, 3 * step]]);
  }
});
