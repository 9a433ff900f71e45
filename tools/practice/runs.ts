/** Source in, a run that has ended out. */
import { loadCollector } from '../../src/collectors/load';
import type { WholeProgram } from '../../src/practice/kinds';
import { Replay } from '../../src/replay';
import { parseExecutable } from '../../src/runtime';
import { tryCompile } from '../../src/toolchain/testing';

const MEMORY_LIMIT_BYTES = 32 * 2 ** 20;

export async function runOf({ source, settings }: WholeProgram): Promise<Replay> {
  const compiled = tryCompile(source, { ocaml: settings.ocaml });
  if (!compiled.ok) throw new Error(`${compiled.diagnostics[0].message}\n${source}`);
  const { executable, annot } = compiled;
  const replay = new Replay({
    collector: await loadCollector(settings),
    executable: parseExecutable(executable),
    source: { text: source, annot },
    settings,
    memoryLimitBytes: MEMORY_LIMIT_BYTES,
  });
  await replay.waitFor('end');
  return replay;
}
