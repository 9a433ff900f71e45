import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readProgram, realOutput } from '../../testing/programs';
import { plainText } from '../../protocol';
import { replayOf } from '../../replay/testing';
import { stopsAt } from '../testing';
import { lifetimeCases } from './testing/cases';

const DROPPED = 'Native code would have dropped it after its last use';
const KEPT = 'in native code too';

/** By the title of the case, what its first collection did in native code. */
const fatesIn = (file) =>
  new Map(
    readFileSync(new URL(`testing/${file}`, import.meta.url), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split('\t').reverse()),
  );

/** What the page says of the value that has a finaliser, as the program first calls for a collection. */
async function watched(source, ocaml = '4.14') {
  const replay = await replayOf(source, { ocaml });
  const [stop] = await stopsAt(replay, 'request');
  const { finalisers } = await replay.snapshot(stop.step);
  const id = finalisers.watching.items[0].valueId;
  return {
    why: (await stop.why(id)).text,
    notes: (await replay.callStack(stop.step)).notes.map((it) => plainText(it.explanation)),
    roots: stop.roots.filter(({ target }) => target === id),
  };
}

test('only a frame holds `buffer`, and native code would have dropped it', async () => {
  expect(realOutput('stack/scope_and_lifetime')).toContain('still in scope\nbuffer freed');
  const { why, notes, roots } = await watched(readProgram('stack/scope_and_lifetime'));
  expect(why).toContain('Only the frame of work holds buffer.');
  expect(why).toContain(DROPPED);
  expect(notes).toHaveLength(1);
  expect(why).toContain(notes[0]);
  expect(roots).toMatchObject([{ name: 'buffer', dead: true }]);
});

test('the running closure holds `input`, and no step says otherwise', async () => {
  const source = readProgram('stack/closure_outlives_use');
  const { why, notes } = await watched(source);
  expect(why).toContain('The running closure, fun () -> …, holds input.');
  expect(why).toContain(`${KEPT}, since this one still needs label`);
  expect(notes).toHaveLength(1);
  expect(why).toContain(notes[0]);

  const replay = await replayOf(source);
  const moments = Array.from({ length: (await replay.progress()).programEnd + 1 }, (_, i) => i);
  for (let at = 0; (at = await replay.findWaypoint(at, 'line', 'forward'));) moments.push(at);
  let seen = 0;
  for (const at of moments) {
    const { roots, narration } = await replay.snapshot(at);
    expect(plainText(narration)).not.toContain('no longer needed');
    for (const input of roots.flatMap((it) => it.roots).filter(({ name }) => name === 'input')) {
      expect(input.dead).toBeUndefined();
      const { explanation } = await replay.whyAlive(at, input.target);
      expect(plainText(explanation)).not.toMatch(/dropped|will not use/);
      seen++;
    }
  }
  expect(seen).toBeGreaterThan(50);
});

/** Of each kind, 5.3 gets the first. For all: `CAMLSCOPE_LIFETIMES=all npx vitest run lifetimes`. */
const isSampled = ({ title }, index, all) =>
  process.env.CAMLSCOPE_LIFETIMES === 'all' ||
  all.findIndex((it) => it.title.split(':')[0] === title.split(':')[0]) === index;

describe.each([
  ['4.14', fatesIn('native.expected'), lifetimeCases()],
  ['5.3', fatesIn('native-5.expected'), lifetimeCases().filter(isSampled)],
])('against ocamlopt %s', (ocaml, FATES, cases) => {
  test.each(cases)('$title', async ({ title, source }) => {
    const [kind] = title.split(':');
    const { why, notes, roots } = await watched(source, ocaml);
    const said = [why, ...notes].join(' ');
    const claim = why.includes(DROPPED) ? 'freed' : why.includes(KEPT) ? 'kept' : null;
    expect(['freed', 'kept']).toContain(FATES.get(title));
    expect(claim).toBe(kind === 'dropped' || kind === 'closure' ? FATES.get(title) : null);
    if (kind === 'in use') {
      expect(FATES.get(title)).toBe('kept');
      expect(said).not.toMatch(/Only|will not use/);
      expect(roots.some(({ dead }) => !dead)).toBe(true);
    }
  });
});

test('a variable is not past its use while a closure that captured it is to be called', async () => {
  const { source } = lifetimeCases().find(({ title }) => title.includes('still to be called'));
  const { roots } = await watched(source);
  expect(roots.map(({ name, dead }) => [name, dead])).toEqual([['b', undefined]]);
});
