/**
 * Reads the blocks and requests from the program's text, and plays them out on a row of words with
 * free lists of its own. At the end it looks at the run's major heap after each round.
 */
import assert from 'node:assert/strict';
import { spotsOf, type Move, type StripPane } from '../../../src/practice/core/board';
import type { Scene } from '../../../src/practice/core/exercise';
import { plainText, stateAt, type RunApi } from '../../../src/protocol';
import type { Referee } from '../referee';

const POLICIES = ['next-fit', 'first-fit', 'best-fit'];
const HEAP_WORDS = 128;

interface Run {
  at: number;
  size: number;
}
type Named = Run & { name: string };

function readProgram(source: string) {
  const [made, wanted] = [...source.matchAll(/put\s+\[([^\]]*)\]/g)].map(([, list]) =>
    [...list.matchAll(/'(.)', (\d+)/g)].map(([, name, size]) => ({ name, size: Number(size) })),
  );
  let top = HEAP_WORDS;
  const blocks: Named[] = made.map((each) => ({ ...each, at: (top -= each.size) })).reverse();
  return { blocks, wanted, dropped: source.match(/"([a-h]+)"/)![1] };
}

/** Each request's hole, the list as the search met it, and where the block went. */
function playOut(policy: string, swept: Run[], sizes: number[]) {
  // Next-fit's list is a ring, which is turned so that the cursor is at its front.
  let list = swept.map((hole) => ({ ...hole }));
  return sizes.map((size) => {
    const met = list.map((hole) => ({ ...hole }));
    let index = list.findIndex((hole) => hole.size >= size);
    for (let exact = 17; policy === 'best-fit' && exact >= size; exact--) {
      const found = list.findIndex((hole) => hole.size === exact);
      if (found >= 0) index = found;
    }
    assert.ok(index >= 0, 'A request fits nowhere.');
    const hole = list[index];
    if (policy === 'next-fit') list = [...list.slice(index), ...list.slice(0, index)];
    if (policy === 'best-fit') list = [hole, ...list.filter((each) => each !== hole)];
    hole.size -= size;
    list = list.filter((each) => each.size >= 2);
    return { policy, size, met, from: met[index], at: hole.at + hole.size };
  });
}

function drawn(strip: StripPane): (Named & { id: string; state: string })[] {
  let at = strip.firstWord!;
  return strip.boxes.map(({ id, name, state, words }) => {
    at += words;
    return { id, name, state, at: at - words, size: words };
  });
}

const stripsOf = ({ board }: Scene): StripPane[] => board.panes as StripPane[];

async function realRound(run: RunApi, line: number, round: number, firstWord: number) {
  const filters = [{ events: ['minorEnd'], line }];
  const step = await run.find({ from: 0, direction: 'forward', filters, occurrence: round + 1 });
  const { blocks, cells, totalWords } = (await run.snapshot(step!)).heap.areas.major;
  assert.equal(totalWords, HEAP_WORDS);
  return [...blocks!.startWord].flatMap((at, index) => {
    if (at < firstWord) {
      assert.notEqual(stateAt(blocks!, index), 'free', 'The rest of the heap is not full.');
      return [];
    }
    const size = blocks!.words[index];
    const isBlock = !['free', 'fragment'].includes(stateAt(blocks!, index));
    const letter = isBlock ? cells!.text[at + 1].match(/^'(.)'$/)?.[1] : undefined;
    return [{ name: letter ?? (size === 1 ? 'fragment' : String(size)), at, size }];
  });
}

