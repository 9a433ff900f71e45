import { expect, it } from 'vitest';
import { eventChoices } from './event-choices';

const titlesOf = (groups) => groups.flatMap(({ choices }) => choices.map(({ title }) => title));

it('offers a collector that never collects no breakpoint of a collector’s', () => {
  const groups = eventChoices({});
  expect(groups.map(({ group }) => group)).toEqual(['The program', 'Finalisers and weak pointers']);
  expect(titlesOf(groups)).not.toContain('Write barrier');
});

it('gathers a collector’s events by title, and joins them to everyone’s', () => {
  const [program, collector] = eventChoices({
    countUp: { breakpoint: 'A count changes' },
    shade: { breakpoint: 'Write barrier' },
    quiet: { life: 'passed over' },
    countDown: { breakpoint: 'A count changes' },
  });
  expect(program.choices[1]).toEqual({ title: 'Write barrier', events: ['shade'] });
  expect(collector.choices).toEqual([
    { title: 'A count changes', events: ['countUp', 'countDown'] },
  ]);
  expect(titlesOf(eventChoices({}))).not.toContain('A count changes');
});
