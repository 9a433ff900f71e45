/** Installs the last commit as users would, outside the checkout. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, expect as expectPage } from '@playwright/test';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { version } from '../package.json';
import { ensureChromium } from './chromium';
import { LIBRARY_CACHE, ROOT } from './paths';
import { mustRun } from './process';

const BUILD_TIMEOUT_MS = 20 * 60_000;
const PROGRAM = 'let () = Core_gc.compact (); Printf.printf "answer %d" (6 * 7)';

const PROGRAM_OF_5 = 'let () = Printf.printf "five %d" Domain.(join (spawn (fun () -> 6 * 7)))';

const scratch = mkdtempSync(join(tmpdir(), 'camlscope-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Without what `npm run` and Vitest have set for this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(config_(local_|global_)?prefix|package|lifecycle)|NODE_ENV|CAMLSCOPE_SITE)/.test(
        name,
      ),
  ),
);

// Each install builds the project anew, but for the OCaml libraries: those take minutes.
env.CAMLSCOPE_LIBRARY_CACHE = LIBRARY_CACHE;

async function packedFromFreshClone() {
  const cwd = join(scratch, 'clone');
  await mustRun(['git', 'clone', '--quiet', ROOT, cwd]);
  await mustRun(['npm', 'pack'], { cwd, env });
  return join(
    cwd,
    readdirSync(cwd).find((name) => name.endsWith('.tgz')),
  );
}

const gitUrl = async () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`;

describe.each([
  ['tarball', packedFromFreshClone, false],
  ['git URL', gitUrl, false],
  ['git URL, globally', gitUrl, true],
])('installed from a %s', (kind, specifier, isGlobal) => {
  const cwd = join(scratch, kind);
  const camlscope = join(cwd, isGlobal ? 'bin' : 'node_modules/.bin', 'camlscope');

  beforeAll(async () => {
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{}');
    const where = isGlobal ? ['--global', '--prefix', cwd] : [];
    await mustRun(['npm', 'install', ...where, await specifier()], { cwd, env });
  }, BUILD_TIMEOUT_MS);

  test('camlscope knows its version and runs a program', async () => {
    expect(await mustRun([camlscope, '--version'], { cwd, env })).toBe(`${version}\n`);
    writeFileSync(join(cwd, 'answer.ml'), PROGRAM);
    expect(await mustRun([camlscope, 'run', 'answer.ml'], { cwd, env })).toBe('answer 42');
  });

  test('camlscope runs a program on 5.3', async () => {
    writeFileSync(join(cwd, 'five.ml'), PROGRAM_OF_5);
    expect(await mustRun([camlscope, 'run', '--ocaml', '5.3', 'five.ml'], { cwd, env })).toBe(
      'five 42',
    );
  });

  test('camlscope serves a page that compiles and runs a program on each release', async () => {
    const server = spawn(camlscope, ['--port', '0'], { cwd, env, stdio: ['ignore', 'pipe', 2] });
    onTestFinished(() => void server.kill());
    const [url] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
    const licence = await fetch(`${url}toolchain/LICENSE.txt`);
    expect(await licence.text()).toContain('GNU LESSER GENERAL PUBLIC LICENSE');
    const notices = await (await fetch(`${url}licences.txt`)).text();
    for (const name of ['react', '@noble/hashes']) expect(notices).toContain(`== ${name} `);

    const browser = await chromium.launch({
      executablePath: ensureChromium(),
      args: ['--disable-quic'],
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(url);
    const expectOutput = (text) =>
      expectPage(async () => {
        await page.getByRole('slider', { name: 'Timeline' }).press('End');
        await expectPage(page.getByRole('log', { name: 'Output' })).toContainText(text);
      }).toPass({ timeout: 60_000 });
    const run = async (source) => {
      await page.getByRole('textbox', { name: 'Program' }).fill(source);
      await page.getByRole('button', { name: 'Run', exact: true }).click();
    };
    await run(PROGRAM);
    await expectOutput('answer 42');
    await run(PROGRAM_OF_5);
    await page.getByRole('button', { name: 'Switch to OCaml 5.3' }).click({ timeout: 60_000 });
    await expectOutput('five 42');
  });
});
