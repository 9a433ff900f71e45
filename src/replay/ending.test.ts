import { describe, expect, it } from 'vitest';
import ocaml from '../collectors/ocaml-4';
import { parseExecutable } from '../runtime';
import { readProgram } from '../testing/programs';
import { compileForTest } from '../toolchain/testing';
import { DEFAULT_RUN_SETTINGS } from '../protocol';
import { Replay } from './replay';
import { allSnapshots, replayOf } from './testing';

const PAIR = 'let pair = (ref 1, ref 2)\nlet () = print_int !(fst pair)\n';

const textOf = (parts) => parts.map(({ text }) => text).join('');
const rootsOf = ({ roots }) => roots.flatMap((group) => group.roots);

async function endOf(replay) {
  const progress = await replay.waitFor('end');
  const snapshot = await replay.snapshot(progress.programEnd);
  return {
    ...progress,
    snapshot,
    caption: textOf(snapshot.narration),
    printed: textOf(snapshot.output.pieces),
    root: (name) => rootsOf(snapshot).find((root) => root.name === name),
  };
}

// What each prints is what OCaml 4.14.2 prints, both streams together.
const ENDINGS = [
  { name: 'its last line', source: PAIR, printed: '1', line: 2, says: 'The program has ended.' },
  {
    name: 'exit, in a function',
    source: `let pair = (ref 1, ref 2)\nlet leave n = print_int n; ignore (exit n)\nlet () = leave 3; print_int !(fst pair)`,
    printed: '3',
    line: 2,
    says: 'The program has ended, with a call of exit 3.',
  },
  {
    name: 'raise',
    source: `let pair = (ref 1, ref 2)\nlet () = if !(fst pair) = 1 then raise Not_found\nlet () = ()`,
    printed: 'Fatal error: exception Not_found\n',
    line: 2,
    says: 'The program has ended, because nothing caught the exception Not_found.',
  },
  {
    name: 'an exception from a primitive, with Printexc linked',
    source: `let pair = (ref 1, ref 2) let () = Printexc.record_backtrace false\nlet () = print_int 5; print_int (int_of_string "x")`,
    printed: '5Fatal error: exception Failure("int_of_string")\n',
    line: 2,
    says: 'because nothing caught the exception Failure("int_of_string").',
  },
  {
    name: 'Format’s buffers still full',
    source: `let pair = (ref 1, ref 2)\nlet () = Format.printf "@[<v>%d@,%d" 1 2\n(* done *)`,
    printed: '1\n2',
    line: 2,
    says: 'The program has ended.',
  },
  {
    name: 'its own at_exit functions',
    source: `let pair = (ref 1, ref 2)\nlet () = at_exit (fun () -> print_endline "b"); at_exit flush_all; print_string "a"`,
    printed: 'ab\n',
    line: 2,
    says: 'is written to standard output. The program has ended.',
  },
];

describe.each(['classroom', 'real'])('at %s scale, a program that ends with', (scale) => {
  it.each(ENDINGS)('$name', async ({ source, printed, line, says }) => {
    const replay = await replayOf(source, { scale });
    const first = await endOf(replay);
    expect(first.programEnd).toBeLessThan(first.lastStep);
    expect(first.printed).toBe(printed);
    expect(first.caption).toContain(says);
    expect(first.snapshot.span.line).toBe(line);
    const pair = first.root('pair').target;

    // The collector can be called there again and again, and `pair` is a root throughout.
    const interventions = [];
    let end = first;
    for (const kind of [
      'minor',
      'majorSlice',
      'majorSlice',
      'majorSlice',
      'fullMajor',
      'compact',
    ]) {
      const step = end.programEnd;
      interventions.push({ step, action: { kind } });
      await replay.setInterventions(interventions);
      end = await endOf(replay);
      const search = { from: step, direction: 'forward', filters: [{ events: ['request'] }] };
      expect(await replay.find({ ...search, until: end.programEnd })).toBeGreaterThan(step);
      expect(end.printed).toBe(printed);
      expect(end.root('pair').target).toBe(pair);
      expect((await replay.inspect(end.programEnd, pair)).block.state).not.toBe('young');
    }
  });
});

it('the two-line program has few steps, and no block of the exit’s', async () => {
  const { programEnd, snapshot } = await endOf(await replayOf(PAIR));
  expect(programEnd).toBeLessThanOrEqual(10);
  expect(snapshot.event.kind).toBe('end');
  expect(snapshot.roots.map(({ kind }) => kind)).toEqual(['globals']);
  expect(snapshot.stat.minor_collections).toBe(0);
  expect(snapshot.heap.areas.minor.blocks.labels.join()).not.toContain('channel');
});

it('the end shows what happened after the last event', async () => {
  const source = 'let r = ref 0\nlet () = for _ = 1 to 7 do incr r done; exit 0';
  const replay = await replayOf(source);
  const { programEnd, root } = await endOf(replay);
  expect((await replay.inspect(programEnd, root('r').target)).fields.items[0].text).toBe('7');
});

it('the output stays through a collection asked for at the end', async () => {
  const { programEnd: step } = await endOf(await replayOf(PAIR));
  const replay = await replayOf(PAIR, {}, [{ step, action: { kind: 'minor' } }]);
  const { programEnd } = await endOf(replay);
  const during = (await allSnapshots(replay)).slice(step + 1, programEnd + 1);
  expect(new Set(during.map(({ output }) => textOf(output.pieces)))).toEqual(new Set(['1']));
});

it('a program with no step of its own ends at step 0', async () => {
  const end = await endOf(await replayOf('let () = print_string "hi"; exit 0'));
  expect(end).toMatchObject({ programEnd: 0, printed: 'hi' });
});

it('at_exit functions count as the program after an exception too', async () => {
  const source = 'let () = at_exit (fun () -> print_endline "b"); raise Exit';
  const replay = await replayOf(source);
  const { programEnd, caption } = await endOf(replay);
  const filters = [{ events: ['output'] }];
  expect(await replay.find({ from: 0, direction: 'forward', filters })).toBe(programEnd);
  expect(caption).toContain('nothing caught the exception Stdlib.Exit');
});

it('a crash has no exit to fold', async () => {
  const replay = await replayOf('let () = (Obj.magic 1 : unit -> unit) ()');
  expect(await replay.progress()).toMatchObject({ outcome: { kind: 'crash' }, programEnd: null });
});

it('an executable with no debug information ends at the same step', async () => {
  const executable = { ...parseExecutable(compileForTest(PAIR).executable), debug: null };
  const bare = await endOf(
    new Replay({ collector: ocaml, executable, source: null, settings: DEFAULT_RUN_SETTINGS }),
  );
  const { programEnd } = await endOf(await replayOf(PAIR));
  expect(bare).toMatchObject({ programEnd, printed: '1', caption: 'The program has ended.' });
});

it.each([
  [
    readProgram('scale/no_finaliser_at_exit'),
    'Its 2 waiting finalisers never run: no collection has found their values dead yet, and OCaml does not run a last one at exit.',
  ],
  [
    'let kept = ref 1\nlet () = Gc.finalise ignore kept',
    'Its finaliser never runs: the program kept its value reachable to the last',
  ],
])('says why finalisers never ran', async (source, reason) => {
  const replay = await replayOf(source);
  const { caption, lastStep } = await endOf(replay);
  expect(caption).toContain(reason);
  const filters = [{ events: ['finaliserQueue', 'finaliserRun'] }];
  expect(await replay.find({ from: 0, until: lastStep, direction: 'forward', filters })).toBeNull();
});
