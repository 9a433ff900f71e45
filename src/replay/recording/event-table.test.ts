import { describe, expect, it } from 'vitest';
import { FIRST_COLLECTOR_EVENT, GcEvent } from '../../machine/events';
import { replayOf } from '../testing';
import { Path } from './effects';
import { EventTable, pathIndex } from './event-table';

const about = { name: 'toy', activities: [{ key: 'scan' }] };
const tableOf = (type, event = FIRST_COLLECTOR_EVENT) =>
  new EventTable(about, { events: { [event]: { kind: 'visit', ...type } } });

it('finds an event by the name that its collector gave it', () => {
  const table = tableOf({ activity: 'scan', routineIn: 'scan' }, 40);
  expect(table.numberOf('visit')).toBe(40);
  const isShortIn = (_, doing) => table.paths[pathIndex(doing, 40)] !== Path.Long;
  expect(table.activities.filter(isShortIn)).toEqual(['scan']);
  expect(table.numberOf('alarmRing')).toBe(GcEvent.FinaliserRun);
  expect(() => table.numberOf('promote')).toThrow('No kind of step is called "promote".');
});

describe('a collector that describes an event wrongly is told which and why', () => {
  it.each([
    [{ kind: 'allocate' }, 'The event "allocate" of toy has a name that is taken.'],
    [{ routineIn: 'scan', endsPause: true }, 'cannot have both routineIn and endsPause'],
    [{ frees: true }, 'needs a block for its frees'],
    [{ workWords: 'block' }, 'needs a block for its workWords'],
    [{ isStore: true }, 'is a store, and so needs a slot'],
    [{ activity: 'sweep' }, 'toy has no activity called "sweep".'],
  ])('%j', (type, message) => expect(() => tableOf(type)).toThrow(message));

  it('or gives it one of the machine’s numbers, or never describes it', () => {
    expect(() => tableOf({}, GcEvent.Write)).toThrow('must have a number from 40 to 95, not 2');
    expect(() => tableOf({}).typeOf(46)).toThrow('toy reported event 46');
  });
});

it('has the same events for OCaml’s collector as lessons may name', async () => {
  const { pass, script } = await replayOf('');
  const kinds = Object.values(pass.player.recorder.collector.events).map(({ kind }) => kind);
  expect(kinds).toEqual(script.collector.about.eventKinds);
});
