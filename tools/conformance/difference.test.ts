import { expect, test } from 'vitest';
import { firstDifference, runDifference } from './difference';

test('equal texts have no difference', () => {
  expect(firstDifference('a\nb', 'a\nb')).toBeNull();
});

test('the first line that differs is shown both ways', () => {
  expect(firstDifference('a\nb\nc', 'a\nB\nC')).toMatch(
    /^line 2 .*"a".*expected: "b".*ours: +"B"$/s,
  );
});

test('output that stops short differs', () => {
  expect(firstDifference('a\n', 'a')).toMatch(/^line 2 .*ours: +\(end of output\)$/s);
});

test('a difference far into a line is in view', () => {
  const start = 'x'.repeat(1000);
  expect(firstDifference(`${start}1`, `${start}2`)).toMatch(/x1".*x2"/s);
});

test('the same output with another status differs', () => {
  const ended = (status) => ({ status, output: 'a' });
  expect(runDifference(ended(0), ended(0))).toBeNull();
  expect(runDifference(ended(0), ended('timeout'))).toContain('status timeout, not 0');
});
