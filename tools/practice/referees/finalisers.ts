/**
 * The order comes from what the program printed, and the pointers from its text. Neither the run's
 * events nor its heap are looked at.
 */
import assert from 'node:assert/strict';
import { spotsOf, type Box, type Move } from '../../../src/practice/core/board';
import type { Level } from '../../../src/practice/core/exercise';
import { plainText } from '../../../src/protocol';
import type { Referee } from '../referee';

/** `F b`, `L c`, `cell 0` or `end`. */
type Deed = string;

interface Text {
  next: Map<string, string>;
  root: string;
  /** In the order of the calls. */
  finalisers: Deed[];
  cells: string[];
}

function readText(source: string): Text {
  const all = (pattern: RegExp): RegExpExecArray[] => [...source.matchAll(pattern)];
  return {
    next: new Map(all(/let (\w) = node '\1' (\w+) in/g).map(([, name, next]) => [name, next])),
    root: /^ {2}(\w)$/m.exec(source)![1],
    finalisers: all(/Gc\.finalise(_last)? \(.*\) (\w);/g).map(
      ([, last, name]) => `${last ? 'L' : 'F'} ${name}`,
    ),
    cells: all(/Weak\.set w \d \(Some (\w)\)/g).map(([, name]) => name),
  };
}

/** Each turn has the deeds that the program could not tell apart. */
function turnsIn(output: string): Deed[][] {
  const emptied = new Set<Deed>();
  return output
    .trimEnd()
    .split('\n')
    .flatMap((line) => {
      const cells = (line.match(/full|empty/g) ?? []).flatMap((word, index) =>
        word === 'empty' && !emptied.has(`cell ${index}`) ? `cell ${index}` : [],
      );
      for (const cell of cells) emptied.add(cell);
      return [cells, [/(end|[FL] \w)$/.exec(line)![1]]].filter((turn) => turn.length > 0);
    });
}

const chainFrom = (text: Text, name: string): string[] =>
  name === 'Nil' ? [] : [name, ...chainFrom(text, text.next.get(name)!)];

const nodeOf = (text: Text, deed: Deed): string =>
  deed.startsWith('cell') ? text.cells[Number(deed.at(-1))] : deed.at(-1)!;

function deedOf(text: Text, { act, on, value }: Move): Deed {
  if (act === 'over') return 'end';
  if (act === 'clear') return on!.replace(':', ' ');
  const deed = text.finalisers[Number(value) - 1];
  assert.equal(on, `block:${nodeOf(text, deed)}`);
  return deed;
}

const badgeOf = (text: Text, deed: Deed): string =>
  `${deed[0]}${text.finalisers.indexOf(deed) + 1}`;

function checkPoint(level: Level, text: Text, deeds: Deed[]): void {
  const first = deeds.slice(0, deeds.indexOf('end'));
  const second = deeds.slice(first.length + 1, -1);
  const sorts = (some: Deed[]): string => [...new Set(some.map((deed) => deed[0]))].join('');
  const watches = [...text.finalisers, ...text.cells.map((_, index) => `cell ${index}`)];
  const spared = watches.filter((deed) => !deeds.includes(deed)).map((deed) => nodeOf(text, deed));
  assert.ok(
    spared.some((name) => name !== text.root),
    'Nothing watched is alive through a field.',
  );
  assert.ok(
    spared.every((name) => chainFrom(text, text.root).includes(name)),
    'Something is left waiting.',
  );
  assert.equal(deeds.filter((deed) => deed === 'end').length, level === 3 ? 2 : 1);
  if (level === 1) assert.ok(sorts(first) === 'F' && first.length >= 3);
  if (level === 2) assert.equal(sorts(first), 'cFL');
  if (level === 3) {
    assert.equal(sorts(second), 'cL');
    const isItsOwn = second.map((deed) => first.includes(`F ${nodeOf(text, deed)}`));
    assert.ok(
      isItsOwn.includes(true) && isItsOwn.includes(false),
      'No block is revived with another.',
    );
  }
}

