import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { ocaml4 } from '../../collectors/ocaml-4/collector';
import { ocaml5 } from '../../collectors/ocaml-5/collector';
import counting from '../../collectors/reference-counting';
import { emptyMemo, findCaller } from '../../explain/heap/callers';
import { Runtime, parseExecutable } from '../../runtime';
import { compileForTest, runOcaml } from '../../toolchain/testing';
import { GcEvent } from '../events';
import { compile } from './wasm/host';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

const MUTATOR = read('../../collectors/ocaml-4/testing/mutator.ml');
const LOOP = `let () = for i = 1 to 5000 do ignore (Sys.opaque_identity (ref i)) done`;

function start(source, { ocaml = '4.14', executable, ...options } = {}) {
  const output = [];
  const rt = new Runtime({
    collector: ocaml === '5.3' ? ocaml5 : ocaml4,
    executable: executable ?? parseExecutable(compileForTest(source, { ocaml }).executable),
    argv: ['main', '5', '300'],
    host: { write: (_, bytes) => output.push(bytes) },
    ...options,
  });
  rt.runToFirstLine();
  return { rt, printed: () => Buffer.concat(output).toString() };
}

/** Every event with its time and place, and the nursery as it is left. */
function trace(source, options, isProbed) {
  const { rt, printed } = start(source, options);
  const hash = createHash('md5');
  const report = (...event) =>
    hash.update(`${event} ${rt.machine.ticks} ${rt.machine.sitePc} ${rt.stack.pointer};`);
  if (isProbed) rt.probe = { report };
  const outcome = rt.runToEnd();
  hash.update(rt.memory.bytes.subarray(rt.nursery.pointer, rt.nursery.end));
  return { outcome, printed: printed(), ticks: rt.machine.ticks, digest: hash.digest('hex') };
}

/** How many modules are compiled meanwhile. */
function modulesMadeBy(run) {
  let count = 0;
  const Module = new Proxy(WebAssembly.Module, {
    construct: (target, [bytes]) => (count++, new target(bytes)),
  });
  vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { Module: { value: Module } }));
  run();
  vi.unstubAllGlobals();
  return count;
}

afterEach(() => vi.unstubAllGlobals());

describe.each([
  ['instructions', read('../testing/instructions.ml'), {}],
  ['inlined primitives', read('testing/inlined.ml'), {}],
  ['a mutator', MUTATOR, { scale: 'classroom' }],
  ['a mutator on 5.3', MUTATOR, { scale: 'classroom', ocaml: '5.3' }],
  ['a mutator under reference counting', MUTATOR, { collector: counting.make }],
  ['effects', read('../testing/effects.ml'), { ocaml: '5.3' }],
  ['domains', read('../testing/domains.ml'), { ocaml: '5.3', schedule: 3 }],
])('%s', (_, source, options) => {
  it.each([false, true])('run the same translated as interpreted (probe: %s)', (isProbed) => {
    const interpreted = trace(source, { ...options, translateAfter: Infinity }, isProbed);
    expect(interpreted.outcome.exitCode).toBe(0);
    expect(trace(source, { ...options, translateAfter: 1 }, isProbed)).toEqual(interpreted);
  });
});

it.each([1, Infinity])('inlined primitives give what ocamlrun gives (%s)', (translateAfter) => {
  const { stdout } = runOcaml(read('testing/inlined.ml'), { translateAfter });
  expect(stdout).toBe(read('testing/inlined.expected'));
});

it('translates only hot code, and once for all runtimes of an executable', () => {
  const executable = parseExecutable(compileForTest(LOOP).executable);
  const made = (translateAfter) => {
    const { rt } = start('', { executable, translateAfter });
    return modulesMadeBy(() => rt.runToEnd());
  };
  expect([made(6000), made(1000), made(1000)]).toEqual([0, 1, 0]);
});

it('stops at a watchpoint that is set inside translated code', () => {
  const { rt } = start(LOOP, { translateAfter: 10 });
  const events = [];
  rt.probe = { report: (event) => events.push([event, rt.machine.sitePc]) };
  rt.run(1000);
  const [, afterAllocation] = events.at(-1);
  const left = 5000 - events.splice(0).filter(([, pc]) => pc === afterAllocation).length;
  rt.program.watch([afterAllocation]);
  rt.runToEnd();
  expect(events.filter(([event]) => event === GcEvent.Watchpoint)).toHaveLength(left);
});

it.each(['4.14', '5.3'])('on %s, the journal tells of the steps that reports do', (ocaml) => {
  const listen = (hasRoom) => {
    const { rt } = start(MUTATOR, { ocaml, scale: 'classroom', translateAfter: 20 });
    const [heard, counts] = [[], {}];
    const counted = [GcEvent.Write, rt.collector.rememberEvent];
    let [step, inBulk, ofLibrary] = [0, 0, 0];
    const userCode = { start: rt.program.firstLinePc, end: rt.program.stopPc };
    const caller = () =>
      rt.machine.sitePc >= userCode.start ? 0 : findCaller(rt, userCode, emptyMemo());
    const count = (event, steps) => {
      counts[event] = (counts[event] ?? 0) + steps;
      step += steps;
    };
    const journal = {
      codeStart: userCode.start,
      codeEnd: userCode.end,
      journalRoom: () => (hasRoom ? step % 23 : 0),
      count: (event, steps) => ((inBulk += steps), count(event, steps)),
      readBirths(entries, first, births, room) {
        for (let at = first; at < first + 4 * births; at += 4) {
          heard.push(
            `${step + room - entries[at + 2]} ${entries[at]} ${entries[at + 1]} ${entries[at + 3]}`,
          );
          ofLibrary += Number(entries[at + 3] > 0);
        }
        count(GcEvent.Allocate, births);
        return 0;
      },
    };
    const report = (event, a) => {
      count(event, 1);
      if (event === GcEvent.Allocate) heard.push(`${step} ${a} ${rt.machine.sitePc} ${caller()}`);
      else if (!counted.includes(event)) heard.push(`${step} ${event} ${a}`);
    };
    rt.probe = { report, journal };
    rt.runToEnd();
    expect([inBulk > 50, ofLibrary > 10]).toEqual([hasRoom, hasRoom]);
    return { heard: createHash('md5').update(heard.join()).digest('hex'), counts };
  };
  expect(listen(true)).toEqual(listen(false));
});

it('names the cause where WebAssembly cannot run', () => {
  function Refused() {
    throw new Error('Refused to compile: violates the following Content Security Policy directive');
  }
  vi.stubGlobal('WebAssembly', { Module: Refused });
  expect(() => compile(new Uint8Array())).toThrow(/wasm-unsafe-eval/);
  vi.stubGlobal('WebAssembly', undefined);
  expect(() => compile(new Uint8Array())).toThrow(/needs WebAssembly/);
});
