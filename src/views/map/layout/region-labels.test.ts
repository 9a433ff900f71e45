import { expect, it } from 'vitest';
import { wordLabels } from './region-labels';

const pool = (words, remarks) => ({
  titles: [`${words}-word slots`, `${words} words`, `${words} w`],
  remarks,
});
const OWNED = ['domain 0', 'dom 0', 'd0'];
const LABELS = [pool(2, OWNED), pool(12, OWNED), pool(2, ['orphaned', 'orphan'])];

const worded = (width, height) =>
  wordLabels(
    LABELS.map((label, key) => ({ key, label, box: { x: 0, y: 0, width, height } })),
    height,
  ).map(({ lines }) => lines.map(({ text }) => text).join(' / '));

it.each([
  [103, 20, ['2 words · dom 0', '12 words · dom 0', '2 words · orphan']],
  [103, 40, ['2-word slots / domain 0', '12-word slots / domain 0', '2-word slots / orphaned']],
  [63, 20, ['2 w · d0', '12 w · d0', '2 w']],
])('labels %i wide and %i high share one form', (width, height, expected) => {
  expect(worded(width, height)).toEqual(expected);
});
