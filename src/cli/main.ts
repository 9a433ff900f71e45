#!/usr/bin/env node
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { version } from '../../package.json';
import { HELP, parseCommand, type Command } from './arguments';
import { reportingFailure } from './failure';
import { MARK, SITE } from './layout';
import { run } from './run';
import { write } from './streams';
import { keepTrace, traceSink } from './trace/threads';

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const site = process.env.CAMLSCOPE_SITE ?? beside(SITE);

async function perform(command: Command): Promise<void> {
  switch (command.name) {
    case 'help':
      return write(1, HELP);
    case 'version':
      return write(1, `${version}\n`);
    case 'run':
      if (command.tracePath === undefined) process.exitCode = await run(command, beside);
      else if (!isMainThread) process.exitCode = await run(command, beside, traceSink());
      else
        process.exitCode = await keepTrace(
          command.tracePath,
          command.argv[0],
          new URL(import.meta.url),
        );
      return;
    case 'mark': {
      const bundled = new URL(MARK, import.meta.url).href;
      const { mark } = (await import(bundled)) as typeof import('./mark');
      return mark(command, (path) => join(site, path));
    }
    case 'serve': {
      const { serve } = await import('./server');
      const { url } = await serve(site, command.port);
      return write(1, `Camlscope is at ${url}\n`);
    }
  }
}

await reportingFailure(() => perform(parseCommand(process.argv.slice(2))));
