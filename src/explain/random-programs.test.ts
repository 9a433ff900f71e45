import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inspect } from './queries/asked';
import { atLastRequest } from './testing';
import { randomPrograms } from './testing/random-programs';

/** More, for a longer search: `CAMLSCOPE_PROGRAMS=200 npx vitest run random-programs`. */
const COUNT = Number(process.env.CAMLSCOPE_PROGRAMS ?? 8);
const programs = fc.sample(fc.noBias(randomPrograms), { seed: 414, numRuns: COUNT });

test.each(programs.map((program, index) => [index, program]))(
  'in random program %i, each block has the line, label and fields that it was written with',
  async (index, { source, blocks, finalisers, alarms }) => {
    const stop = await atLastRequest(source, { scale: index % 4 === 3 ? 'real' : 'classroom' });
    const lines = source.split('\n');
    const { explainer } = stop;
    for (const { variable, line, label, fields } of blocks) {
      const { block, site, ...detail } = inspect(
        explainer,
        explainer.scene.roots.named.find(({ name }) => name === variable).target,
      );
      const context = lines.slice(Math.max(line - 7, 0), line + 5).join('\n');
      expect.soft(site?.span?.line, `${variable} in\n${context}\n`).toBe(line);
      if (label) expect.soft(block.label, context).toBe(label);
      expect
        .soft(
          detail.fields.items.map(({ name, index, text }) => `${name ?? index} = ${text}`),
          context,
        )
        .toEqual(expect.arrayContaining(fields));
    }
    const board = (await stop.replay.snapshot(stop.step)).finalisers;
    expect(board.done.items.map(({ span }) => span.line)).toEqual(finalisers);
    expect(board.alarms.map(({ span }) => span.line)).toEqual(alarms);
  },
);
