/** A collector is added by its folder, `testing/never`, and by the one line that is mocked here. */
import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { libraryArchive } from '../../tools/build/library';
import { DEFAULT_RUN_SETTINGS, plainText } from '../protocol';
import { Session } from '../worker/session';
import { COLLECTORS } from './choice';

vi.mock('./registry', async (original) => ({
  ...(await original()),
  never: (await import('./testing/never/about')).default,
}));

const SOURCE = `let kept = ref [ Sys.opaque_identity 1 ]
let () = Gc.finalise (fun _ -> print_string "finalised") !kept
let () = kept := []; Gc.full_major (); print_string "done"`;

it('can be chosen, run, stepped, asked why and asked to collect', async () => {
  expect(COLLECTORS.at(-1).name).toBe('never');
  const session = new Session(
    async () => readFileSync(libraryArchive(false)),
    () => {},
  );
  const result = await session.start({
    program: { kind: 'source', text: SOURCE },
    settings: { ...DEFAULT_RUN_SETTINGS, collector: 'never' },
    interventions: [{ step: 2, action: { kind: 'major' } }],
  });
  expect(result).toEqual({ started: true, diagnostics: [] });
  const { replay } = session;
  const { programEnd } = await replay.waitFor('end');
  const steps = [];
  for (let step = programEnd; step >= 0; step--) steps.unshift(await replay.snapshot(step));

  const story = steps.map(({ narration }) => plainText(narration));
  expect(story[0]).toBe('The program is about to start, with a heap that only grows.');
  expect(story).toContain('You asked for Gc.major: nothing is ever collected.');
  expect(story.join(' ')).not.toMatch(/minor|major heap|young|sweep/);
  expect(steps.at(-1).description.spaces[0].title).toBe('Heap');
  expect(steps.at(-1).output.pieces).toEqual([{ stream: 'stdout', text: 'done' }]);

  const cell = steps[1].event.block;
  expect((await replay.whyAlive(2, cell)).verdict).toBe('reachable');
  expect((await replay.whyAlive(programEnd, cell)).verdict).toBe('garbage');
});
