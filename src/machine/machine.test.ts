import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ocaml4 } from '../collectors/ocaml-4/collector';
import { Ocaml4Event } from '../collectors/ocaml-4/events';
import { ocaml4Of } from '../collectors/ocaml-4/of';
import { Runtime, parseExecutable } from '../runtime';
import { restoreCheckpoint, takeCheckpoint } from '../runtime/checkpoint';
import { compileForTest, runOcaml } from '../toolchain/testing';
import { GcEvent } from './events';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

it.each(['real', 'classroom'])('instructions give what ocamlrun gives, at %s scale', (scale) => {
  const { stdout } = runOcaml(read('testing/instructions.ml'), { scale });
  expect(stdout).toBe(read('testing/instructions.expected'));
});

describe('programs that go wrong', () => {
  const SOURCE = `
    external launch : unit -> unit = "caml_reify_bytecode"
    type t = A | B | C | D of int | E of int
    let wild x = Obj.magic (Sys.opaque_identity x)
    let () = match Sys.argv.(1) with
      | "field" -> print_int (fst (wild 5))
      | "call" -> wild 5 ()
      | "match" -> print_int (match wild 9 with A -> 1 | B -> 5 | C -> 2 | D n -> n | E n -> -n)
      | "smash" ->
        let a = Array.make 300 0 in
        Array.unsafe_set (Obj.magic a : Obj.t array) (-1) (Obj.repr (max_int land lnot 0x1ff));
        Gc.full_major (); ignore (Sys.opaque_identity a)
      | "missing" -> launch ()
      | "finaliser" -> Gc.finalise (fun _ -> while true do () done) (ref 0); Gc.full_major ()
      | "collects" -> while true do Gc.compact () done
      | _ -> print_string "flushed"; failwith "é"`;
  const start = (name) => {
    const executable = parseExecutable(compileForTest(SOURCE).executable);
    return new Runtime({
      collector: ocaml4,
      executable,
      argv: ['main', name],
      host: { write() {} },
    });
  };

  it.each([
    ['field', 'not a pointer'],
    ['call', 'not a function'],
    ['match', 'not of its type'],
    ['smash', 'heap is corrupt'],
  ])('a wild %s ends with a message', (name, words) => {
    expect(start(name).runToEnd()).toMatchObject({
      kind: 'crash',
      message: expect.stringContaining(words),
    });
  });

  it('a primitive that cannot exist here raises an exception that names it', () => {
    expect(start('missing').runToEnd().message).toMatch(/^Failure.*caml_reify_bytecode/);
  });

  it.each(['finaliser', 'collects'])('an endless %s loop still yields', (name) => {
    const rt = start(name);
    for (let i = 0; i < 3; i++) expect(rt.run(100_000)).toBeNull();
  });

  it('an uncaught exception flushes, prints and exits with 2', () => {
    expect(runOcaml(SOURCE, { argv: ['main', 'raise'] })).toMatchObject({
      stdout: 'flushed',
      stderr: 'Fatal error: exception Failure("é")\n',
      outcome: { kind: 'exception', exitCode: 2, message: 'Failure("é")' },
    });
  });
});

describe.each(['real', 'classroom'])('a run at %s scale', (scale) => {
  const start = (events) => {
    const source = read('../collectors/ocaml-4/testing/mutator.ml');
    const executable = parseExecutable(compileForTest(source).executable);
    const rt = new Runtime({
      collector: ocaml4,
      executable,
      argv: ['main', '5', '300'],
      scale,
      host: { write() {} },
    });
    rt.runToFirstLine();
    rt.probe = { report: (...event) => events.push(event.join()) };
    return rt;
  };

  it('never loses free words while it sweeps', () => {
    const rt = start([]);
    let before = 0;
    let freed = 0;
    rt.probe = {
      report(event) {
        // A lone fragment is counted for a moment, and then found too small to keep.
        if (event === Ocaml4Event.SweepFree)
          expect((freed++, ocaml4Of(rt).major.freeWords)).toBeGreaterThanOrEqual(before - 1);
        before = ocaml4Of(rt).major.freeWords;
      },
    };
    rt.runToEnd();
    expect(freed).toBeGreaterThan(20);
  });

  it('is the same however it is cut, and from any checkpoint in any runtime', () => {
    const whole = [];
    start(whole).runToEnd();
    expect(whole.at(-1)).toBe(`${GcEvent.End},0,0,0`);

    const cut = [];
    const rt = start(cut);
    const saved = [];
    for (let turn = 0; rt.run(1 + (turn % 7)) === null; turn++) {
      if (turn % 500 === 250) saved.push({ at: cut.length, checkpoint: takeCheckpoint(rt) });
    }
    expect(cut.join('\n') === whole.join('\n')).toBe(true);
    expect(saved.length).toBeGreaterThan(1);

    const replayed = [];
    const other = start(replayed);
    for (const { at, checkpoint } of saved.reverse()) {
      replayed.length = 0;
      restoreCheckpoint(other, checkpoint);
      other.runToEnd();
      expect(replayed.join('\n') === whole.slice(at).join('\n')).toBe(true);
    }
  });
});
