/** For tests: OCaml source in, a run that can be explored out. */
import { parseExecutable } from '../runtime';
import { compileForTest } from '../toolchain/testing';
import { DEFAULT_RUN_SETTINGS, type Intervention, type RunSettings } from '../worker/protocol';
import { Replay, type ReplayOptions } from './replay';

/** The first pass has only begun. */
export function startReplay(
  source: string,
  settings: Partial<RunSettings> = {},
  options: Partial<ReplayOptions> = {},
): Replay {
  const program = compileForTest(source);
  return new Replay({
    executable: parseExecutable(program.executable),
    source: { text: program.source, annot: program.annot },
    settings: { ...DEFAULT_RUN_SETTINGS, ...settings },
    ...options,
  });
}

/** The first pass has ended. The scale is the classroom's unless `settings` says otherwise. */
export async function replayOf(
  source: string,
  settings: Partial<RunSettings> = {},
  interventions: Intervention[] = [],
): Promise<Replay> {
  const replay = startReplay(source, settings, { interventions });
  await replay.waitFor('end');
  return replay;
}
