import type { JSX } from 'react';
import type { CallStackView } from '../../protocol';

interface ThreadPickerProps {
  threads: NonNullable<CallStackView['threads']>;
  shown: number | undefined;
  /** Null follows whichever thread runs. */
  onPick(thread: number | null): void;
}

export function ThreadPicker({ threads, shown, onPick }: ThreadPickerProps): JSX.Element {
  return (
    <div className="stack-threads" role="group" aria-label="Whose calls">
      {threads.map(({ id, title, isRunning }) => (
        <button
          key={id}
          type="button"
          aria-pressed={id === shown}
          onClick={() => onPick(isRunning ? null : id)}
        >
          {title}
          {isRunning && <span className="stack-tag">running</span>}
        </button>
      ))}
    </div>
  );
}
