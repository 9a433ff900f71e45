import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { driverArchive, ensureLibrarySync, libraryArchive } from '../../../tools/build/library';
import { measuredProgram } from '../../testing/measured';
import { DEFAULT_RUN_SETTINGS, plainText } from '../../protocol';
import { Session } from '../../worker/session';

ensureLibrarySync();
const session = new Session(
  async (name) => readFileSync(name === 'toplevel.zip' ? driverArchive() : libraryArchive(false)),
  () => {},
);

test.each(['functor_holders', 'hidden_holders', 'shared_constant'])(
  '%s has the same holders when it is typed as phrases',
  async (name) => {
    const { source, sizes } = measuredProgram(name);
    const phrases = `${source.trim().replace(/\n(?=let|module)/g, ';;\n')};;`;
    await session.start({
      program: { kind: 'source', text: `let unused = ref [];;\n${phrases}\nlet unused = 0;;` },
      settings: { ...DEFAULT_RUN_SETTINGS, toplevel: true },
      interventions: [],
    });
    const { programEnd } = await session.replay.waitFor('end');
    const { data } = await session.replay.holders(programEnd);
    const found = data.items.map(({ name, size }) => [plainText(name), size[64].words]);
    expect(found).toEqual(Object.entries(sizes).map(([name, { words }]) => [name, words]));
  },
);
