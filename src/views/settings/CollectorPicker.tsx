import { useId, type JSX } from 'react';
import { aboutOf, collectorSettingsOf, collectorsFor } from '../../collectors/choice';
import type { CollectorChoice, CollectorSetting } from '../../protocol';
import { Button } from '../common';
import { Choice } from './Choice';

interface SettingFieldProps {
  setting: CollectorSetting;
  value: string;
  onChange(value: string): void;
}

function SettingField({ setting, value, onChange }: SettingFieldProps): JSX.Element {
  const id = useId();
  const { meaning, isUnsafe } = setting.choices.find((choice) => choice.value === value)!;
  return (
    <div className="collector-setting">
      <label htmlFor={id}>{setting.title}</label>
      <select
        id={id}
        aria-describedby={`${id}-about`}
        value={value}
        onChange={(event) => onChange(event.target.value)}
      >
        {setting.choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.title}
          </option>
        ))}
      </select>
      <p id={`${id}-about`} className={isUnsafe ? 'problem' : 'muted'}>
        {meaning}
      </p>
    </div>
  );
}

interface CollectorPickerProps {
  choice: CollectorChoice;
  onChange(choice: CollectorChoice): void;
  /** If given, it offers to run them all side by side. */
  onCompare?(): void;
}

/** Every collector with its summary, and the settings of the one that is chosen. */
export function CollectorPicker({
  choice,
  onChange,
  onCompare,
}: CollectorPickerProps): JSX.Element {
  const group = useId();
  const chosen = aboutOf(choice);
  const values = collectorSettingsOf(choice);
  return (
    <fieldset className="settings-collector">
      <legend>Collector</legend>
      <div className="collector-choices">
        {collectorsFor(choice).map(({ name, title, summary }) => (
          <Choice
            key={name}
            group={group}
            title={title}
            checked={name === chosen.name}
            onChoose={() => onChange({ collector: name })}
          >
            {summary}
          </Choice>
        ))}
      </div>
      {onCompare && (
        <Button small variant="link" onClick={onCompare}>
          Compare collectors
        </Button>
      )}
      {chosen.settings.map((setting) => (
        <SettingField
          key={setting.key}
          setting={setting}
          value={values[setting.key]}
          onChange={(value) =>
            onChange({
              collector: chosen.name,
              collectorSettings: { ...values, [setting.key]: value },
            })
          }
        />
      ))}
    </fieldset>
  );
}
