import { GcEvent } from '../../machine/events';
import {
  NO_BLOCK,
  type Activity,
  type CollectorAbout,
  type EventKind,
  type Grain,
  type SiteId,
  type StepFilter,
} from '../../protocol';
import { emptyMemo } from '../../explain/heap/callers';
import type { EventTable } from '../recording/event-table';
import type { Recorder } from '../recording/recorder';
import { subjectOf, typeOf } from '../recording/subjects';
import { BlockTest } from './block-test';
import type { StepTest } from './step-test';

/** What a search needs to know of the source. */
export interface Lines {
  /** 0 outside the user's code. */
  lineOf(pc: number): number;
  lineAt(machinePc: number): number;
  pcsOfLine(line: number): number[];
}

/** What a search needs to know of the run. */
export interface SearchContext {
  lines: Lines;
  table: EventTable;
  grains: CollectorAbout['grains'];
}

const anywhere = (matches: StepTest['matches']): StepTest => ({ mayMatch: () => true, matches });

function kindTest(kinds: EventKind[], table: EventTable): StepTest {
  const events = kinds.map((kind) => table.numberOf(kind)).filter((event) => event !== null);
  return {
    mayMatch: (before, after) => events.some((event) => after.events[event] > before.events[event]),
    matches: (event, recorder) =>
      events.includes(event.kind) &&
      (event.kind !== GcEvent.FinaliserRun || kinds.includes(typeOf(recorder, event).kind)),
  };
}

function activityTest(activity: Activity, table: EventTable): StepTest {
  const doing = table.activities.indexOf(activity);
  return {
    mayMatch: (before, after) =>
      after.doing === doing || after.stepsDoing[doing] > before.stepsDoing[doing],
    matches: (_, { tally }) => tally.doing === doing,
  };
}

const siteTest = (accepts: (site: SiteId) => boolean): StepTest =>
  anywhere((event, recorder) => {
    const { table, origins } = recorder;
    const block = subjectOf(recorder, event);
    return table.idAt(block) !== NO_BLOCK && accepts(origins.siteOf(table.originAt(block)));
  });

function lineReader(lines: Lines, memo = emptyMemo()): (recorder: Recorder) => number {
  return (recorder) => {
    const site = recorder.siteHere(memo);
    return site === recorder.rt.machine.sitePc ? lines.lineAt(site) : lines.lineOf(site);
  };
}

function lineTest(line: number, lines: Lines, orWaiting: boolean): StepTest {
  const [lineAt, waitingLineAt] = [lineReader(lines), lineReader(lines, emptyMemo(true))];
  return anywhere(
    (_, recorder) => lineAt(recorder) === line || (orWaiting && waitingLineAt(recorder) === line),
  );
}

function lineChangeTest(lines: Lines): StepTest {
  const lineAt = lineReader(lines);
  let previous = 0;
  return {
    looksBehind: true,
    mayMatch: () => true,
    begin: () => (previous = 0),
    matches(_, recorder) {
      const before = previous;
      previous = lineAt(recorder);
      return previous !== before;
    },
  };
}

/** A line need not have a step of its own, so a breakpoint stops at the first after it is reached. */
function breakpointTest(line: number, lines: Lines): StepTest {
  const pcs = lines.pcsOfLine(line);
  let isReached = false;
  return {
    pcs,
    looksBehind: true,
    mayMatch: () => pcs.length > 0,
    begin: () => (isReached = false),
    onWatchpoint: (pc) => (isReached ||= pcs.includes(pc)),
    matches() {
      const result = isReached;
      isReached = false;
      return result;
    },
  };
}

/** Every part sees every step, since some of them keep count. */
function combine(tests: StepTest[], quantifier: 'every' | 'some'): StepTest {
  if (tests.length === 1) return tests[0];
  const needed = quantifier === 'every' ? tests.length : 1;
  const pcs = tests.flatMap((test) => test.pcs ?? []);
  return {
    pcs: pcs.length > 0 ? pcs : undefined,
    looksBehind: tests.some((test) => test.looksBehind),
    get isHopeless() {
      return tests[quantifier === 'every' ? 'some' : 'every']((test) => test.isHopeless);
    },
    mayMatch: (before, after) => tests[quantifier]((test) => test.mayMatch(before, after)),
    begin: () => tests.forEach((test) => test.begin?.()),
    onWatchpoint: (pc) => tests.forEach((test) => test.onWatchpoint?.(pc)),
    matches(event, recorder) {
      let met = 0;
      for (const test of tests) if (test.matches(event, recorder)) met++;
      return met >= needed;
    },
  };
}

function filterTest(filter: StepFilter, { lines, table }: SearchContext): StepTest {
  const { events, block, blockLine, blockSite, line, reachesLine, phase, activity, thread } =
    filter;
  const tests = [
    events !== undefined && kindTest(events, table),
    block !== undefined && new BlockTest(block),
    blockLine !== undefined && siteTest((site) => lines.lineOf(site) === blockLine),
    blockSite !== undefined && siteTest((site) => site === blockSite),
    line !== undefined && lineTest(line, lines, filter.orWaiting ?? false),
    reachesLine !== undefined && breakpointTest(reachesLine, lines),
    phase !== undefined && anywhere((_, { collector }) => collector.phase === phase),
    activity !== undefined && activityTest(activity, table),
    thread !== undefined && anywhere((_, { rt }) => rt.threads.runningId === thread),
  ];
  return combine(
    tests.filter((test) => test !== false),
    'every',
  );
}

export const testForFilters = (filters: StepFilter[], context: SearchContext): StepTest =>
  combine(
    filters.map((filter) => filterTest(filter, context)),
    'some',
  );

export function testForGrain(grain: Grain, { lines, table, grains }: SearchContext): StepTest {
  if (grain === 'line') return lineChangeTest(lines);
  if (grain === 'phase') {
    return {
      mayMatch: (before, after) => after.doingSince > before.step,
      matches: (_, { tally }) => tally.doingSince === tally.step,
    };
  }
  const own = grains?.find(({ key }) => key === grain);
  if (own === undefined) throw new Error(`This collector cannot be stepped by "${grain}".`);
  return kindTest(own.events, table);
}

export const testForPosition = (position: number): StepTest => ({
  mayMatch: (_, after) => after.position >= position,
  matches: (_, { tally }) => tally.position >= position,
});
