import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inspect } from './queries/asked';
import { atLastRequest } from './testing';
import { randomPrograms } from './testing/random-programs';

/** More, for a longer search: `CAMLSCOPE_PROGRAMS=200 npx vitest run random-programs`. */
const COUNT = Number(process.env.CAMLSCOPE_PROGRAMS ?? 8);
const programs = fc.sample(fc.noBias(randomPrograms), { seed: 414, numRuns: COUNT });

// The first few are run on both releases.
const cases = programs.flatMap((program, index) =>
  (index < COUNT / 4 ? ['4.14', '5.3'] : ['4.14']).map((ocaml) => [index, ocaml, program]),
);

test.each(cases)(
  'in random program %i on %s, each block has the line, label and fields that it was written with',
  async (index, ocaml, { source, blocks, finalisers, alarms }) => {
    const stop = await atLastRequest(source, {
      ocaml,
      scale: index % 4 === 3 ? 'real' : 'classroom',
    });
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
