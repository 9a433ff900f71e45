import type { JSX } from 'react';
import { useActions, useRun, type Breakpoints as Chosen } from '../../app';
import { useDetails } from '../../app/details';
import { Button, Checkbox, Popover } from '../common';
import { eventChoices, type EventChoice } from './event-choices';

const isChosen = (choice: EventChoice, { events }: Chosen): boolean =>
  choice.events.some((kind) => events.includes(kind));

/** A breakpoint on threads stays on offer while it is set, so that it can be cleared. */
function useEventChoices(): ReturnType<typeof eventChoices> {
  const hasThreads = useRun(
    ({ progress, breakpoints }) =>
      progress?.threadCount !== undefined ||
      breakpoints.events.some((kind) => /^(thread|lock)/.test(kind)),
  );
  return eventChoices(useDetails().events, hasThreads);
}

function countOf(breakpoints: Chosen, choices: EventChoice[]): number {
  const events = choices.filter((choice) => isChosen(choice, breakpoints));
  return breakpoints.lines.length + events.length + Number(breakpoints.selection);
}

function BreakpointList(): JSX.Element {
  const breakpoints = useRun((state) => state.breakpoints);
  const { setBreakpoints } = useActions();
  const { lines, events } = breakpoints;
  const groups = useEventChoices();

  function choose(choice: EventChoice, on: boolean): void {
    const others = events.filter((kind) => !choice.events.includes(kind));
    setBreakpoints({ events: on ? [...others, ...choice.events] : others });
  }

  return (
    <div className="stack">
      <p className="muted">
        Playing stops at a breakpoint, and the arrows beside this menu jump to one.
      </p>
      <Checkbox
        checked={breakpoints.selection}
        onChange={(selection) => setBreakpoints({ selection })}
      >
        Anything that happens to the selected block
      </Checkbox>
      <fieldset className="breakpoint-group">
        <legend>Lines</legend>
        {lines.length === 0 && (
          <p className="muted">Click a line number, or press F9 in the editor.</p>
        )}
        {lines
          .toSorted((a, b) => a - b)
          .map((line) => (
            <Checkbox
              key={line}
              checked
              onChange={() => setBreakpoints({ lines: lines.filter((each) => each !== line) })}
            >
              Line {line}
            </Checkbox>
          ))}
      </fieldset>
      {groups.map(({ group, choices }) => (
        <fieldset key={group} className="breakpoint-group">
          <legend>{group}</legend>
          {choices.map((choice) => (
            <Checkbox
              key={choice.title}
              checked={isChosen(choice, breakpoints)}
              onChange={(on) => choose(choice, on)}
            >
              {choice.title}
            </Checkbox>
          ))}
        </fieldset>
      ))}
      <Button small onClick={() => setBreakpoints({ lines: [], events: [], selection: false })}>
        Clear all
      </Button>
    </div>
  );
}

export function Breakpoints(): JSX.Element {
  const choices = useEventChoices().flatMap((group) => group.choices);
  const count = useRun((state) => countOf(state.breakpoints, choices));
  const { goToBreakpoint } = useActions();
  const text = <>Breakpoints{count > 0 && <span className="count">{count}</span>}</>;
  return (
    <div className="button-group">
      {count > 0 && (
        <Button
          icon="left"
          label="Previous breakpoint"
          onClick={() => goToBreakpoint('backward')}
        />
      )}
      <Popover icon="flag" text={text}>
        <BreakpointList />
      </Popover>
      {count > 0 && (
        <Button icon="right" label="Next breakpoint" onClick={() => goToBreakpoint('forward')} />
      )}
    </div>
  );
}
