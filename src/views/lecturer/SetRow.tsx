import { useId, type JSX } from 'react';
import { LEVELS, type Level } from '../../practice/core/exercise';
import { KIND_NAMES, type ExerciseId, type KindName } from '../../practice/core/names';
import { ABOUT } from '../../practice/kinds/about';
import { fragmentOfExercise } from '../../practice/link';
import { Button } from '../common';
import { changeDraft, newSeed, withRowMoved, type DraftRow } from './set-draft';

interface SetRowProps {
  rows: DraftRow[];
  index: number;
  /** Its exercise, or what is wrong with it. */
  read: ExerciseId | string;
  onRemove(): void;
}

export function SetRow({ rows, index, read, onRemove }: SetRowProps): JSX.Element {
  const problemId = useId();
  const row = rows[index];
  const name = `exercise ${index + 1}`;
  const problem = typeof read === 'string' ? read : null;
  const change = (changes: Partial<DraftRow>): void =>
    changeDraft({ rows: rows.with(index, { ...row, ...changes }) });
  const moveTo = (to: number): void => changeDraft({ rows: withRowMoved(rows, index, to) });

  return (
    <li className="set-row">
      <span className="muted numeric">{index + 1}</span>
      <select
        aria-label={`Kind of ${name}`}
        value={row.kind}
        onChange={({ target }) => change({ kind: target.value as KindName })}
      >
        {KIND_NAMES.map((kind) => (
          <option key={kind} value={kind}>
            {ABOUT[kind].title}
          </option>
        ))}
      </select>
      <select
        aria-label={`Level of ${name}`}
        value={row.level}
        onChange={({ target }) => change({ level: Number(target.value) as Level })}
      >
        {LEVELS.map((level) => (
          <option key={level} value={level}>
            Level {level}: {ABOUT[row.kind].levels[level - 1]}
          </option>
        ))}
      </select>
      <div className="set-row-tools">
        <label className="muted">
          Seed<span className="visually-hidden"> of {name}</span>{' '}
          <input
            inputMode="numeric"
            value={row.seed}
            aria-invalid={problem !== null}
            aria-describedby={problem ? problemId : undefined}
            onChange={({ target }) => change({ seed: target.value })}
          />
        </label>
        <Button small variant="quiet" onClick={() => change({ seed: newSeed(rows) })}>
          New<span className="visually-hidden"> seed for {name}</span>
        </Button>
        <Button
          small
          variant="quiet"
          title="Opens it in a new tab"
          disabledBecause={problem}
          onClick={() => open(`#${fragmentOfExercise(read as ExerciseId)}`, '_blank', 'noopener')}
        >
          Try<span className="visually-hidden"> {name}</span>
        </Button>
        <Button
          variant="quiet"
          icon="down"
          className="set-up"
          label={`Move ${name} up`}
          disabledBecause={index === 0 && 'It is the first.'}
          onClick={() => moveTo(index - 1)}
        />
        <Button
          variant="quiet"
          icon="down"
          label={`Move ${name} down`}
          disabledBecause={index === rows.length - 1 && 'It is the last.'}
          onClick={() => moveTo(index + 1)}
        />
        <Button variant="quiet" icon="close" label={`Remove ${name}`} onClick={onRemove} />
      </div>
      {problem && (
        <p id={problemId} className="lecturer-problem">
          {problem}
        </p>
      )}
    </li>
  );
}