const referee: Referee = async ({ level, program, run, scene: opening }) => {
  const text = readText(program.source);
  const { output } = await run.snapshot((await run.progress()).lastStep);
  const turns = turnsIn(output.pieces.map((piece) => piece.text).join(''));
  const deeds = turns.flat();
  const turnOf = turns.flatMap((turn) => turn.map(() => turn));
  const alive = chainFrom(text, text.root);
  checkPoint(level, text, deeds);

  assert.match(plainText(opening.task), /^Only the real order is right/);
  const drawn = new Map(spotsOf(opening.board).map((spot) => [spot.id, spot]));
  for (const [name, next] of text.next) {
    const badges = text.finalisers
      .filter((deed) => nodeOf(text, deed) === name)
      .map((deed) => badgeOf(text, deed));
    const { badge = '', slots } = drawn.get(`block:${name}`) as Box;
    assert.equal(badge, badges.join(' '));
    assert.deepEqual(
      slots.map(({ to }) => to),
      [next === 'Nil' ? undefined : `block:${next}`],
    );
  }

  return {
    isLegal: (made, move) => turnOf[made.length].includes(deedOf(text, move)),

    checkReason(made, move, { fault, reason }) {
      const said = plainText(reason);
      const deed = deedOf(text, move);
      const end = deeds.indexOf('end', made.length);
      const collection = deeds.slice(deeds.slice(0, made.length).lastIndexOf('end') + 1, end);
      const done = made.map((each) => deedOf(text, each));
      const left = collection.filter((each) => !done.includes(each));
      const mentions = (each: Deed): boolean =>
        each.startsWith('cell')
          ? said.toLowerCase().includes(each)
          : said.includes(badgeOf(text, each));
      const names = reason.filter(({ kind }) => kind === 'code').map((part) => part.text);
      const blamed = left.find((each) => each !== deed && mentions(each));
      const node = nodeOf(text, deed);

      if (deed === 'end') {
        assert.equal(fault, 'unfinished');
        assert.deepEqual(names, [nodeOf(text, blamed!)], said);
      } else if (alive.includes(node)) {
        assert.equal(fault, 'alive');
        const way = names.slice(2).filter((name) => name !== 'next' && name !== node);
        assert.deepEqual(names.slice(0, 2), [node, 'kept'], said);
        assert.deepEqual(
          way.map((name) => name[0]),
          alive.slice(0, alive.indexOf(node)),
          said,
        );
      } else if (!left.includes(deed)) {
        assert.equal(fault, 'revived');
        const holder = collection.find((each) => each[0] === 'F' && mentions(each))!;
        assert.ok(chainFrom(text, nodeOf(text, holder)).includes(node), said);
        assert.deepEqual(
          new Set(names),
          new Set([node, nodeOf(text, holder), 'finalise_last']),
          said,
        );
      } else {
        assert.ok(mentions(deed) && left.indexOf(blamed!) < left.indexOf(deed), said);
        assert.deepEqual(names.slice(0, 2), [node, nodeOf(text, blamed!)], said);
        const isNewer = text.finalisers.indexOf(blamed!) > text.finalisers.indexOf(deed);
        const faults = { cF: 'before-clearing', cL: 'before-clearing', FL: 'last-before-finalise' };
        const pair = `${blamed![0]}${deed[0]}`;
        assert.equal(
          fault,
          pair[0] === pair[1] && isNewer ? 'older-first' : faults[pair as keyof typeof faults],
        );
      }
    },

    checkEnd(made, { board }) {
      const done = made.map((move) => deedOf(text, move));
      assert.deepEqual(done.toSorted(), deeds.toSorted());
      const listed = board.panes.flatMap((pane) =>
        pane.kind === 'tray' ? [...pane.items.map((item) => item.text), 'end'] : [],
      );
      const wording = (deed: Deed): string => (/^[FL]/.test(deed) ? badgeOf(text, deed) : deed);
      assert.deepEqual(listed, done.map(wording));
    },
  };
};

export default referee;
