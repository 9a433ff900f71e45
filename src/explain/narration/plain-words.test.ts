import { expect, test } from 'vitest';
import { FIRST_COLLECTOR_EVENT, GcEvent } from '../../machine/events';
import { plainText } from '../../protocol';
import { replayOf } from '../../replay/testing';
import { parseExecutable } from '../../runtime';
import { compileForTest } from '../../toolchain/testing';
import { ProgramGuide } from '../guide';
import { whyAlive } from '../queries/asked';
import { notesOn } from '../queries/description';
import { say } from '../../protocol/sentence';
import { TOURS } from '../testing/tours';

const REQUIRED_ONLY = {
  narrators: {},
  heapAtStart: () => say`a heap`,
  effectOfCall: () => say`it collects`,
};

const PARTICULAR =
  /\b(minor|major|young|old|promot\w*|cycle|mark\w*|sweep\w*|slice|white|grey|black|barrier)\b/i;

async function plainly({ source, settings }) {
  const { executable, annot } = compileForTest(source);
  const guide = new ProgramGuide(
    parseExecutable(executable),
    { text: source, annot },
    REQUIRED_ONLY,
  );
  const replay = await replayOf(source, settings);
  return { guide, replay, lastStep: (await replay.progress()).lastStep };
}

/** Every sentence of a step that all collectors have, and at a call of `Gc`, of a third of the blocks. */
function sentencesAt(moment, explainer) {
  const sentences = [explainer.narration()];
  for (const { cleared } of explainer.weakEntries(9).items)
    sentences.push(...cleared.map(({ why }) => say`B ${why}`));
  if (moment.event?.kind !== GcEvent.Request) return sentences;
  moment.forEachBlock((block) => {
    if (moment.originOf(block)?.bornAt > 0 && moment.idOf(block) % 3 === 0)
      sentences.push(
        whyAlive(explainer, block).explanation,
        ...explainer.ask((scene) => notesOn(scene, block)),
      );
  });
  return sentences;
}

test('with only the required words, no sentence tells of one kind of collector', async () => {
  const said = new Set();
  for (const tour of [TOURS.finalisers, TOURS.weak, TOURS.outside, TOURS.memprof]) {
    const { guide, replay, lastStep } = await plainly(tour);
    for (let step = 0; step <= lastStep; step++) {
      const moment = replay.momentAt(step);
      // A hazard's message is the collector's own.
      const kind = moment.event?.kind;
      if (kind >= FIRST_COLLECTOR_EVENT || kind === GcEvent.Hazard) continue;
      for (const sentence of sentencesAt(moment, guide.at(moment))) {
        const isName = ({ kind }) => kind === 'block' || kind === 'code';
        said.add(plainText(sentence.map((part) => (isName(part) ? { ...part, text: 'X' } : part))));
      }
    }
  }
  expect(said).toContain('The collector has found X dead, so its finaliser is queued.');
  expect([...said].filter((text) => PARTICULAR.test(text))).toEqual([]);
  expect([...said].filter((text) => /undefined|null| {2}| [,.;:]|[^.]$/.test(text))).toEqual([]);
});

test('an event that the collector has no narrator for is an error that says so', async () => {
  const { guide, replay } = await plainly({ source: 'let r = ref 1 let () = Gc.minor ()' });
  const step = await replay.find({
    from: 0,
    direction: 'forward',
    filters: [{ events: ['promote'] }],
  });
  expect(() => guide.at(replay.momentAt(step)).narration()).toThrow(/no narrator for its event/);
});
