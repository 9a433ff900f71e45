/** Which steps and which lanes are in view. */
import type { Lane, Lanes, Step, ThreadBoard, ThreadId, ThreadStatus } from '../../protocol';

/** Both ends are included. */
export interface StepRange {
  from: Step;
  to: Step;
}

/** A run this much longer than the window is still shown whole, so that nothing has to scroll. */
const SQUEEZE = 1.25;

/** It moves by half its length at a time, and keeps the step in its middle half. */
export function windowAround(step: Step, lastStep: Step, length: number): StepRange {
  if (lastStep < length * SQUEEZE) return { from: 0, to: lastStep };
  const half = length / 2;
  const from = Math.floor((step - half / 2) / half) * half;
  const within = Math.max(Math.min(from, lastStep + 1 - length), 0);
  return { from: within, to: within + length - 1 };
}

/** As shares of the window's width. Null for steps that are out of it. `to` is not included. */
export function extentOf(
  view: StepRange,
  { from, to }: { from: Step; to: Step },
): { left: number; width: number } | null {
  const [first, end] = [Math.max(from, view.from), Math.min(to, view.to + 1)];
  const length = view.to + 1 - view.from;
  return first < end ? { left: (first - view.from) / length, width: (end - first) / length } : null;
}

export const stepAtShare = ({ from, to }: StepRange, share: number): Step =>
  Math.max(Math.min(from + Math.floor(share * (to + 1 - from)), to), from);

export interface Row {
  lane: Lane;
  /** Null before it starts, long after its end, and beyond the end of a long list. */
  status: ThreadStatus | null;
}

function workIn(view: StepRange, { stretches }: Lane): number {
  const worked = stretches.filter(({ state }) => state === 'working');
  return worked.reduce((sum, stretch) => sum + (extentOf(view, stretch)?.width ?? 0), 0);
}

/** Each domain's lanes together. The board is of this very step, so it may know of more. */
export function rowsOf(lanes: Lanes | null | undefined, board: ThreadBoard | undefined): Row[] {
  const rows = new Map<ThreadId, Row>();
  for (const lane of lanes?.lanes ?? []) rows.set(lane.id, { lane, status: null });
  for (const status of board?.threads.items ?? []) {
    const lane = rows.get(status.id)?.lane ?? { ...status, stretches: [], marks: [] };
    rows.set(status.id, { lane, status });
  }
  return [...rows.values()].sort((a, b) => a.lane.domain - b.lane.domain || a.lane.id - b.lane.id);
}

/** One that is not alive anywhere in view is kept only while there is room to spare. */
export function rowsInView(rows: readonly Row[], room: number, view: StepRange): Row[] {
  const idle = rows.filter(
    ({ lane, status }) => !status && !lane.stretches.some((it) => extentOf(view, it)),
  );
  const dropped = new Set(idle.slice(Math.max(room - (rows.length - idle.length), 0)));
  return rows.filter((row) => !dropped.has(row));
}

/**
 * If they do not all fit, the last row's room goes to the rest, folded together. Those that the
 * step is about stay, and then those that do most in view.
 */
export function foldRows(
  rows: readonly Row[],
  room: number,
  view: StepRange,
  concerned: readonly ThreadId[],
): { shown: Row[]; folded: Row[] } {
  if (rows.length <= room) return { shown: [...rows], folded: [] };
  const claimOf = ({ lane, status }: Row): number => {
    const place = concerned.indexOf(lane.id);
    if (place >= 0) return 2 + concerned.length - place;
    return workIn(view, lane) + (status && status.state !== 'ended' ? 1 : 0);
  };
  const kept = new Set(rows.toSorted((a, b) => claimOf(b) - claimOf(a)).slice(0, room - 1));
  return {
    shown: rows.filter((row) => kept.has(row)),
    folded: rows.filter((row) => !kept.has(row)),
  };
}
