import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { driverArchive, ensureLibrarySync, libraryArchive } from '../../tools/build/library';
import { readProgram } from '../testing/programs';
import { DEFAULT_RUN_SETTINGS, plainText } from '../protocol';
import { Session } from './session';

ensureLibrarySync();
const session = new Session(
  async (name) => readFileSync(name === 'toplevel.zip' ? driverArchive() : libraryArchive(false)),
  () => {},
);

async function run(text) {
  await session.start({
    program: { kind: 'source', text },
    settings: { ...DEFAULT_RUN_SETTINGS, toplevel: true },
    interventions: [],
  });
  return { replay: session.replay, ...(await session.replay.waitFor('end')) };
}

test('a phrase that overflows has its stack shown at the end of the session', async () => {
  const { replay, programEnd } = await run(readProgram('stack/stack_overflow'));
  const { narration, hasOverflowed } = await replay.snapshot(programEnd);
  expect(hasOverflowed).toBe(true);
  expect(plainText(narration)).toMatch(/upto went [\d,]+ calls deep.*line 1 is not a tail call/);
  const { rows } = await replay.callStack(programEnd);
  expect(rows.map(({ name, calls }) => name ?? calls[0].name)).toEqual([
    ...Array(4).fill('upto'),
    'top level',
  ]);
});

test('phrases are stepped through line by line, and one that raises stays on its line', async () => {
  const { replay } = await run(`let one = 1;;
let half n =
  if n = one then raise Exit;
  n / 2;;
half 1;;
let x =
  half 4;;`);
  const stops = [];
  for (let at = 0; (at = await replay.findWaypoint(at, 'line', 'forward'));) {
    const { span, waypoint } = await replay.snapshot(at);
    stops.push(`${span.line} ${waypoint.kind}`);
  }
  expect(stops.join(', ')).toBe(
    '1 line, 2 line, 5 line, 3 call, 3 raise, 5 catch, 7 line, 3 call, 4 line, 4 return',
  );
});
