import { useState, type FormEvent, type JSX } from 'react';
import { useActions, useRun } from '../../app';
import { useDetails } from '../../app/details';
import { Button } from '../common';
import { ParameterField } from '../settings/ParameterField';
import { parametersUnder, problemWith } from '../settings/parameters';
import { formatAmount, parseAmount } from '../settings/run-parameters';

/** Calls `Gc.set` at the playhead, with one field changed. */
export default function ChangeParameter({ onDone }: { onDone(): void }): JSX.Element {
  const scale = useRun((state) => state.snapshot?.scale ?? state.settings.scale);
  const control = useRun((state) => state.snapshot?.control);
  const { intervene } = useActions();
  const [name, setName] = useState('space_overhead');
  const [typed, setTyped] = useState<string>();
  const settings = useRun((state) => state.loaded?.settings ?? state.settings);
  const meanings = useDetails().parameters;
  const parameters = parametersUnder({ ...settings, scale })
    .filter(({ field }) => field)
    .map((each) => ({ ...each, meaning: meanings[each.name] ?? each.meaning }));
  const parameter = parameters.find((each) => each.name === name) ?? parameters[0];
  const text = typed ?? formatAmount(control?.[parameter.field!] ?? parameter.default);
  const value = text || formatAmount(parameter.default);

  function submit(event: FormEvent): void {
    event.preventDefault();
    onDone();
    void intervene({ kind: 'set', control: { [parameter.field!]: parseAmount(value) } });
  }

  return (
    <form className="change-parameter" onSubmit={submit}>
      <select
        aria-label="Parameter"
        value={parameter.name}
        onChange={(event) => {
          setName(event.target.value);
          setTyped(undefined);
        }}
      >
        {parameters.map((each) => (
          <option key={each.name}>{each.name}</option>
        ))}
      </select>
      <ParameterField parameter={parameter} text={text} onChange={setTyped} />
      <Button type="submit" variant="primary" disabledBecause={problemWith(parameter, value)}>
        Set at this step
      </Button>
    </form>
  );
}
