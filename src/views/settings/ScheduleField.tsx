import { useId, useState, type JSX } from 'react';
import { MAX_SCHEDULE, parseSchedule } from '../../protocol';
import { formatNumber } from '../common';

interface ScheduleFieldProps {
  schedule: number;
  onChange(schedule: number): void;
}

/** The seed by which domains and threads take turns. Text that is no seed leaves it as it was. */
export function ScheduleField({ schedule, onChange }: ScheduleFieldProps): JSX.Element {
  const id = useId();
  const [typed, setTyped] = useState({ text: '', schedule: 0 });
  const text = typed.schedule === schedule ? typed.text : String(schedule || '');
  const seedIn = (written: string): number | null => parseSchedule(written.trim() || '0');
  const isValid = seedIn(text) !== null;
  return (
    <div className="settings-text">
      <label htmlFor={id}>Schedule</label>
      <input
        id={id}
        inputMode="numeric"
        value={text}
        placeholder="0"
        autoComplete="off"
        aria-invalid={!isValid}
        aria-describedby={`${id}-about`}
        onChange={({ target: { value } }) => {
          const seed = seedIn(value) ?? schedule;
          setTyped({ text: value, schedule: seed });
          onChange(seed);
        }}
      />
      <p id={`${id}-about`} className="muted">
        {!isValid && (
          <span className="problem">
            Write a whole number from 0 to {formatNumber(MAX_SCHEDULE)}. It is still {schedule}
            .{' '}
          </span>
        )}
        The seed by which domains and threads take turns: the same seed gives the same run. Under 0,
        a domain’s threads switch only when they wait, yield or have had a long turn.
      </p>
    </div>
  );
}
