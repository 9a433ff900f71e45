import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { driverArchive, ensureLibrarySync, libraryArchive } from '../../tools/build/library';
import { readSession, realReplies } from '../toolchain/toplevel/testing/sessions';
import { DEFAULT_RUN_SETTINGS } from '../protocol';
import { Session } from './session';

ensureLibrarySync();
const notices = [];
const session = new Session(
  async (name) => {
    const release = name.includes('-5') ? '5.3' : '4.14';
    return readFileSync(
      name.startsWith('toplevel') ? driverArchive(release) : libraryArchive(false, release),
    );
  },
  (notice) => notices.push(notice),
);

async function run(text, settings = { toplevel: true }) {
  const request = {
    program: { kind: 'source', text },
    settings: { ...DEFAULT_RUN_SETTINGS, ...settings },
    interventions: [],
  };
  expect(await session.start(request)).toEqual({ started: true, diagnostics: [] });
  const { replay } = session;
  const { programEnd } = await replay.waitFor('end');
  return {
    replay,
    programEnd,
    end: programEnd === null ? null : await replay.snapshot(programEnd),
  };
}

const textOf = ({ parts }) => parts.map(({ text }) => text).join('');
const variables = ({ roots }) =>
  roots.flatMap((group) => group.roots).filter(({ kind }) => kind === 'global');

describe('toplevel phrases', () => {
  it('have every reply by the program’s last step, each at the end of its phrase', async () => {
    const text = readSession('redefinition');
    const { end } = await run(text);
    expect(end.replies.map((reply) => `${textOf(reply)}\n`).join('')).toBe(
      realReplies('redefinition'),
    );
    expect(end.replies.map(({ at }) => at)).toEqual(
      [...text.matchAll(/;;/g)].map(({ index }) => index + 2),
    );
    expect(end.replies.slice(-3).map(({ kind }) => kind)).toEqual(['exception', 'error', 'result']);
  });

  it.each(['4.14', '5.3'])('may use threads on %s', async (ocaml) => {
    const { end } = await run(readSession('threads'), { toplevel: true, ocaml });
    expect(end.replies.map((reply) => `${textOf(reply)}\n`).join('')).toBe(
      realReplies('threads', ocaml),
    );
  });

  it('reply once they have run, add no steps, and keep names, types and sites', async () => {
    const text = `(* é *) type cup = Tea of int;;\nlet order n = Tea n;;\nlet mine = order 1;;\nlet tray = (mine, order 3);;`;
    const asFile = await run(text, {});
    const { replay, programEnd, end } = await run(text);
    expect(programEnd).toBe(asFile.programEnd);
    const steps = [];
    for (let step = 0; step <= 4; step++) steps.push(await replay.snapshot(step));
    expect(steps.map(({ replies }) => replies.length)).toEqual([0, 1, 2, 3, 3]);
    expect(steps.slice(2).map(({ span }) => text.slice(span.from, span.to))).toEqual([
      'Tea n',
      'Tea n',
      '(mine, order 3)',
    ]);
    expect(end.replies[2].at).toBe(text.indexOf('order 1;;') + 9);

    const value = end.replies[2].parts.find(({ block }) => block !== undefined);
    expect(value.text).toBe('Tea 1');
    const { selection } = await replay.snapshot(programEnd, { selection: value.block });
    expect(selection.block.label).toBe('Tea 1');
    expect(variables(end).map(({ name }) => name)).toEqual(['order', 'mine', 'tray']);
  });

  it('drop a shadowed name from the roots, and keep the rest at the top level', async () => {
    const { replay, end } = await run(
      `let s = ref 1;;\nlet [a] = [ref 2];;\nlet s = ref 3;;\nlet t = ref 4;;\nref 5;;`,
    );
    const step = await replay.find({
      from: 0,
      direction: 'forward',
      filters: [{ reachesLine: 5 }],
    });
    expect(variables(await replay.snapshot(step)).map(({ name }) => name)).toEqual(['a', 's', 't']);
    expect(variables(end).map(({ name }) => name)).toEqual(['a', 's', 't']);
  });

  it('put a store and an output down to their own lines', async () => {
    const { replay } = await run(
      'let r = ref [];;\nr := [ref 1];;\nprint_string "hi";;\nr := [ref 2];;',
    );
    const lineOf = async (event, occurrence) => {
      const step = await replay.find({
        from: 0,
        direction: 'forward',
        filters: [{ events: [event] }],
        occurrence,
      });
      return (await replay.snapshot(step)).span.line;
    };
    expect([await lineOf('write', 1), await lineOf('output', 1), await lineOf('write', 2)]).toEqual(
      [2, 3, 4],
    );
  });

  it('are compiled again when a definition raises, and when it no longer does', async () => {
    const text = 'let n = "old";;\nlet n = read_int ();;\nn;;';
    const last = async (stdin) =>
      (await run(text, { toplevel: true, stdin })).end.replies.slice(1).map(textOf);
    expect(await last('')).toEqual(['Exception: End_of_file.', '- : string = "old"']);
    expect(await last('4\n')).toEqual(['val n : int = 4', '- : int = 4']);
  });

  it('ask the page to start again if that happens after the start', async () => {
    const text = 'let n = for _ = 1 to 300_000 do () done; List.hd [];;\n1;;';
    // A clock that races uses up the head start at once.
    let nowMs = 0;
    const clock = vi.spyOn(performance, 'now');
    const racing = {
      push: (notice) =>
        notice.stage === 'starting' && clock.mockImplementation(() => (nowMs += 300)),
    };
    const push = vi.spyOn(notices, 'push').mockImplementation(racing.push);
    await run(text);
    expect(push).toHaveBeenLastCalledWith({ kind: 'retake' });
    vi.restoreAllMocks();
    expect((await run(text)).end.replies.map(textOf)).toEqual([
      'Exception: Failure "hd".',
      '- : int = 1',
    ]);
  });

  it('reply anew after an intervention', async () => {
    const { replay, programEnd } = await run(
      'let w = Weak.create 1;;\nWeak.set w 0 (Some (ref 1));;\nList.init 3 succ;;\nWeak.check w 0;;',
    );
    const last = async (step) => textOf((await replay.snapshot(step)).replies.at(-1));
    expect(await last(programEnd)).toBe('- : bool = true');
    const step = await replay.find({
      from: 0,
      direction: 'forward',
      filters: [{ reachesLine: 3 }],
    });
    await replay.setInterventions([{ step, action: { kind: 'fullMajor' } }]);
    expect(await last((await replay.waitFor('end')).programEnd)).toBe('- : bool = false');
  });
});