const referee: Referee = async ({ level, program, run }) => {
  const { blocks, wanted, dropped } = readProgram(program.source);
  const isDead = ({ name }: Named): boolean => dropped.includes(name);
  const row = blocks.map((block) => (isDead(block) ? '.' : '#').repeat(block.size)).join('');
  const swept = [...row.matchAll(/\.+/g)].map((match) => ({
    at: blocks[0].at + match.index,
    size: match[0].length,
  }));
  const sizes = wanted.map(({ size }) => size);
  const rounds = POLICIES.map((policy) => playOut(policy, swept, sizes));
  const turns = rounds.flat();
  const merges = dropped.length - swept.length;

  assert.ok(merges >= 1 && swept.length >= 2, 'No holes touch, or there is no choice.');
  assert.equal(wanted.length, level);
  const outcomes = new Set(rounds.map((round) => round.map(({ at }) => at).join()));
  if (level > 1) assert.equal(outcomes.size, 3, 'Two policies do the same.');
  const ties = rounds[2].filter(
    ({ met, from }) => met.filter(({ size }) => size === from.size).length > 1,
  );
  assert.equal(ties.length > 0, level === 3, 'Level 3 alone has a tie.');
  if (level === 3)
    assert.ok(
      rounds[0].some(({ met, from }) => from.at < met[0].at),
      'No wrap.',
    );

  const line = program.source.split('\n').findIndex((text) => text.includes('Gc.minor')) + 1;
  const real: Named[][] = [];
  for (const round of POLICIES.keys()) real.push(await realRound(run, line, round, blocks[0].at));

  function situation(made: Move[], move: Move, scene: Scene) {
    const times = (...acts: string[]): number =>
      made.filter(({ act }) => acts.includes(act)).length;
    const boxes = drawn(stripsOf(scene).at(-1)!);
    const index = boxes.findIndex(({ id }) => id === move.on);
    return {
      box: boxes[index],
      beside: [boxes[index - 1], boxes[index + 1]].filter(Boolean),
      due: blocks[times('keep', 'free')],
      isSwept: times('keep', 'free') === blocks.length && times('merge') === merges,
      turn: turns[times('place')],
      request: wanted[times('place') % wanted.length],
    };
  }

  return {
    isLegal(made, move, scene) {
      const { box, beside, due, isSwept, turn, request } = situation(made, move, scene);
      assert.equal(move.act === 'place', isSwept);
      if (move.act === 'merge') return beside.some(({ state }) => state === 'free');
      if (move.act !== 'place') return box.at === due.at && isDead(due) === (move.act === 'free');
      const task = plainText(scene.task);
      assert.ok(task.includes(`${request.name} needs ${request.size} words`), task);
      assert.ok(task.includes(`the ${turn.policy} strip`), task);
      assert.equal(task.includes('Of equal holes'), ties.includes(turn), task);
      if (turn.policy === 'next-fit') {
        assert.equal(stripsOf(scene)[0].cursors![0].word, turn.met[0].at, 'The cursor is astray.');
      }
      return box.at === turn.from.at;
    },

    checkReason(made, move, { fault, reason }, scene) {
      const { box, beside, due, turn, request } = situation(made, move, scene);
      const text = plainText(reason);
      const names = reason.filter(({ kind }) => kind === 'code').map((part) => part.text);
      const expect = (wantedFault: string, wantedNames: string[], ...parts: string[]): void => {
        assert.deepEqual([fault, names], [wantedFault, wantedNames], text);
        for (const part of parts) assert.ok(text.includes(part), `${text} lacks: ${part}`);
      };
      if (move.act === 'merge') {
        return expect(
          'not-touching',
          beside.map(({ name }) => name),
        );
      }
      if (move.act !== 'place') {
        if (box.at !== due.at) return expect('out-of-order', [box.name, due.name]);
        if (isDead(due)) return expect('kept-dead', [due.name], `its ${due.size} words`);
        const field = `field ${due.name.charCodeAt(0) - 97} of`;
        return expect('freed-live', [due.name, 'slots'], field);
      }
      const about = (wantedFault: string, part: string): void =>
        expect(wantedFault, [request.name], `hole of ${box.size} at word ${box.at}`, part);
      if (box.size < turn.size) return about('too-small', `needs ${turn.size} words`);
      if (turn.policy === 'next-fit') return about('not-next', `cursor, at word ${turn.met[0].at}`);
      if (turn.policy === 'first-fit') return about('not-first', 'an earlier hole');
      if (box.size > turn.from.size) return about('not-smallest', `${box.size - turn.size} to`);
      const isLeftover = !swept.some(({ at, size }) => at === turn.from.at && size === box.size);
      expect('tie', [], `at word ${box.at}`, isLeftover ? 'leftover' : 'address order');
    },

    checkEnd(_made, scene) {
      const shown = stripsOf(scene).map((strip) =>
        drawn(strip).map(({ name, state, at, size }) => ({
          name: state === 'fragment' ? state : name,
          at,
          size,
        })),
      );
      assert.deepEqual(shown, real);
      assert.ok(spotsOf(scene.board).every(({ offers }) => !offers));
    },
  };
};

export default referee;
