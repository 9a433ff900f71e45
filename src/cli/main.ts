#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { CommandError, HELP, parseCommand, type Command } from './arguments';
import { SITE } from './layout';
import { run } from './run';

/** As `ocamlrun` and `ocamlc` exit when they cannot do as asked. */
const FAILURE = 2;

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

async function perform(command: Command): Promise<void> {
  switch (command.name) {
    case 'help':
      return void process.stdout.write(HELP);
    case 'version':
      return console.log(version);
    case 'run':
      process.exitCode = await run(command, beside);
      return;
    case 'serve': {
      const { serve } = await import('./server');
      const { url } = await serve(process.env.CAMLSCOPE_SITE ?? beside(SITE), command.port);
      return console.log(`Camlscope is at ${url}`);
    }
  }
}

try {
  await perform(parseCommand(process.argv.slice(2)));
} catch (error) {
  if (!(error instanceof CommandError)) throw error;
  console.error(`camlscope: ${error.message}`);
  process.exitCode = FAILURE;
}
