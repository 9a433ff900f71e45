/**
 * The holders at the end of a program that exports nothing.
 *
 * A program with a top-level type that stays undecided is compiled with an empty interface, so its
 * variables go when its last line does. The true ranking at its last step is then empty, and of no
 * use. It is ranked just before they go instead, and the ranking says so.
 */
import { GcEvent } from '../machine/events';
import type { Holder, Instant, Listing, Ranking, Step } from '../protocol';
import { eventAt } from './between/tracker';
import { rankHolders } from '../explain/holders/ranking';
import type { Queries } from './queries';
import type { Saved } from './recording/player';
import type { FirstPass } from './time/first-pass';
import type { Route, Viewer } from './time/viewer';

export async function holdersAt(
  at: Instant,
  queries: Queries,
  viewer: Viewer,
  pass: FirstPass,
): Promise<Ranking> {
  const found = await queries.at(at, ({ step }, explainer) => {
    const pc = step <= (pass.programEnd ?? step) ? explainer.whereVariablesWent() : null;
    return pc === null ? explainer.ask(rankHolders) : { step, pc };
  });
  if (!('pc' in found)) return found;
  // The last line ended before this step, but it is not known how long before.
  for (let saved = viewer.checkpointBefore(found.step); ;) {
    const ranking = await queries.along(
      routeTo(found.pc, saved, found.step),
      (moment, explainer) =>
        moment.event?.kind === GcEvent.Watchpoint || saved.isStart
          ? explainer.ask(rankHolders)
          : null,
    );
    if (ranking !== null)
      return { data: rootless(ranking.data), code: rootless(ranking.code), isOfLastLine: true };
    saved = viewer.checkpointBefore(saved.step);
  }
}

/** Gives up after the step `limit`. */
function routeTo(pc: number, saved: Saved, limit: Step): Route {
  const watcher = {
    due: limit + 1,
    visit: () => true,
    pcs: [pc],
    stopsAt: (reached: number) => (reached === pc ? eventAt(pc, 'line') : null),
  };
  return {
    key: `last line, from ${saved.isStart ? 'the start' : saved.step}`,
    plan: () => ({ saved, watcher }),
  };
}

/** The variables can no longer be selected, though their blocks can. */
function rootless({ items, total }: Listing<Holder>): Listing<Holder> {
  return { items: items.map((holder) => ({ ...holder, rootKey: null })), total };
}
