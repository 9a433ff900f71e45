/** A static host for the built site, under a sub-path, that can misbehave and be updated. */
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buildSync } from 'esbuild';
import { COMMON, REVISION_HEADER, type Site } from '../src/offline/protocol';
import { revisionOf } from '../tools/build/offline';

export type Files = Map<string, Buffer | string>;

const FOLDER = '/course/gc/';
const WORKER = 'service-worker.js';
const TYPES = { html: 'text/html', js: 'text/javascript', css: 'text/css', svg: 'image/svg+xml' };

export function builtSite(): Files {
  const folder = process.env.CAMLSCOPE_SITE ?? 'dist/site';
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = paths.filter((path) => /\.\w+$/.test(path));
  return new Map(files.map((path) => [path, readFileSync(`${folder}/${path}`)]));
}

export const listOf = (files: Files): Site =>
  JSON.parse(/^const SITE = (.*);/.exec(String(files.get(WORKER)))![1]);

const edited = (files: Files, edit: (text: string) => string): Files =>
  new Map(
    [...files].map(([path, content]) => [
      edit(path),
      path.endsWith('.zip') ? content : edit(String(content)),
    ]),
  );

/**
 * A later version, titled “Next”, in which every script has another name and every archive has
 * changed. Its toplevel is of no use, which shows if a tab of the version before is given it.
 */
export function nextVersion(files: Files): Files {
  const { version, files: listed } = listOf(files);
  const next = new Map(files);
  const changes = new Map([
    [version, revisionOf(version)],
    ['<title>Camlscope', '<title>Next'],
  ]);
  for (const { path, revision } of listed) {
    const hash = /-([\w-]{8})\.js$/.exec(path)?.[1];
    if (hash) changes.set(hash, revisionOf(hash).slice(0, 8));
    if (path === 'index.html') changes.set(revision!, revisionOf(revision!));
    if (!path.endsWith('.zip')) continue;
    const isToplevel = path.includes('toplevel');
    next.set(path, isToplevel ? path : Buffer.concat([files.get(path) as Buffer, Buffer.alloc(1)]));
    changes.set(revision!, revisionOf(next.get(path)!));
  }
  const pattern = RegExp([...changes.keys()].join('|'), 'g');
  return edited(next, (text) => text.replace(pattern, (found) => changes.get(found)!));
}

/** The site with the service worker of a released commit, whose pages named no revisions. */
export function withReleasedWorker(files: Files, commit: string): Files {
  const { files: listed, parts } = listOf(files);
  const { [COMMON]: common, ...optional } = parts;
  // 325a8ac had no parts, and nothing but 4.14.
  const always = commit === '325a8ac' ? [...common, ...parts['4.14']] : common;
  const [script] = buildSync({
    entryPoints: [`e2e/fixtures/service-worker-${commit}.ts`],
    bundle: true,
    write: false,
    define: {
      SITE_FILES: JSON.stringify(always),
      PART_FILES: JSON.stringify(optional),
      SITE_VERSION: JSON.stringify(revisionOf(JSON.stringify([commit, listed]))),
    },
  }).outputFiles;
  return edited(files, (text) => text.replace(REVISION_HEADER, 'Unheeded')).set(
    WORKER,
    script.text,
  );
}

/** A status to answer with, a page of the host's own, a dropped connection, or silence. */
type Fault = number | 'other page' | 'drop' | 'silence';

export class Host {
  files = builtSite();
  /** The paths that have been asked for. */
  asked: string[] = [];
  redirectsIndex = false;
  fault: (path: string) => Fault | false = () => false;
  /** Of the site. */
  url = '';

  private readonly server = createServer(({ url }, response) => {
    const { pathname } = new URL(url!, this.url);
    const path = pathname.replace(FOLDER, '') || 'index.html';
    this.asked.push(path);
    const fault = this.fault(path);
    const send = (status: number, type: string, body: Buffer | string): void =>
      // So that nothing works offline thanks to the browser's own cache.
      void response
        .writeHead(status, { 'Content-Type': type, 'Cache-Control': 'no-store' })
        .end(body);
    if (fault === 'silence') return;
    if (fault === 'drop') response.destroy();
    else if (fault) send(fault === 'other page' ? 200 : fault, TYPES.html, '<h1>The host</h1>');
    else if (this.redirectsIndex && pathname === `${FOLDER}index.html`) {
      response.writeHead(308, { Location: FOLDER }).end();
    } else if (!this.files.has(path)) send(404, 'text/plain', 'Not found');
    else send(200, TYPES[path.split('.').pop()!] ?? 'text/plain', this.files.get(path)!);
  });

  async start(): Promise<void> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${FOLDER}`;
  }

  stop(): void {
    this.server.close();
    this.server.closeAllConnections();
  }
}
