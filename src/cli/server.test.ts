import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { serve } from './server';

const folder = mkdtempSync(join(tmpdir(), 'camlscope-'));
const site = join(folder, 'site');
let running;

beforeAll(async () => {
  mkdirSync(join(site, 'assets'), { recursive: true });
  writeFileSync(join(site, 'index.html'), 'the page');
  writeFileSync(join(site, 'assets', 'a b.js'), 'a script');
  writeFileSync(join(folder, 'site-notes.txt'), 'not served');
  symlinkSync(join(folder, 'site-notes.txt'), join(site, 'link.txt'));
  running = await serve(site, 0);
});

afterAll(() => {
  running.server.close();
  rmSync(folder, { recursive: true });
});

/** `fetch` would tidy the path before sending it. */
const ask = (path, method = 'GET') =>
  new Promise((resolve, reject) => {
    request(running.url, { path, method, agent: false }, async (response) => {
      const body = (await response.toArray()).join('');
      resolve([response.statusCode, response.headers['content-type'], body]);
    })
      .on('error', reject)
      .end();
  });

test('serves the site on the loopback address', async () => {
  expect(running.server.address().address).toBe('127.0.0.1');
  expect(await ask('/?embed')).toEqual([200, 'text/html; charset=utf-8', 'the page']);
  expect(await ask('/assets/a%20b.js')).toEqual([
    200,
    'text/javascript; charset=utf-8',
    'a script',
  ]);
  expect(await ask('/', 'HEAD')).toEqual([200, 'text/html; charset=utf-8', '']);
});

test.each([
  '/../site-notes.txt',
  '/%2e%2e%2fsite-notes.txt',
  '/assets/..%5c..%5csite-notes.txt',
  '/link.txt',
  '/assets',
  '/assets/',
  '/missing.js',
  '/%',
  '/index.html%00',
])('has nothing at %s', async (path) => {
  expect((await ask(path))[0]).toBe(404);
});

test('only reads', async () => {
  expect((await ask('/', 'PUT'))[0]).toBe(405);
});

test('names a busy port that was asked for', async () => {
  const { port } = running.server.address();
  await expect(serve(site, port)).rejects.toThrow(`Port ${port} is already in use`);
});

test('moves to another port when the usual one is busy', async () => {
  const both = [await serve(site), await serve(site)];
  onTestFinished(() => both.forEach(({ server }) => server.close()));
  expect(both[1].url).not.toBe(both[0].url);
  expect(await (await fetch(both[1].url)).text()).toBe('the page');
});

test('says how to build a page that is missing', async () => {
  await expect(serve(folder, 0)).rejects.toThrow('npm run build');
});
