import { expect, it } from 'vitest';
import { sizeOfPage } from '../../runtime/pages';
import { Checkpoints } from './checkpoints';

const at = (step, sizeBytes = 10, pages = []) => ({ step, sizeBytes, pages });

const pageOf = (bytes, base = null) => ({
  packed: new Uint8Array(bytes - sizeOfPage({ packed: [] })),
  base,
});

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
  const [a, b] = [pageOf(1000), pageOf(10_000)];
  const checkpoints = new Checkpoints(at(0, 1, [a]));
  checkpoints.add(at(1, 1, [a, b]), 1);
  checkpoints.add(at(2, 1, [b]), 2);
  expect(checkpoints.sizeBytes).toBe(11_003);
  checkpoints.dropFrom(2);
  expect(checkpoints.sizeBytes).toBe(11_002);
  checkpoints.dropFrom(1);
  expect(checkpoints.sizeBytes).toBe(1001);
});

it('counts a base for as long as any page needs it', () => {
  const base = pageOf(10_000);
  const checkpoints = new Checkpoints(at(0, 1));
  checkpoints.add(at(1, 1, [base]), 1);
  // This one takes the place of the last, whose step it has.
  checkpoints.add(at(1, 1, [pageOf(1000, base)]), 2);
  checkpoints.add(at(2, 1, [pageOf(2000, base)]), 3);
  expect(checkpoints.sizeBytes).toBe(13_003);
  checkpoints.dropFrom(1);
  expect(checkpoints.sizeBytes).toBe(1);
});

it('gives up on a checkpoint as soon as it is too large', () => {
  const checkpoints = new Checkpoints(at(0), 10_000);
  let made = 0;
  const playerWith = (pages) => ({
    save(onPage) {
      for (made = 0; made < pages.length; made++) onPage(pages[made]);
      return at(1, 10, pages);
    },
  });
  const fresh = (count) => Array.from({ length: count }, () => pageOf(1000));
  expect(checkpoints.take(playerWith(fresh(20)))).toBeNull();
  expect(made).toBe(9);
  const first = checkpoints.take(playerWith(fresh(9)));
  checkpoints.add(first, 1);
  expect(checkpoints.take(playerWith(first.pages))).not.toBeNull();
  expect(checkpoints.take(playerWith(fresh(9)))).toBeNull();
  expect(made).toBe(5);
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
