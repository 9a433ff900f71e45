import { expect, it } from 'vitest';
import { scrollToShow } from './must-show';

const band = (y, height) => ({ x: 0, width: 10, y, height });

it('scrolls as little as it can, and not at all for what is in sight', () => {
  expect(scrollToShow([band(300, 50)], 100, 400)).toBe(100);
  expect(scrollToShow([band(600, 50)], 100, 400)).toBe(250);
  expect(scrollToShow([band(40, 50)], 100, 400)).toBe(40);
});

it('shows an arrow’s tail too, unless that would hide its block', () => {
  expect(scrollToShow([band(600, 50), band(300, 350)], 500, 400)).toBe(300);
  expect(scrollToShow([band(600, 50), band(0, 650)], 0, 400)).toBe(250);
});
