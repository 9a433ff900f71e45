import { expect, it } from 'vitest';
import { plainText } from '../../../protocol';
import { allSnapshots, replayOf } from '../../../replay/testing';

const PRELUDE = `type car = End | Car of { n : int; mutable next : car }
let car n next = Car { n; next }
let hook car next = match car with Car c -> c.next <- next | End -> ()
let ring () = let a = car 1 End in hook a (car 2 a); a
`;

async function storyOf(lines, cycles = 'leak') {
  const choice = { collector: 'reference-counting', collectorSettings: { cycles } };
  const replay = await replayOf(PRELUDE + lines, choice);
  const { programEnd } = await replay.progress();
  const steps = (await allSnapshots(replay)).slice(0, programEnd + 1).map((snapshot) => ({
    step: snapshot.step,
    kind: snapshot.event?.kind,
    block: snapshot.event?.block,
    text: plainText(snapshot.narration),
  }));
  return { replay, steps };
}

const leaksIn = (steps) => steps.filter(({ text }) => text.includes('leaked'));

it('gives each change of a count its cause, and cascades', async () => {
  const { steps } = await storyOf('let track = ref (car 1 (car 2 End))\nlet () = track := End');
  const start = steps.findIndex(({ kind }) => kind === 'write');
  const cascade = steps.slice(start + 1, start + 5);
  expect(cascade.map(({ kind }) => kind)).toEqual(['loseStore', 'loseField', 'free', 'free']);
  expect(cascade[0].text).toMatch(/track no longer points to Car {n=1.*count falls to 0/);
  expect(cascade[1].text).toMatch(/n=1.* lets go of Car {n=2.*count falls to 0/);
});

it('marks a cycle as leaked at its last decrement, and says who knows', async () => {
  const { replay, steps } = await storyOf('let outer = ref (ring ())\nlet () = outer := End');
  const [leak, ...others] = leaksIn(steps);
  expect([leak.kind, others]).toEqual(['loseStore', []]);
  const { verdict, explanation } = await replay.whyAlive(leak.step, leak.block);
  expect(verdict).toBe('garbage');
  expect(plainText(explanation)).toMatch(/count at 1, so it has leaked.*trace of its own/);
});

it('takes no cycle for leaked that the stack has picked up since the last recount', async () => {
  const { steps } = await storyOf(`let outer = ref (ring ())
    let () = let kept = !outer in outer := End; hook kept End`);
  expect(leaksIn(steps)).toEqual([]);
  expect(steps.filter(({ kind, text }) => kind === 'free' && /Car/.test(text))).toHaveLength(2);
});

it('shows the three passes of trial deletion, and no leak', async () => {
  const lines = 'let outer = ref (ring ())\nlet () = ignore (ring ()); Gc.major ()';
  const { steps } = await storyOf(lines, 'trial-deletion');
  const start = steps.findIndex(({ kind }) => kind === 'trialPass');
  const end = steps.findIndex(({ kind }) => kind === 'collectionEnd');
  const ofEachRing = ['trialSuspect', 'trialSubtract', 'trialSubtract'];
  expect(steps.slice(start, end).map(({ kind }) => kind)).toEqual([
    ...['trialPass', ...ofEachRing, ...ofEachRing],
    ...['trialPass', 'trialAcquit', 'trialRestore', 'trialRestore'],
    ...['trialPass', 'trialCondemn', 'trialCondemn', 'free', 'free'],
  ]);
  expect(leaksIn(steps)).toEqual([]);
});

it('draws the count as part of the header, and not of the size', async () => {
  const { replay, steps } = await storyOf('let a = car 1 End\nlet pair = (a, a)');
  const { step, block } = steps
    .filter(({ kind }) => kind === 'gainNewField')
    .find(({ text }) => /Car.*rises to 3/.test(text));
  const { header } = await replay.inspect(step, block);
  expect(header.sizeWords).toBe(2);
  expect(header.borrowed[0]).toEqual({ name: 'count', widthBits: 16, meaning: '3' });
  expect(plainText((await replay.whyAlive(step, block)).explanation)).toContain(
    'Its count is 3: 2 fields, and one for the roots',
  );
});
