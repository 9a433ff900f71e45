/** For tests: OCaml source in, a run that can be explored out. */
import { readFileSync } from 'node:fs';
import { loadCollector } from '../../collectors/load';
import ocaml from '../../collectors/ocaml-4';
import { parseExecutable } from '../../runtime';
import { compileForTest } from '../../toolchain/testing';
import {
  DEFAULT_RUN_SETTINGS,
  type Intervention,
  type RunSettings,
  type Snapshot,
  type ViewRequest,
} from '../../protocol';
import { Replay, type ReplayOptions } from '../replay';

/** The first pass has only begun. */
export function startReplay(
  source: string,
  settings: Partial<RunSettings> = {},
  options: Partial<ReplayOptions> = {},
): Replay {
  const program = compileForTest(source, { ocaml: settings.ocaml });
  return new Replay({
    collector: ocaml,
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
  const collector = await loadCollector(settings);
  const replay = startReplay(source, settings, { collector, interventions });
  await replay.waitFor('end');
  return replay;
}

/** The snapshot of every step, each reached from the one before. */
export async function allSnapshots(replay: Replay, view?: ViewRequest): Promise<Snapshot[]> {
  const { lastStep } = await replay.waitFor('end');
  const snapshots: Snapshot[] = [];
  for (let step = 0; step <= lastStep; step++) snapshots.push(await replay.snapshot(step, view));
  return snapshots;
}

/** A short program that gives nearly every kind of step. */
export const TOUR = readFileSync(new URL('tour.ml', import.meta.url), 'utf8');
/** One for the rarer kinds: ephemerons, Memprof, mark stack overflow, memory outside the heap. */
export const CORNERS = readFileSync(new URL('corners.ml', import.meta.url), 'utf8');
