import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { spotsOf, type Board, type GraphPane } from '../../../practice/core/board';
import { graphBoard, node, nodes, PRESS, roots, stretch } from '../testing';
import { arrowsOnDemand, faultsOfFit, layoutBoard, STAGES, type BoardLayout } from '.';
import { faultsOfLayout } from './fit';
import { bottomOf, grown, holds, rightOf } from './geometry';
import { withChildren } from './pieces';
import { measure, NAME } from './text';

const { laptop, phone } = STAGES;
const LETTERS = 'abcdefghijklmnopqrstuvwx';

const pieceOf = (layout: BoardLayout, id: string) =>
  withChildren(layout.pieces).find(({ spot }) => spot?.id === id)!;
const placesOf = (layout: BoardLayout, ids: string) =>
  [...ids].map((id) => pieceOf(layout, id).rect);

const graphs = (minBoxes: number, maxBoxes: number) =>
  fc.integer({ min: minBoxes, max: maxBoxes }).chain((count) => {
    const letter = fc.constantFrom(...LETTERS.slice(0, count));
    const target = fc.oneof({ arbitrary: letter, weight: 2 }, fc.constant('.'));
    const fields = fc.array(fc.tuple(target, target), { minLength: count, maxLength: count });
    return fc.tuple(fields, letter, letter).map(([pairs, first, second]) =>
      graphBoard(
        `xs:${first} ys:${second}`,
        pairs.map((pair, index) => node(LETTERS[index], pair.join(''))),
      ),
    );
  });

describe('a graph', () => {
  it('of up to nine blocks fits both stages, with an arrow from each pointer to its box', () => {
    const law = fc.property(graphs(1, 9), fc.constantFrom(laptop, phone), (board, stage) => {
      const layout = layoutBoard(board, stage);
      expect(faultsOfLayout(layout, stage)).toEqual([]);
      const pointers = spotsOf(board).flatMap((spot) =>
        'to' in spot ? [`${spot.id} ${spot.to}`] : [],
      );
      expect(layout.arrows.map(({ from, to }) => `${from} ${to}`).sort()).toEqual(pointers.sort());
      for (const { from, to, points } of layout.arrows) {
        expect(holds(grown(pieceOf(layout, from).rect, 0.1), points[0])).toBe(true);
        expect(holds(grown(pieceOf(layout, to).rect, 0.1), points.at(-1)!)).toBe(true);
      }
      const tips = layout.arrows.map(({ points }) => JSON.stringify(points.at(-1)));
      expect(new Set(tips).size).toBe(tips.length);
    });
    fc.assert(law, { seed: 1, numRuns: 25 });
  });

  it('that is too large for a phone grows downwards, and has no other fault', () => {
    const law = fc.property(graphs(24, 24), (board) => {
      expect(faultsOfFit(board, phone)).toEqual([expect.stringMatching(/^it needs 390 × \d+ px/)]);
    });
    fc.assert(law, { seed: 2, numRuns: 2 });
  });

  it('has its roots at the left on a laptop, and above on a phone', () => {
    const board = graphBoard('xs:a', nodes('a:bc b:.. c:..'));
    const [wide, narrow] = [layoutBoard(board, laptop), layoutBoard(board, phone)];
    const [a, b, c] = placesOf(wide, 'abc');
    expect(rightOf(pieceOf(wide, 'root xs').rect)).toBeLessThan(a.x);
    expect(rightOf(a)).toBeLessThan(Math.min(b.x, c.x));
    expect(b.y).toBeLessThan(c.y);
    const [top, left, right] = placesOf(narrow, 'abc');
    expect(bottomOf(pieceOf(narrow, 'root xs').rect)).toBeLessThan(top.y);
    expect(left.x).toBeLessThan(right.x);
  });

  it('is drawn larger when it has fewer boxes', () => {
    const scaleOf = (text: string) => layoutBoard(graphBoard('xs:a', nodes(text)), laptop).scale;
    expect(scaleOf('a:b. b:..')).toBeGreaterThan(
      1.4 * scaleOf('a:bc b:de c:fg d:h. e:.. f:i. g:.. h:.. i:..'),
    );
  });

  it.each([laptop, phone])('holds still when a pointer of `everJoined` is cut', (stage) => {
    const [before, after] = ['a:bc b:d. c:de d:.a e:..', 'a:b. b:d. c:de d:.a e:..'].map((text) => {
      const board = graphBoard('xs:a', nodes(text));
      (board.panes[0] as GraphPane).everJoined = [['a', 'c']];
      return placesOf(layoutBoard(board, stage), 'abcde');
    });
    expect(after).toEqual(before);
  });

  it('holds still under any change of pointers, given the layout before', () => {
    const previous = layoutBoard(graphBoard('xs:a', nodes('a:bc b:d. c:.. d:..')), laptop);
    const next = graphBoard('xs:d', nodes('a:.. b:a. c:a. d:cb'));
    expect(placesOf(layoutBoard(next, laptop, { previous }), 'abcd')).toEqual(
      placesOf(previous, 'abcd'),
    );
    expect(placesOf(layoutBoard(next, laptop), 'abcd')).not.toEqual(placesOf(previous, 'abcd'));
  });

  it.each([laptop, phone])('keeps each box in its zone, and leads a ghost to its copy', (stage) => {
    const young = [...nodes('a:b. b:..'), node('c', '', { state: 'forwarded', forwardsTo: 'q' })];
    const zones = [
      { title: 'Minor heap', boxes: young },
      { title: 'Major heap', boxes: nodes('p:aq q:..') },
    ];
    const layout = layoutBoard({ roots: roots('xs:p'), panes: [{ kind: 'graph', zones }] }, stage);
    const frames = layout.pieces.filter(({ part }) => part === 'zone');
    const zoneOf = placesOf(layout, 'abcpq').map((box) =>
      frames.findIndex(({ rect }) => holds(rect, box)),
    );
    expect(zoneOf).toEqual([0, 0, 0, 1, 1]);
    expect(layout.arrows.find(({ from }) => from === 'c')).toMatchObject({
      to: 'q',
      kind: 'forwarding',
    });
    expect(faultsOfLayout(layout, stage)).toEqual([]);
  });

  it('presses a box by its name alone when its fields can be pressed too', () => {
    const box = node('a', '..');
    box.slots[0].offers = PRESS;
    const { children } = pieceOf(layoutBoard(graphBoard('xs:a', [box]), laptop), 'a');
    const rectOf = (part: string) => children!.find((child) => child.part === part)!.rect;
    expect(bottomOf(rectOf('face'))).toBeLessThanOrEqual(rectOf('slot').y);
  });
});

