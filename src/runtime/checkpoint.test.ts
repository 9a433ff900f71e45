import { deepStrictEqual } from 'node:assert';
import { expect, it } from 'vitest';
import { Stack } from '../machine/stack';
import { runOcaml } from '../toolchain/testing';
import { restoreCheckpoint, takeCheckpoint } from './checkpoint';

it.each([
  ['function', (rt) => rt.hazards.list.push({ describe: () => 'a closure' })],
  ['A Date cannot', (rt) => rt.hazards.list.push(new Date(0))],
  ['stack has been given another part', (rt) => (rt.stack = new Stack(rt))],
])('refuses what it could not restore: %s', (complaint, spoil) => {
  const { rt } = runOcaml('let () = ()');
  takeCheckpoint(rt);
  spoil(rt);
  expect(() => takeCheckpoint(rt)).toThrow(complaint);
});

const long = (last) => [...Array.from({ length: 20_000 }, (_, index) => index * 8 - 99), last];

it.each([
  ['integers', long(-(2 ** 31)), true],
  ['32-bit integers', Int32Array.from(long(7)).subarray(1), true],
  ...[2 ** 31, 0.5, -0, NaN, null].map((last) => [`integers and ${last}`, long(last), false]),
])('gives back a long array of %s, still shared by all who held it', (_, array, isPacked) => {
  const { rt } = runOcaml('');
  const earlier = takeCheckpoint(rt);
  rt.machine.pauses = [array, array];
  const checkpoint = takeCheckpoint(rt, earlier);
  expect(checkpoint.arrays.length - earlier.arrays.length).toBe(Number(isPacked));
  restoreCheckpoint(rt, checkpoint);
  const [first, second] = rt.machine.pauses;
  expect(first).not.toBe(array);
  expect(second).toBe(first);
  deepStrictEqual(first, array);
});
