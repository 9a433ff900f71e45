import { useState, type FormEvent, type JSX } from 'react';
import { isAtEnd, notify, useActions, useRun, useRunStore, type RunStore } from '../../app';
import { MAX_SCHEDULE, parseSchedule, withSchedule } from '../../protocol';
import { Button, formatNumber } from '../common';

const NOTICE = 'schedule';

/** Runs the program under another seed, and goes to the same step, or from the end to the end. */
async function reschedule({ actions, getState }: RunStore, seed: number): Promise<void> {
  const before = getState();
  const { settings, interventions, step, source, executable, fileName, draftId } = before;
  actions.replaceSettings(withSchedule(settings, seed));
  if (!(await actions.run())) return;
  await actions.seek(
    isAtEnd(before) ? Infinity : Math.min(step, getState().progress?.programEnd ?? step),
  );
  if (interventions.length === 0) return;
  const program = {
    source,
    executable: executable ?? undefined,
    fileName: fileName ?? undefined,
    draftId: draftId ?? undefined,
  };
  notify('Your picks and calls named steps of the other schedule, so this run is without them.', {
    key: NOTICE,
    action: {
      title: 'Go back',
      run: () => void actions.open({ ...program, settings, interventions, step }),
    },
  });
}

/** The seed, and a way to the next. */
export function Schedule(): JSX.Element {
  const store = useRunStore();
  const seed = useRun(({ loaded }) => loaded?.settings.schedule ?? 0);
  const [typed, setTyped] = useState<{ over: number; text: string } | null>(null);
  const text = typed?.over === seed ? typed.text : String(seed);
  const wanted = parseSchedule(text.trim());

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (wanted === null) {
      const fault = `A seed is a whole number from 0 to ${formatNumber(MAX_SCHEDULE)}, not “${text}”.`;
      return notify(fault, { key: NOTICE, tone: 'error' });
    }
    setTyped(null);
    if (wanted !== seed) void reschedule(store, wanted);
  }

  return (
    <form className="lanes-schedule" onSubmit={submit}>
      <label>
        Seed{' '}
        <input
          inputMode="numeric"
          enterKeyHint="go"
          autoComplete="off"
          title="Press Enter to run under this seed"
          aria-invalid={wanted === null}
          style={{ width: `${Math.min(text.length, 10) + 3}ch` }}
          value={text}
          onChange={({ target }) => setTyped({ over: seed, text: target.value })}
        />
      </label>
      <Button small onClick={() => void reschedule(store, (seed + 1) % (MAX_SCHEDULE + 1))}>
        Try another
      </Button>
    </form>
  );
}

/** Takes back the latest pick, and goes to where it was made. */
export function UndoPick(): JSX.Element | null {
  const pick = useRun(({ interventions }) =>
    interventions.findLast(({ action }) => action.kind === 'choose'),
  );
  const { removeIntervention, seek } = useActions();
  if (pick === undefined) return null;
  return (
    <Button small onClick={() => void seek(pick.step).then(() => removeIntervention(pick))}>
      Undo pick
    </Button>
  );
}