describe('a strip', () => {
  const strip = (boxes: ReturnType<typeof stretch>[], more = {}): Board => ({
    roots: [],
    panes: [{ kind: 'strip', title: 'Heap', boxes, ...more }],
  });

  it('of 48 words fits both stages, and gives each box as much width as it has words', () => {
    const sizes = fc.array(fc.integer({ min: 2, max: 6 }), { minLength: 1, maxLength: 8 });
    const law = fc.property(sizes, fc.constantFrom(laptop, phone), (words, stage) => {
      const boxes = words.map((size, index) => stretch(LETTERS[index], size));
      const layout = layoutBoard(
        strip(boxes, { cursors: [{ id: 'at', name: 'sweep', word: 2 }] }),
        stage,
      );
      expect(faultsOfLayout(layout, stage)).toEqual([]);
      const wordWidths = boxes.map(({ id, words }) => {
        const parts = layout.pieces.filter(({ spot }) => spot?.id === id);
        return (parts.reduce((width, { rect }) => width + rect.width, 0) / words).toFixed(3);
      });
      expect(new Set(wordWidths).size).toBe(1);
    });
    fc.assert(law, { seed: 3, numRuns: 60 });
  });

  it('widens a small box with a long name, and not every word', () => {
    const boxes = [stretch('a', 4), { ...stretch('b', 1), name: 'Not_found' }, stretch('c', 4)];
    const layout = layoutBoard(strip(boxes), phone);
    const [a, b, c] = placesOf(layout, 'abc');
    expect([b.y, c.y]).toEqual([a.y, a.y]);
    expect(b.width).toBeGreaterThan(a.width / 4);
    expect(faultsOfLayout(layout, phone)).toEqual([]);
  });

  it('numbers each box with its address, and stands cursors apart under their word', () => {
    const cursors = ['scan', 'free'].map((name) => ({ id: name, name, word: 103 }));
    const layout = layoutBoard(
      strip([stretch('a', 3), stretch('b', 2), stretch('c', 4)], { firstWord: 100, cursors }),
      laptop,
    );
    const rulers = layout.pieces.filter(({ part }) => part === 'ruler');
    expect(rulers.map(({ labels }) => labels![0].text.lines[0])).toEqual(['100', '103', '105']);
    const tips = layout.pieces
      .filter(({ part }) => part === 'caret')
      .map(({ rect }) => rect.x + rect.width / 2);
    for (const tip of tips) expect(tip).toBeCloseTo(pieceOf(layout, 'b').rect.x);
    expect(tips).toHaveLength(2);
    expect(faultsOfLayout(layout, laptop)).toEqual([]);
  });

  it.each([laptop, phone])(
    'writes its pointers, and has a clear arrow for each on demand',
    (stage) => {
      const boxes = ['gb', 'ag', 'cc', 'af', 'b.', 'ad', 'ae'].map((to, index) =>
        stretch(LETTERS[index], 4, 'used', to),
      );
      const layout = layoutBoard({ ...strip(boxes), roots: roots('xs:g') }, stage);
      expect(layout.arrows).toEqual([]);
      expect(pieceOf(layout, 'a.0').labels!.map(({ text }) => text.lines[0])).toEqual([
        'left',
        '→ g',
      ]);
      for (const id of ['root xs', ...'abcdefg']) {
        const arrows = arrowsOnDemand(layout, [id]);
        expect(arrows.filter(({ points }) => points.length > 0)).toHaveLength(
          ['root xs', 'e'].includes(id) ? 1 : 2,
        );
        expect(faultsOfLayout({ ...layout, arrows }, stage)).toEqual([]);
      }
    },
  );
});

