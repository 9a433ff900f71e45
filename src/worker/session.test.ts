import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { libraryArchive } from '../../tools/build/library';
import { packProgram } from '../toolchain/archives';
import { compileForTest } from '../toolchain/testing';
import { DEFAULT_RUN_SETTINGS } from '../protocol';
import { Session } from './session';

const EXAMPLE = 'let () = print_string (String.concat "," ["a"; "b"])';

function setUp() {
  const site = { isOnline: true, downloads: [], notices: [] };
  const example = packProgram(compileForTest(EXAMPLE));
  const download = async (name) => {
    site.downloads.push(name);
    if (!site.isOnline) throw new Error('No answer.');
    return name === 'first-example.zip' ? example : readFileSync(libraryArchive(false));
  };
  const session = new Session(download, (notice) => site.notices.push(notice));
  const start = (program, settings) =>
    session.start({
      program: typeof program === 'string' ? { kind: 'source', text: program } : program,
      settings: { ...DEFAULT_RUN_SETTINGS, ...settings },
      interventions: [],
    });
  const output = async () => {
    await session.replay.waitFor('end');
    return (await session.replay.snapshot(Infinity)).output.pieces[0].text;
  };
  return { site, session, start, output };
}

it('runs the first example without the compiler', async () => {
  const { site, start, output } = setUp();
  expect(await start(EXAMPLE)).toEqual({ started: true, diagnostics: [] });
  expect(await output()).toBe('a,b');
  expect(site.downloads).toEqual(['first-example.zip']);
  expect(site.notices.at(-1)).toMatchObject({ kind: 'progress', progress: { state: 'ended' } });
});

it('reports a failed download, and succeeds at the next try', async () => {
  const { site, start, output } = setUp();
  const source = 'let () = print_string (read_line ())';
  site.isOnline = false;
  const failed = await start(source);
  expect(failed.started).toBe(false);
  expect(failed.diagnostics[0].message).toMatch(/compiler could not be loaded/);
  site.isOnline = true;
  expect((await start(source, { stdin: 'héllo\n' })).started).toBe(true);
  expect(await output()).toBe('héllo');
});

it('keeps the old run when the new program has an error, and offers a fix that works', async () => {
  const { start, output } = setUp();
  await start(EXAMPLE);
  await output();
  const { started, diagnostics } = await start('let x = 1\nlet () = print_string “hi”');
  expect(started).toBe(false);
  expect(diagnostics[0].span.line).toBe(2);
  expect(await output()).toBe('a,b');
  await start(diagnostics[0].fix.source);
  expect(await output()).toBe('hi');
});

it('abandons a compilation on Stop', async () => {
  const { session, start } = setUp();
  const starting = start('let x = 1');
  await session.stop();
  expect(await starting).toEqual({ started: false, diagnostics: [] });
});

it('runs an executable, and refuses another file by name', async () => {
  const { start, output } = setUp();
  const { executable } = compileForTest('let () = print_string Sys.argv.(0)');
  await start({ kind: 'executable', bytes: executable, fileName: 'mine.byte' });
  expect(await output()).toBe('mine.byte');
  const refused = await start({ kind: 'executable', bytes: Uint8Array.of(1, 2), fileName: 'x' });
  expect(refused.diagnostics[0].message).toMatch(/not an OCaml bytecode executable/);
});
