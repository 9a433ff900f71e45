/** The kinds of exercise. Each is a folder, and a download of its own. */
import { DEFAULT_RUN_SETTINGS, type RunApi, type RunSettings } from '../../protocol';
import type { Kind, Puzzle } from '../core/exercise';
import { keyOf, type ExerciseId, type KindName } from '../core/names';
import { Random } from '../core/random';

const LOADERS: Partial<Record<KindName, () => Promise<{ default: Kind }>>> = {
  reachability: () => import('./reachability'),

  layout: () => import('./layout'),

  promotion: () => import('./promotion'),

  marking: () => import('./marking'),

  barrier: () => import('./barrier'),

  allocation: () => import('./allocation'),

  compaction: () => import('./compaction'),

  copying: () => import('./copying'),

  counting: () => import('./counting'),

  finalisers: () => import('./finalisers'),
};

export const loadKind = async (name: KindName): Promise<Kind> => (await LOADERS[name]!()).default;

export interface WholeProgram {
  source: string;
  settings: RunSettings;
}

export async function programOf(id: ExerciseId): Promise<WholeProgram> {
  const { source, settings } = (await loadKind(id.kind)).write(id.level, new Random(keyOf(id)));
  return { source, settings: { ...DEFAULT_RUN_SETTINGS, ...settings } };
}

/** `run` is of `programOf(id)`, which a caller that has it need not have written again. */
export async function puzzleOf(
  id: ExerciseId,
  run: RunApi,
  program?: WholeProgram,
): Promise<Puzzle> {
  await run.waitFor('end');
  return (await loadKind(id.kind)).pose(run, id.level, program ?? (await programOf(id)));
}
