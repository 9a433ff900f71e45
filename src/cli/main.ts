#!/usr/bin/env node
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { HELP, parseCommand, type Command } from './arguments';
import { reportingFailure } from './failure';
import { MARK, SITE } from './layout';
import { run } from './run';

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const site = process.env.CAMLSCOPE_SITE ?? beside(SITE);

async function perform(command: Command): Promise<void> {
  switch (command.name) {
    case 'help':
      return void process.stdout.write(HELP);
    case 'version':
      return console.log(version);
    case 'run':
      process.exitCode = await run(command, beside);
      return;
    case 'mark': {
      const bundled = new URL(MARK, import.meta.url).href;
      const { mark } = (await import(bundled)) as typeof import('./mark');
      return mark(command, (path) => join(site, path));
    }
    case 'serve': {
      const { serve } = await import('./server');
      const { url } = await serve(site, command.port);
      return console.log(`Camlscope is at ${url}`);
    }
  }
}

await reportingFailure(() => perform(parseCommand(process.argv.slice(2))));
