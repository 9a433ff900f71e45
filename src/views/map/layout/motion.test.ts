import { beforeAll, describe, expect, it } from 'vitest';
import { planMotion } from './motion';
import { BUSY_PROGRAM, scenesOf } from './testing';

let scenes;
beforeAll(async () => {
  scenes = (await scenesOf(BUSY_PROGRAM)).map(({ scene }) => scene);
});

/** For each step of a kind, its event and its sprites. */
function motionsOf(kind) {
  const steps = scenes.filter(({ event }) => event.kind === kind);
  expect(steps.length).toBeGreaterThan(0);
  return steps.map((scene) => ({ ...scene.event, ...planMotion(scenes[scene.step - 1], scene) }));
}

const kindsFor = ({ sprites, block }) =>
  sprites
    .filter(({ shape }) => shape.id === block)
    .map(({ kind, shape }) => `${kind} ${shape.state}`);

function positionAt({ shape, keyframes }, frame) {
  const [, dx, dy] = /translate\((.+)px, (.+)px\)/.exec(keyframes.at(frame).transform);
  return [shape.pieces[0].x + Number(dx), shape.pieces[0].y + Number(dy)].map((n) => n.toFixed(2));
}

describe('the motion of a step', () => {
  it('grows a new block from the allocation pointer', () => {
    for (const motion of motionsOf('allocate')) expect(kindsFor(motion)).toEqual(['bump young']);
  });

  it('carries a promoted block from its place to its copy’s, and leaves a ghost', () => {
    for (const motion of motionsOf('promote')) {
      expect(kindsFor(motion)).toContain('fade forwarded');
      const [young, copy] = motion.sprites.filter(({ kind }) => kind === 'travel');
      expect([young.shape.area, copy.shape.area]).toEqual(['minor', 'major']);
      const at = ({ shape }) => [shape.pieces[0].x, shape.pieces[0].y].map((n) => n.toFixed(2));
      expect(positionAt(young, 0)).toEqual(at(young));
      expect(positionAt(young, -1)).toEqual(at(copy));
      expect(positionAt(copy, -1)).toEqual(at(copy));
    }
  });

  it('spreads grey over a block that is found', () => {
    for (const motion of motionsOf('markFind')) {
      expect(kindsFor(motion)).toEqual(['linger white', 'wipe grey']);
    }
  });

  it('dissolves a swept block into blue', () => {
    for (const motion of motionsOf('sweepFree')) {
      expect(kindsFor(motion)).toEqual(['fade free', 'dissolve white']);
    }
  });

  it('slides a compacted block', () => {
    for (const motion of motionsOf('compactMove')) {
      expect(kindsFor(motion)).toEqual(['slide white', 'slide white']);
    }
  });

  it('moves nothing when nothing has changed', () => {
    expect(planMotion(scenes[40], scenes[40])).toEqual({ sprites: [], hidden: new Set() });
  });
});
