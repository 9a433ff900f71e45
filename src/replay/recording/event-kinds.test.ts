import { expect, it } from 'vitest';
import { Ocaml4Event } from '../../collectors/ocaml-4/events';
import { GcEvent } from '../../machine/events';
import { ACTIVITIES, EVENT_KINDS } from '../../protocol';
import { EVENT_COUNT, eventOf } from './event-kinds';
import { Doing } from './tally';

it('has a kind of step in the protocol for every event but the watchpoint', () => {
  const events = new Set(EVENT_KINDS.map(eventOf).filter((event) => event !== null));
  const expected = Array.from({ length: EVENT_COUNT }, (_, event) => event);
  expect([...events].sort((a, b) => a - b)).toEqual(
    expected.filter(
      (event) => event !== GcEvent.Watchpoint && (GcEvent[event] ?? Ocaml4Event[event]),
    ),
  );
});

it('numbers the activities as the protocol does', () => {
  expect(ACTIVITIES.map((_, index) => Doing[index].toLowerCase())).toEqual(ACTIVITIES);
});
