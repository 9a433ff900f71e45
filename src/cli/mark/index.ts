/** `camlscope mark`: plays each student's moves again, against a run of our own. */
import { appendFileSync, openSync, statSync } from 'node:fs';
import { loadCollector } from '../../collectors/load';
import type { Puzzle } from '../../practice/core/exercise';
import type { ExerciseId } from '../../practice/core/names';
import { programOf, puzzleOf } from '../../practice/kinds';
import { markAll, type Row } from '../../practice/lecturer/marking';
import { looksLikeMoves, MOVES_LIMIT_BYTES } from '../../practice/lecturer/moves';
import { DEFAULT_RELEASE } from '../../protocol';
import { count } from '../../protocol/sentence';
import { Replay } from '../../replay';
import { parseExecutable } from '../../runtime';
import { compile, type Toolchain } from '../../toolchain';
import { CommandError, type MarkCommand } from '../arguments';
import { reportingFailure } from '../failure';
import { explained, readUpTo } from '../files';

import { loadToolchain, type Archives } from '../load';
import { write, writeWhole } from '../streams';
import { csvOf } from './csv';
import { readFolder } from './folder';

const MEMORY_LIMIT_BYTES = 256 * 2 ** 20;

async function pose(id: ExerciseId, toolchain: Toolchain): Promise<Puzzle> {
  const { source, settings } = await programOf(id);
  const compiled = await compile(source, { toolchain });
  if (!compiled.ok) throw new Error(compiled.diagnostics[0].message);
  const run = new Replay({
    collector: await loadCollector(settings),
    executable: parseExecutable(compiled.executable),
    source: { text: compiled.source, annot: compiled.annot },
    settings,
    memoryLimitBytes: MEMORY_LIMIT_BYTES,
  });
  try {
    return await puzzleOf(id, run);
  } finally {
    run.dispose();
  }
}

/** Finds out now, and not after the marking, that it cannot be written. */
function checkOutput(path: string): void {
  explained(`write ${path}`, () => appendFileSync(path, ''));
  const bytes = statSync(path).isFile() ? readUpTo(path, MOVES_LIMIT_BYTES) : null;
  if (bytes && looksLikeMoves(new TextDecoder().decode(bytes))) {
    throw new CommandError(`${path} is a student’s file of moves. Choose another --output.`);
  }
}

function save(path: string, csv: string): void {
  const failure = writeWhole(
    explained(`write ${path}`, () => openSync(path, 'w')),
    csv,
  );
  if (failure !== null) throw new CommandError(`Cannot write ${path}: ${failure}.`);
}

function summaryOf(rows: Row[], files: number): string {
  const marked = rows.filter(({ marks, file }) => marks !== null && file !== '').length;
  const problems = rows.filter((row) => row.problems.length > 0).length;
  const summary = `Marked ${count(marked, 'exercise')} in ${count(files, 'file')}.`;
  if (problems === 0) return summary;
  return `${summary} ${count(problems, 'row has', 'rows have')} a problem: see the last column.`;
}

async function markFolder(command: MarkCommand, archives: Archives): Promise<void> {
  const { folder, output, set } = command;
  const files = readFolder(folder, output);
  if (files.length === 0) throw new CommandError(`There are no files to mark in ${folder}.`);
  const toolchain = await loadToolchain(archives, DEFAULT_RELEASE);
  if (output !== undefined) checkOutput(output);
  const rows = await markAll(files, (id) => pose(id, toolchain), set);
  const csv = csvOf(rows);
  if (output === undefined) write(1, csv);
  else save(output, csv);
  write(2, `${summaryOf(rows, files.length)}\n`);
}

/** `archives` are the page's own, so that each program is the very one that the student had. */
export const mark = (command: MarkCommand, archives: Archives): Promise<void> =>
  reportingFailure(() => markFolder(command, archives));