describe.each([
  ['a file', {}],
  ['phrases', { toplevel: true }],
])('a name in %s', (_mode, settings) => {
  it('has its type, and the block that it holds at the step', async () => {
    const text = `(* é *) let x = ref 1;;
      module M = struct let n = 7 let kept = [!x] end;;
      let wrap x = let boxed = Some x in [boxed];;
      let y = wrap (List.rev M.kept);;`;
    const { replay, programEnd } = await run(text, settings);
    const at = async (step, context, skip = 0) => {
      const found = await replay.nameAt(step, text.indexOf(context) + skip);
      return found && [text.slice(found.span.from, found.span.to), found.type, found.block?.label];
    };
    expect(await at(0, 'x = ref')).toEqual(['x', 'int ref', undefined]);
    expect(await at(programEnd, '!x', 1)).toEqual(['x', 'int ref', 'ref 1']);
    expect(await at(programEnd, 'M.kept', 3)).toEqual(['M.kept', 'int list', '1 :: []']);
    expect(await at(programEnd, 'n = 7')).toEqual(['n', 'int', undefined]);
    expect(await at(programEnd, 'List.rev')).toEqual([
      'List.rev',
      'int list -> int list',
      undefined,
    ]);
    expect(await at(programEnd, 'struct')).toBeNull();
    // The argument is another `x`, and is bound only during the call.
    expect(await at(programEnd, 'Some x', 5)).toEqual(['x', "'a", undefined]);
    const inCall = await replay.find({
      from: programEnd,
      direction: 'backward',
      filters: [{ events: ['allocate'] }],
      occurrence: 2,
    });
    expect(await at(inCall, 'Some x', 5)).toEqual(['x', "'a", '1 :: []']);
  });
});
