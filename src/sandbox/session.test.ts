import { describe, expect, it } from 'vitest';
import { createRunStore } from '../app';
import { plainText } from '../protocol';
import { replayOf } from '../replay/testing';
import { MARK } from './mark';
import { FIRST_TEXT, freshBlockName, lastLineOf, PRELUDE } from './program';
import { Sandbox } from './session';
import { adviceOn } from './words';

/** A sandbox whose worker is a real replay in this thread. */
async function opened(lines = '', settings = {}) {
  let replay;
  const own = {
    async start({ program, settings }) {
      try {
        replay = await replayOf(program.text, settings);
        return { started: true, diagnostics: [] };
      } catch ({ message }) {
        const span = { line: lastLineOf(program.text).number, from: 0, to: 0 };
        return { started: false, diagnostics: [{ severity: 'error', message, span }] };
      }
    },
  };
  const api = new Proxy(own, {
    get: (_, name) => own[name] ?? (async (...args) => replay[name](...args)),
  });
  const store = createRunStore({}, () => ({ api, dispose() {} }));
  await store.actions.open({ source: FIRST_TEXT + lines, settings });
  const sandbox = new Sandbox(store);
  await sandbox.settled();
  const state = sandbox.state.getState;
  return {
    store,
    sandbox,
    state,
    lines: () => store.getState().source.slice(FIRST_TEXT.length),
    said: () => plainText(state().reply.text),
    advice: () => plainText(adviceOn(state().scene)),
  };
}

const CHAIN = `let () = x := block 'a'\nlet () = !x.left <- block 'b'\n`;
const CYCLE = `${CHAIN}let () = !x.left.right <- !x\n`;
const CUT = 'let () = x := nil\n';
const COUNTING = { collector: 'reference-counting' };

describe('the sandbox', { timeout: 60_000 }, () => {
  it('keeps the first line by which links and drafts are known', () => {
    expect(MARK).toBe('(* Sandbox: each action adds a line. *)');
  });

  it('does quick actions in order, each on the heap that the last left', async () => {
    const { sandbox, lines, said } = await opened();
    sandbox.act({ kind: 'block' });
    sandbox.act({ kind: 'block' });
    await sandbox.act({ kind: 'point', holder: 'b.right', block: 'a' });
    expect(lines()).toBe(CYCLE);
    expect(said()).toBe('b.right now points to a, which closes a cycle.');
    await sandbox.undo();
    expect(lines()).toBe(CHAIN);
  });

  it('says why garbage can be neither changed nor pointed at', async () => {
    const { sandbox, lines, said } = await opened(CYCLE);
    await sandbox.act({ kind: 'cut', holder: 'x' });
    expect(said()).toBe('x now points to nothing. No root leads to a and b any more.');
    await sandbox.act({ kind: 'cut', holder: 'a.left' });
    expect(said()).toMatch(/^a is garbage\./);
    await sandbox.act({ kind: 'point', holder: 'x', block: 'b' });
    expect(said()).toMatch(/^b is garbage\./);
    expect(lines()).toBe(CYCLE + CUT);
  });

  it('plays a collection from its call, and follows a change of collector', async () => {
    const { store, sandbox, state, said, advice } = await opened(CYCLE + CUT);
    await sandbox.act({ kind: 'collect', extent: 'full' });
    expect(said()).toBe('The collector freed a and b.');
    expect(state().isWatching).toBe(true);
    expect(store.getState().snapshot.event.kind).toBe('request');
    expect(store.getState().playing).toBe(true);
    await sandbox.build();
    store.actions.setCollector(COUNTING);
    await store.actions.run();
    await sandbox.settled();
    expect(advice()).toMatch(/^a and b are garbage, but a cycle keeps their counts above 0\./);
  });

  it('tells of blocks that counting frees at once', async () => {
    const { sandbox, said } = await opened(CHAIN, COUNTING);
    await sandbox.act({ kind: 'cut', holder: 'x' });
    expect(said()).toBe(
      'x now points to nothing. a and b were freed at once, as their counts fell to 0.',
    );
  });

  it('carries on after lines that were typed, and undoes none of them', async () => {
    const { store, sandbox, state, lines, said } = await opened(CHAIN);
    const typed = `${CHAIN}let keep = !x.left\nlet bag = [ !x ]\n${CUT}let n = 1`;
    store.actions.setSource(FIRST_TEXT + typed);
    await sandbox.act({ kind: 'point', holder: 'x', block: 'b' });
    expect(lines()).toBe(`${typed}\nlet () = x := keep\n`);
    expect(state().scene.blocks.map(({ isGarbage }) => isGarbage)).toEqual([false, false]);
    expect(state().scene.strangers).toBe(1);
    await sandbox.act({ kind: 'cut', holder: 'a.left' });
    expect(said()).toMatch(/^a is kept alive by a value from your own lines/);
    await sandbox.undo();
    await sandbox.undo();
    expect(said()).toMatch(/^No action wrote line 16/);
    expect(lines()).toBe(`${typed}\n`);
  });

  it.each([
    ['let () = x := 1\n', /^Line 11 does not compile/],
    [
      'let () = failwith "no"\n',
      /^The program stops on line 11, before its end\. It raises Failure/,
    ],
    ['let () = !x.left <- nil\n', /^The program stops.*not a pointer/],
    ['let () = exit 0\n', /^The program exits before its end/],
  ])('adds nothing after %j, and says why', async (typed, trouble) => {
    const { store, sandbox, state, lines } = await opened();
    store.actions.setSource(FIRST_TEXT + typed);
    await sandbox.act({ kind: 'block' });
    expect(state().trouble).toMatch(trouble);
    expect(lines()).toBe(typed);
  });

  it('takes its own line out again if the user’s have made it wrong', async () => {
    const { sandbox, state, lines, said } = await opened('let block = 1\n');
    await sandbox.act({ kind: 'block' });
    expect(said()).toMatch(/^let \(\) = x := block 'a' does not compile after your own lines/);
    expect([lines(), state().trouble]).toEqual(['let block = 1\n', null]);
  });

  it('says when the stage is full, and shows garbage that only the end of the run frees', async () => {
    const roots = [...'yzw'].map((name) => `let ${name} = ref nil\n`).join('');
    const stores = [...'abcdefghi'].map((name) => `let () = x := block '${name}'\n`);
    const full = await opened(roots + stores.join(''));
    await full.sandbox.act({ kind: 'block' });
    expect(full.advice()).toMatch(/^The stage is full, with 9 blocks\./);
    expect(full.lines()).toBe(roots + stores.join(''));

    // Of a half's 48 words, the lines take 4 + 4 × 2 + 8 × 4, and the module's block needs 7.
    const copying = await opened(roots + stores.slice(0, 8).join(''), { collector: 'copying' });
    expect(copying.state().scene.blocks).toHaveLength(8);
  });

  it('uses a letter again only when all have been used', () => {
    const letters = 'abcdefghijklmnopqrstuv';
    const all = [...letters, ...letters.toUpperCase()].map((name) => `'${name}'`).join();
    expect(freshBlockName(PRELUDE + CHAIN, [])).toBe('c');
    expect(freshBlockName(all, ['a', 'c'])).toBe('b');
  });
});
