import { expect, it } from 'vitest';
import { Stack } from '../machine/stack';
import { runOcaml } from '../toolchain/testing';
import { takeCheckpoint } from './checkpoint';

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
