import { describe, expect, it } from 'vitest';
import { allSnapshots, replayOf, TOUR } from '../replay/testing';
import { panelOfStep } from './panel-of-step';

const panelsAt = (snapshots, test) => new Set(snapshots.filter(test).map(panelOfStep));
const of = (kind) => (snapshot) => snapshot.event.kind === kind;

describe('in a tour of the collector', async () => {
  const snapshots = await allSnapshots(await replayOf(TOUR));

  it.each([
    ['remember', 'Remembered set'],
    ['markFind', 'Mark stack'],
    ['markScanned', 'Mark stack'],
    ['weakClear', 'Weak pointers'],
    ['sliceStart', 'Pacing'],
    ['alarmRing', 'Alarms'],
    ['compactMove', null],
  ])('%s is about %s', (kind, title) => {
    const at = (each) =>
      of(kind)(each) &&
      (kind !== 'remember' || each.activity === 'program') &&
      (!kind.startsWith('mark') || each.finalisers.queued.total === 0);
    expect(panelsAt(snapshots, at)).toEqual(new Set([title]));
  });

  it('follows a finaliser for as long as it runs', () => {
    const at = (each) => each.activity === 'finaliser' && each.finalisers.running.total > 0;
    expect(panelsAt(snapshots, at)).toEqual(new Set(['Finalisers']));
  });

  it('has the queue out already at the step before a finaliser leaves it', () => {
    const starts = (each) =>
      each?.event.kind === 'finaliserRun' && each.finalisers.running.total > 0;
    const at = (each) =>
      starts(snapshots[each.step + 1]) &&
      each.finalisers.queued.total > 0 &&
      each.activity !== 'finaliser';
    expect(panelsAt(snapshots, at)).toEqual(new Set(['Finalisers']));
  });

  it('leaves the program’s allocations alone', () => {
    const at = (each) => of('allocate')(each) && each.activity === 'program';
    expect(panelsAt(snapshots, at)).toEqual(new Set([null]));
  });

  it('holds still while a minor collection looks for room and copies', () => {
    const copying = (each) =>
      each.activity === 'minor' && ['fitChosen', 'promote', 'redirect'].includes(each.event.kind);
    const pairs = snapshots.slice(1).map((each, index) => [snapshots[index], each]);
    const within = pairs.filter((pair) => pair.every(copying));
    expect(within.length).toBeGreaterThan(10);
    expect(within.filter(([a, b]) => panelOfStep(a) !== panelOfStep(b))).toEqual([]);
  });
});

it('names no panel for what a program does not have', async () => {
  const snapshots = await allSnapshots(
    await replayOf('let () = let x = ref [1] in Gc.full_major (); incr (ref (List.hd !x))'),
  );
  const titles = [...panelsAt(snapshots, () => true)];
  expect(titles).toContain('Mark stack');
  for (const title of ['Weak pointers', 'Finalisers', 'Alarms']) {
    expect(titles).not.toContain(title);
  }
});
