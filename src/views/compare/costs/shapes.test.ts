import { expect, test } from 'vitest';
import { shapesOf } from './shapes';

const barsOf = (...pauses) => {
  const costs = { pauses: pauses.map(([position, work]) => ({ position, work })) };
  const [{ path }] = shapesOf('pauses', costs, { lastPosition: 100, top: 1000 });
  return [...path.matchAll(/M(\S+) 1000V([\d.]+)/g)].map(([, x, y]) => [+x, 1000 - +y]);
};

test('a bar stands at its position, as high as its work', () => {
  expect(barsOf([25, 1000], [50, 300])).toEqual([
    [250, 1000],
    [500, 300],
  ]);
});

test('each of a few pauses can be seen, however short or close, and at the cursor’s end', () => {
  const bars = barsOf([40, 1000], [40, 1], [100, 500], [100, 500]);
  // In a chart of 200 by 50 pixels, a bar is 10 wide and a pixel is 20 high.
  const places = [...bars.map(([x]) => x), 1000];
  expect(bars.map(([x, height], i) => places[i + 1] - x > 15 && height >= 40)).toEqual([
    true,
    true,
    true,
    true,
  ]);
});
