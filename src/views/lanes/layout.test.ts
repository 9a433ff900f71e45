import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extentOf, foldRows, rowsInView, rowsOf, stepAtShare, windowAround } from './layout';

test('the window has the step, lies within the run, and a click finds the step drawn there', () => {
  const property = fc.property(fc.nat(5000), fc.nat(5000), (a, b) => {
    const [step, lastStep] = [Math.min(a, b), Math.max(a, b)];
    const view = windowAround(step, lastStep, 80);
    expect(view.from).toBeGreaterThanOrEqual(0);
    expect(view.to).toBeLessThanOrEqual(lastStep);
    const { left, width } = extentOf(view, { from: step, to: step + 1 });
    expect(stepAtShare(view, left + width / 2)).toBe(step);
  });
  fc.assert(property, { seed: 1 });
});

test('the window holds still for half its length', () => {
  const starts = Array.from({ length: 400 }, (_, step) => windowAround(1000 + step, 9999, 80).from);
  expect(new Set(starts).size).toBeLessThanOrEqual(11);
});

test('of many lanes, those that the step is about stay, then the busiest, by domain', () => {
  const lane = (id, domain, worked) => ({
    id,
    domain,
    stretches: [{ from: 0, to: worked, state: 'working' }],
  });
  const lanes = [lane(0, 0, 1), lane(1, 1, 9), lane(2, 0, 5), lane(3, 1, 2), lane(4, 2, 0)];
  const rows = rowsOf({ lanes }, undefined);
  const ids = (list) => list.map((row) => row.lane.id);
  const { shown, folded } = foldRows(rows, 4, { from: 0, to: 19 }, [4]);
  expect([ids(shown), ids(folded)]).toEqual([
    [2, 1, 4],
    [0, 3],
  ]);
  expect(foldRows(rows, 5, { from: 0, to: 19 }, []).folded).toEqual([]);
  expect(ids(rowsInView(rows, 4, { from: 0, to: 19 }))).toEqual([0, 2, 1, 3]);
  expect(rowsInView(rows, 5, { from: 0, to: 19 })).toEqual(rows);
});
