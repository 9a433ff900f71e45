import { beforeAll, describe, expect, it } from 'vitest';
import { contains, grow } from './geometry';
import { planMotion } from './motion';
import { blocksIn, BUSY_PROGRAM, scenesOf, snapshotsOf } from './testing';

let snapshots;
let scenes;
beforeAll(async () => {
  snapshots = await snapshotsOf(BUSY_PROGRAM);
  scenes = scenesOf(snapshots, { height: 900 });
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

  it('swings the pointer to a promoted block from its ghost to its copy', () => {
    for (const scene of scenes.filter(({ event }) => event.kind === 'promote')) {
      const arrow = scene.arrows.find(({ was }) => was);
      const ends = blocksIn(scene).filter(({ id }) => id === scene.event.block);
      const touches = (point, { pieces }) => contains(grow(pieces[0], 4), point);
      if (arrow)
        expect([touches(arrow.was[3], ends[0]), touches(arrow.curve[3], ends[1])]).toEqual([
          true,
          true,
        ]);
      else expect([scene.event.root, scene.event.slot]).toEqual([null, null]);
    }
  });

  it('takes a finaliser from its block to the queue, and from there to run', () => {
    const startOf = (kind) => {
      const { step } = scenes.find(({ event }) => event.kind === kind);
      const [{ token, keyframes }] = planMotion(scenes[step - 1], scenes[step]).tokens;
      const [, dx, dy] = /translate\((.+)px, (.+)px\)/.exec(keyframes[0].transform);
      const start = { ...token.box, x: token.box.x + Number(dx), y: token.box.y + Number(dy) };
      return { start, token, before: scenes[step - 1], after: scenes[step] };
    };
    const queued = startOf('finaliserQueue');
    const badgesIn = (scene) => blocksIn(scene).find(({ id }) => id === queued.token.block).badges;
    expect(contains(queued.start, badgesIn(queued.before)[0])).toBe(true);
    expect(badgesIn(queued.after)).toEqual([]);
    const run = startOf('finaliserRun');
    expect(run.start.x).toBeCloseTo(run.before.trays[0].tokens[0].box.x);
    expect(run.after.trays.at(-1)).toMatchObject({ title: 'Running', tokens: [run.token] });
  });

  it('does not take a row that folds for blocks that die', () => {
    const low = scenesOf(snapshots, { width: 390, height: 190 });
    const dying = low
      .filter(({ event }) => event.kind === 'markFind' || event.kind === 'sweepKeep')
      .flatMap((scene) => planMotion(low[scene.step - 1], scene).sprites)
      .filter(({ kind }) => kind === 'dissolve');
    expect(dying).toEqual([]);
  });

  it('moves nothing when nothing has changed', () => {
    expect(planMotion(scenes[40], scenes[40])).toEqual({
      sprites: [],
      tokens: [],
      hidden: new Set(),
    });
  });
});
