/** Telling runs apart, and changing the list of rivals. */
import { isSameChoice } from '../../collectors/choice';
import {
  releaseOf,
  withRelease,
  withSchedule,
  type ProgramInput,
  type RunSettings,
} from '../../protocol';
import { closeCompare, useCompare, type Rival } from '../compare';
import type { RunState } from '../state';
import type { RunStore } from '../store';

const contentOf = (program: ProgramInput): string | Uint8Array =>
  program.kind === 'source' ? program.text : program.bytes;

export const isSameProgram = ({ loaded: a }: RunState, { loaded: b }: RunState): boolean =>
  a !== null &&
  b !== null &&
  contentOf(a.program) === contentOf(b.program) &&
  a.settings.toplevel === b.settings.toplevel;

/** Whether two runs of one text would be the same. All sides read the text in one way. */
export const isSameRun = (a: RunSettings, b: RunSettings): boolean =>
  isSameChoice(a, b) &&
  a.scale === b.scale &&
  a.nakedPointers === b.nakedPointers &&
  (a.schedule ?? 0) === (b.schedule ?? 0) &&
  a.stdin === b.stdin &&
  a.runParameters === b.runParameters &&
  JSON.stringify(a.control ?? {}) === JSON.stringify(b.control ?? {});

/** The focus stays on the side that had it, if that is still there. */
export function setRivals(rivals: readonly Rival[]): void {
  if (rivals.length === 0) return closeCompare();
  const { focus, rivals: before } = useCompare.getState();
  useCompare.setState({ rivals, focus: rivals.indexOf(before[focus - 1]) + 1 });
}

/** Stays at the same place in the program. */
export async function changeSide(first: RunStore, side: number, to: RunSettings): Promise<void> {
  const { rivals } = useCompare.getState();
  if (side > 0) return useCompare.setState({ rivals: rivals.with(side - 1, { settings: to }) });
  const position = first.getState().snapshot?.position ?? 0;
  first.actions.replaceSettings({ ...to, toplevel: first.getState().settings.toplevel });
  if (!(await first.actions.run())) return;
  const step = await first.api.stepAtPosition(position);
  first.setState({ progress: await first.api.progress() });
  await first.actions.seek(step);
}

/**
 * The page's own run has changed its settings. A rival whose settings it has taken gets its old
 * ones. One that is there for its collector's sake keeps to the same release, schedule, scale and input.
 */
export function rivalAfterChange(rival: Rival, before: RunSettings, after: RunSettings): Rival {
  const { settings } = rival;
  if (isSameRun(before, after)) return rival;
  if (isSameRun(settings, after)) return { settings: before };
  const following = <T>(read: (each: RunSettings) => T): T =>
    read(read(settings) === read(before) ? after : settings);
  const alike = withRelease(settings, following(releaseOf));
  const scheduled = withSchedule(
    alike,
    following(({ schedule = 0 }) => schedule),
  );
  const kept = isSameChoice(settings, before)
    ? scheduled
    : {
        ...scheduled,
        scale: following(({ scale }) => scale),
        stdin: following(({ stdin }) => stdin),
      };
  if (isSameRun(kept, after) && !isSameRun(kept, settings)) return rival;
  return isSameRun(kept, settings) ? rival : { settings: kept, title: rival.title };
}
