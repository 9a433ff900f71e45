import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileForTest } from '../toolchain/testing';
import { DebugInfo, debugInfoOf, globalNames } from './debug-info';
import { parseExecutable } from './executable';
import { Predefined } from './fail';

const SOURCE = 'let pair x = (x, x)\nlet () = ignore (pair 1)\n';
const load = () => parseExecutable(compileForTest(SOURCE).executable);
const allEvents = (info) => info.units.flatMap((unit) => info.eventsOf(unit));

test('an event gives its place in the source, and is found by its pc', () => {
  const info = debugInfoOf(load());
  const call = allEvents(info).find(
    (event) => event.module === 'Main' && event.location.line === 2,
  );
  expect(call).toMatchObject({
    kind: 'after',
    defname: 'Main',
    location: { file: 'main.ml', startColumn: 16, endColumn: 24 },
  });
  expect(SOURCE.slice(call.location.startOffset, call.location.endOffset)).toBe('(pair 1)');
  expect(info.eventsAt(call.pc)).toEqual([call]);
  expect(info.eventFor(call.pc)).toBe(call);
});

test('an executable is decoded once', () => {
  const executable = load();
  expect(debugInfoOf(executable)).toBe(debugInfoOf(executable));
});

test('globals are named after their modules and exceptions', () => {
  const names = globalNames(load());
  expect(names.get(Predefined.OutOfMemory)).toBe('Out_of_memory');
  expect(names.get(Predefined.NotFound)).toBe('Not_found');
  expect([...names.values()]).toEqual(expect.arrayContaining(['Stdlib', 'Main']));
});

test('a missing or cut section counts as empty', () => {
  const { debug, symbols, ...rest } = load();
  expect(new DebugInfo(null).eventFor(0)).toBeUndefined();
  expect(new DebugInfo(debug.subarray(0, -1)).units).toEqual([]);
  expect(globalNames({ ...rest, debug, symbols: symbols.subarray(0, -1) }).size).toBe(0);
});

test('a damaged section never gives more events than the whole one', () => {
  const { debug } = load();
  const whole = allEvents(new DebugInfo(debug)).length;
  const property = fc.property(fc.nat(debug.length - 1), fc.nat(255), (index, byte) => {
    const damaged = Uint8Array.from(debug);
    damaged[index] = byte;
    expect(allEvents(new DebugInfo(damaged)).length).toBeLessThanOrEqual(whole);
  });
  fc.assert(property, { seed: 414, numRuns: 300 });
});
