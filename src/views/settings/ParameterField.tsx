import { useId, type JSX } from 'react';
import { problemWith, rangeOf, type Parameter } from './parameters';
import { formatAmount, parseAmount } from './run-parameters';
import './settings.css';

interface ParameterFieldProps {
  parameter: Parameter;
  /** As typed; empty for the default. */
  text: string;
  onChange(text: string): void;
}

/** One parameter, with its meaning, range and default. */
export function ParameterField({ parameter, text, onChange }: ParameterFieldProps): JSX.Element {
  const { name, letter, meaning, unit, choices } = parameter;
  const id = useId();
  const problem = text === '' ? undefined : problemWith(parameter, text);
  const usual = choices?.[parameter.default] ?? formatAmount(parameter.default);
  const shared = { id, 'aria-describedby': `${id}-about`, 'aria-invalid': problem !== undefined };
  return (
    <div className="parameter" data-changed={text !== '' || undefined}>
      <label htmlFor={id}>
        <code>{name}</code>
      </label>
      {choices ? (
        <select
          {...shared}
          value={parseAmount(text) ?? parameter.default}
          onChange={(event) => onChange(event.target.value)}
        >
          {choices.map((choice, value) => (
            <option key={choice} value={value}>
              {choice}
            </option>
          ))}
        </select>
      ) : (
        <input
          {...shared}
          value={text}
          placeholder={usual}
          autoComplete="off"
          spellCheck={false}
          onChange={(event) => onChange(event.target.value.replace(/[\s,_]/g, ''))}
        />
      )}
      <p id={`${id}-about`} className="muted">
        {problem && <span className="problem">{problem} </span>}
        {meaning}
        <span className="parameter-facts">
          <code>{letter}</code> · {choices ? '' : `${unit} · ${rangeOf(parameter)} · `}default{' '}
          {usual}
        </span>
      </p>
    </div>
  );
}
