import { beforeAll, describe, expect, it } from 'vitest';
import { grow, overlaps } from './geometry';
import { sizeThatFits } from './metrics';
import { sightsOf } from './sights';
import { BUSY_PROGRAM, scenesOf } from './testing';
import { textWidth } from './text';

const blocksOf = (scene) => scene.sections.flatMap(({ blocks }) => blocks);
const inside = (inner, outer) =>
  inner.x >= outer.x - 0.01 &&
  inner.y >= outer.y - 0.01 &&
  inner.x + inner.width <= outer.x + outer.width + 0.01 &&
  inner.y + inner.height <= outer.y + outer.height + 0.01;

describe.each([
  [700, 'labelled'],
  [340, 'compact'],
  [460, 'brief'],
])('every step of a run, %i wide with %s blocks', (width, size) => {
  let steps;
  beforeAll(async () => {
    steps = await scenesOf(BUSY_PROGRAM, width, size);
  });

  /** The steps, if any, at which a law does not hold. */
  const breaches = (law) => steps.filter((each) => !law(each)).map(({ scene }) => scene.step);

  it('draws each word of both heaps once', () => {
    const law = ({ scene }) =>
      scene.sections.slice(0, 2).every(({ blocks, vacant, view }) => {
        const drawn = blocks.reduce((sum, { words }) => sum + words, vacant.length);
        return drawn === view.totalWords;
      });
    expect(breaches(law)).toEqual([]);
  });

  it('keeps blocks apart, and everything inside the picture', () => {
    const law = ({ scene }) => {
      const pieces = blocksOf(scene).flatMap((block) => block.pieces);
      const others = [
        ...scene.roots.pills.map(({ box }) => box),
        ...scene.sections.map(({ heading }) => heading.box),
      ];
      const boxes = [...pieces, ...others];
      const frame = { x: 0, y: 0, width, height: scene.height };
      return (
        boxes.every((box, index) => boxes.findIndex((other) => overlaps(box, other)) === index) &&
        [...boxes, ...(scene.tag ? [scene.tag.box] : [])].every((box) => inside(box, frame))
      );
    };
    expect(breaches(law)).toEqual([]);
  });

  it('keeps text inside its block', () => {
    const law = ({ scene }) =>
      blocksOf(scene).every(({ texts, pieces }) =>
        texts.every(({ x, y, text, fontSize, role }) => {
          const length = textWidth(text, fontSize);
          const box = { x: role === 'label' ? x : x - length / 2, y, width: length, height: 0 };
          return pieces.some((piece) => inside(box, piece));
        }),
      );
    expect(breaches(law)).toEqual([]);
  });

  it('scrolls to the tag of a step as well as to its block', () => {
    const law = ({ scene }) =>
      !scene.tag ||
      !scene.rings.some(({ role }) => role === 'step') ||
      inside(scene.tag.box, sightsOf(scene, 'step').at(-1));
    expect(breaches(law)).toEqual([]);
  });

  it('never moves the heaps', () => {
    const tops = steps.map(({ scene }) =>
      scene.sections
        .slice(0, 2)
        .map(({ body }) => body.box.y)
        .join(),
    );
    expect(new Set(tops).size).toBe(1);
  });

  it.each([
    ['promote', 'promoted', ['white', 'black']],
    ['markFind', 'found', ['grey']],
    ['markScanned', 'scanned', ['black']],
    ['sweepKeep', 'survives', ['white']],
    ['sweepFree', 'freed', ['free']],
  ])('rings and tags the block of each %s step', (kind, verb, states) => {
    const scenes = steps.map(({ scene }) => scene).filter(({ event }) => event.kind === kind);
    expect(scenes.length).toBeGreaterThan(0);
    for (const scene of scenes) {
      const ring = scene.rings.find(({ role }) => role === 'step');
      const ringed = blocksOf(scene).filter(({ pieces }) =>
        ring.boxes.some((box) => inside(pieces[0], grow(box, 1))),
      );
      expect(ringed.map(({ id }) => id)).toEqual([scene.event.block]);
      expect(states).toContain(ringed[0].state);
      expect(scene.tag.text).toBe(verb);
    }
  });
});

it('labels blocks in a pane too low for a line of labels', async () => {
  const steps = await scenesOf('let l = List.init 2 succ', 460, sizeThatFits(460, 410));
  const labels = blocksOf(steps.at(-1).scene)
    .flatMap(({ texts }) => texts)
    .filter(({ role }) => role === 'label')
    .map(({ text }) => text.replaceAll(' ', ''));
  expect(labels).toEqual(expect.arrayContaining(['1::…', '2::[]']));
});
