/** Serves the built site to this machine. */
import { once } from 'node:events';
import { existsSync, realpathSync } from 'node:fs';
import { readFile, realpath } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { CommandError, DEFAULT_PORT } from './arguments';
import { errorCode, write } from './streams';

const ADDRESS = '127.0.0.1';
const ANY_FREE_PORT = 0;
const PLAIN_TEXT = 'text/plain; charset=utf-8';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': PLAIN_TEXT,
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.zip': 'application/zip',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Null unless the URL names a file that is inside `root`, links followed. */
async function fileAt(root: string, url: string): Promise<{ path: string; body: Buffer } | null> {
  try {
    const wanted = decodeURIComponent(url.replace(/[?#].*/s, ''));
    const path = await realpath(join(root, wanted.endsWith('/') ? `${wanted}index.html` : wanted));
    return path.startsWith(root + sep) ? { path, body: await readFile(path) } : null;
  } catch {
    return null;
  }
}

async function answer(
  root: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const send = (status: number, type: string, body: Buffer | string): void => {
    response.writeHead(status, {
      'Content-Type': type,
      'Content-Length': Buffer.byteLength(body),
      'Cache-Control': 'no-cache',
      'X-Content-Type-Options': 'nosniff',
      Allow: 'GET, HEAD',
    });
    response.end(body);
  };
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return send(405, PLAIN_TEXT, 'Method not allowed\n');
  }
  const file = await fileAt(root, request.url ?? '/');
  if (file === null) return send(404, PLAIN_TEXT, 'Not found\n');
  send(200, CONTENT_TYPES[extname(file.path)] ?? 'application/octet-stream', file.body);
}

/** Resolves to the code of the error, if there is one. */
function listen(server: Server, port: number): Promise<string | undefined> {
  return once(server.listen(port, ADDRESS), 'listening').then(() => undefined, errorCode);
}

/** A port that was asked for must be had. Without one, any will do if the usual one is busy. */
export async function serve(site: string, port?: number): Promise<{ url: string; server: Server }> {
  if (!existsSync(join(site, 'index.html'))) {
    throw new CommandError(`There is no page in ${site}. Make it with \`npm run build\`.`);
  }
  const root = realpathSync(site);
  const server = createServer((request, response) => void answer(root, request, response));

  let failure = await listen(server, port ?? DEFAULT_PORT);
  if (failure !== undefined && port === undefined) {
    write(2, `Port ${DEFAULT_PORT} is busy, so another is used.\n`);
    failure = await listen(server, ANY_FREE_PORT);
  }
  if (failure !== undefined) {
    const reason = failure === 'EADDRINUSE' ? 'is already in use' : `cannot be used (${failure})`;
    throw new CommandError(
      `Port ${port ?? DEFAULT_PORT} ${reason}. Choose another with --port, or --port 0 for any free one.`,
    );
  }
  return { url: `http://${ADDRESS}:${(server.address() as AddressInfo).port}/`, server };
}
