import { expect, it } from 'vitest';
import { Checkpoints } from './checkpoints';

const at = (step, sizeBytes = 10, pages = []) => ({ step, sizeBytes, pages });

it('keeps all that fit the budget, and no more', () => {
  const checkpoints = new Checkpoints(at(0), 100);
  for (let step = 1; step <= 9; step++) checkpoints.add(at(step), step);
  expect(checkpoints.count).toBe(10);
  checkpoints.add(at(10, 1), 10);
  expect(checkpoints.count).toBe(10);
  expect(checkpoints.sizeBytes).toBe(91);
  checkpoints.add(at(11, 91), 11);
  expect(checkpoints.last.saved.step).toBe(10);
});

it('counts a page once, for as long as any checkpoint holds it', () => {
  const [a, b] = [100, 1000].map((bytes) => ({ packed: new Int32Array(bytes / 4) }));
  const checkpoints = new Checkpoints(at(0, 1, [a]));
  checkpoints.add(at(1, 1, [a, b]), 1);
  checkpoints.add(at(2, 1, [b]), 2);
  expect(checkpoints.sizeBytes).toBe(1103);
  checkpoints.dropFrom(2);
  expect(checkpoints.sizeBytes).toBe(1102);
  checkpoints.dropFrom(1);
  expect(checkpoints.sizeBytes).toBe(101);
});

it('thins out evenly', () => {
  const checkpoints = new Checkpoints(at(0), 200);
  for (let step = 1; step <= 2000; step++) checkpoints.add(at(step), step);
  for (let step = 1; step <= 2000; step++) {
    expect(step - checkpoints.before(step).step).toBeLessThanOrEqual((2 * 2000) / 19);
  }
});

it('gives the last checkpoint from which a step is still to come', () => {
  const [start, idle, later] = [at(0), at(0), at(5)];
  const checkpoints = new Checkpoints(start);
  [idle, at(5), later].forEach((saved, index) => checkpoints.add(saved, index));
  expect(checkpoints.count).toBe(3);
  expect(checkpoints.before(0)).toBe(start);
  expect(checkpoints.before(5)).toBe(idle);
  expect(checkpoints.before(6)).toBe(later);
  checkpoints.dropFrom(0);
  expect(checkpoints.last.saved).toBe(start);
});
