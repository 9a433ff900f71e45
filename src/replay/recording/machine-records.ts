/** What the machine's own events add to the record: weak cells, threads and finalisers. */
import { GcEvent, type EventNumber } from '../../machine/events';
import { NO_BLOCK, NO_SITE } from '../../protocol';
import { isRing } from './alarms';
import type { Recorder } from './recorder';
import { spaceHolding } from './regions';
import { entryOf, identityOf, joinLocksOf } from './thread-history';

export function recordMachineEvent(
  recorder: Recorder,
  event: EventNumber,
  a: number,
  b: number,
  c: number,
): void {
  const { tally, table, rt } = recorder;
  switch (event) {
    case GcEvent.Output:
      if (c !== 1) tally.advanceProgram();
      break;
    case GcEvent.Request:
      tally.mark(c === 1 ? 'intervention' : 'request');
      if (c !== 1) tally.advanceProgram();
      break;
    case GcEvent.OutsideAllocate:
      if (rt.outside.regionAt(a)?.kind === 'static')
        table.add(a, tally.nextId++, recorder.originHere(a), tally.step);
      break;
    case GcEvent.WeakClear: {
      const [holder, dead] = [table.idAt(a), table.idAt(c)];
      const site = dead === NO_BLOCK ? NO_SITE : recorder.origins.siteOf(table.originAt(c));
      const area = (spaceHolding(recorder.collector, c) ?? recorder.collector.spaces.at(-1)!).area;
      return tally.weak.add({ step: tally.step, holder, field: b, dead, site, area });
    }
    case GcEvent.ThreadStart:
      return recordThread(recorder, a);
    case GcEvent.ThreadEnd:
      return tally.threads.end(a);
    default:
      return recordFinaliser(recorder, event, a, b, c);
  }
}

function recordThread(recorder: Recorder, id: number): void {
  const { tally, table, rt } = recorder;
  const thread = rt.threads.all.get(id)!;
  tally.threads.start({
    ...identityOf(thread),
    startedAt: tally.step,
    site: recorder.siteHere(tally.caller),
    entryPc: entryOf(rt, id, recorder.origins.userCode),
    joinLocks: thread.isFirst ? joinLocksOf(rt, thread.domain).map((it) => table.idAt(it)) : [],
  });
}

function recordFinaliser(
  recorder: Recorder,
  event: EventNumber,
  id: number,
  b: number,
  c: number,
): void {
  const { tally, table, finalisers, rt } = recorder;
  switch (event) {
    case GcEvent.FinaliserWatch: {
      const newest = rt.finalisers.first.entries.at(-1);
      const { kind, isAlarm } = newest?.id === id ? newest : rt.finalisers.last.entries.at(-1)!;
      const site = recorder.siteHere(tally.caller);
      return finalisers.watch({ id, kind, isAlarm, valueId: table.idAt(b), site }, tally.step);
    }
    case GcEvent.FinaliserQueue: {
      const running = recorder.runningFinaliser();
      const queuedInside = running && {
        isAlarm: running.isAlarm,
        valueId: running.valueId,
        site: running.site,
        at: recorder.siteHere(tally.caller),
      };
      return finalisers.note(id, { queuedAt: tally.step, queuedInside });
    }
    case GcEvent.FinaliserRevive:
      return finalisers.note(id, { revived: true });
    case GcEvent.FinaliserRun:
      tally.runningFinalisers++;
      finalisers.note(id, {
        ranAt: tally.step,
        floorDepth: rt.stack.depthOf(rt.stack.floor),
        runner: identityOf(rt.threads.running),
        fiber: rt.fibers.runningId,
      });
      if (!isRing(recorder, { kind: event, a: id, b, c })) return tally.mark('finaliser');
      finalisers.ring(id, table.idAt(b), tally.step);
      return tally.mark('alarm');
    case GcEvent.FinaliserRelease:
      return finalisers.note(id, { released: true });
    case GcEvent.FinaliserDone:
      tally.runningFinalisers--;
      return finalisers.finish(id, tally.step, b === 1);
  }
}