describe('long names', () => {
  const names = fc.string({
    unit: fc.constantFrom(...'aWm_ (),"<漢'),
    minLength: 1,
    maxLength: 60,
  });

  it('are wrapped, and lose nothing', () => {
    const law = fc.property(names, (name) => {
      const { lines, width } = measure(name, NAME, 80);
      expect(lines.join('').replaceAll(' ', '')).toBe(name.replaceAll(' ', ''));
      expect(width).toBeLessThanOrEqual(80);
    });
    fc.assert(law, { seed: 4 });
  });

  it('may make any pane scroll, but never clip or overlap', () => {
    const law = fc.property(
      names,
      names,
      names,
      fc.constantFrom(laptop, phone),
      (name, field, text, stage) => {
        const slots = [
          { id: 'f', name: field, to: 'b', offers: PRESS },
          { id: 'g', name: field, text },
        ];
        const box = { ...node('a', ''), name, slots };
        const panes: Board['panes'] = [
          { kind: 'graph', zones: [{ title: text, boxes: [box, node('b', 'a')] }] },
          { kind: 'strip', title: text, boxes: [{ ...box, words: 3 }, stretch('b', 1)] },
          {
            kind: 'tray',
            title: name,
            items: [
              { id: 'a', text },
              { id: 'b', text: field, badge: '1' },
            ],
          },
          {
            kind: 'words',
            blocks: [{ id: 'b', name, words: slots.map((slot) => ({ parts: [slot] })) }],
          },
        ];
        for (const pane of panes) {
          const board = { roots: [{ id: 'r', name, to: 'b' }], panes: [pane], note: text };
          expect(
            faultsOfFit(board, stage).filter((fault) => !fault.startsWith('it needs')),
          ).toEqual([]);
        }
      },
    );
    fc.assert(law, { seed: 5, numRuns: 30 });
  });
});

describe('the faults of a layout', () => {
  const spoilt = (spoil: (layout: BoardLayout) => void): string[] => {
    const layout = structuredClone(
      layoutBoard(graphBoard('xs:a', nodes('a:b. b:.. c:..')), laptop),
    );
    spoil(layout);
    return faultsOfLayout(layout, laptop);
  };

  it.each<[string, (layout: BoardLayout) => void]>([
    ['it needs', (layout) => (layout.height += 9)],
    ['c is off the board', (layout) => (pieceOf(layout, 'c').rect.x = -5)],
    ['c overlaps b', (layout) => (pieceOf(layout, 'c').rect = pieceOf(layout, 'b').rect)],
    ['“xs” is clipped', (layout) => (pieceOf(layout, 'root xs').rect.width = 9)],
    ['a is a target of only', (layout) => (layout.scale = 0.3)],
    ['“left” is under 12 px', (layout) => (layout.scale = 0.9)],
    ['the arrow from root xs has no way', (layout) => (layout.arrows[0].points = [])],
    [
      'the arrow from root xs passes through',
      (layout) =>
        layout.arrows[0].points.push({ x: layout.width, y: layout.arrows[0].points[0].y }),
    ],
  ])('include: %s', (fault, spoil) => {
    expect(spoilt(() => {})).toEqual([]);
    expect(spoilt(spoil)).toContainEqual(expect.stringContaining(fault));
  });
});
