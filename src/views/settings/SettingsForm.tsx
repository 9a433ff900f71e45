import { useId, type JSX } from 'react';
import { useRun } from '../../app';
import { aboutOf, withCollector } from '../../collectors/choice';
import { releaseOf, withRelease, withSchedule, type RunSettings } from '../../protocol';
import { Button, Callout } from '../common';
import { Choice } from './Choice';
import { CollectorPicker } from './CollectorPicker';
import { ParameterFields } from './ParameterFields';
import { ignoredUnder, PRESETS } from './parameters';
import { PointerFields } from './PointerFields';
import { ReleaseFields } from './ReleaseFields';
import { problemsIn, withControlInText } from './run-parameters';
import { ScheduleField } from './ScheduleField';

interface SettingsFormProps {
  settings: RunSettings;
  /** Whether it offers toplevel mode. The two sides of a comparison cannot differ in that. */
  choosesReading?: boolean;
  onChange(settings: RunSettings): void;
  onCompare?(): void;
}

/** Every setting of a run. The fields and the `OCAMLRUNPARAM` text are two views of one string. */
export function SettingsForm({
  settings: given,
  choosesReading,
  onChange,
  onCompare,
}: SettingsFormProps): JSX.Element {
  const settings = withControlInText(given);
  const { scale, nakedPointers, stdin, runParameters, toplevel } = settings;
  const change = (changes: Partial<RunSettings>): void => onChange({ ...settings, ...changes });
  const id = useId();
  const about = aboutOf(settings);
  const release = releaseOf(settings);
  const isExecutable = useRun(({ executable }) => executable !== null);
  return (
    <div className="settings">
      <ReleaseFields
        release={release}
        isFixed={isExecutable}
        onChange={(wanted) => onChange(withRelease(settings, wanted))}
      />
      <CollectorPicker
        choice={settings}
        onCompare={onCompare}
        onChange={(choice) => onChange(withCollector(settings, choice))}
      />
      <div className="settings-general">
        {choosesReading && (
          <fieldset>
            <legend>Read the text as</legend>
            <Choice
              group={`${id}-reading`}
              title="A file"
              checked={!toplevel}
              onChoose={() => change({ toplevel: undefined })}
            >
              One program, as <code>ocamlc</code> compiles it.
            </Choice>
            <Choice
              group={`${id}-reading`}
              title="Toplevel phrases"
              checked={toplevel === true}
              onChoose={() => change({ toplevel: true })}
            >
              Each gets its reply, and one that fails does not end the run.
            </Choice>
          </fieldset>
        )}

        <fieldset>
          <legend>Scale</legend>
          <Choice
            group={`${id}-scale`}
            title="Classroom"
            checked={scale === 'classroom'}
            onChoose={() => change({ scale: 'classroom' })}
          >
            The same collector on a tiny heap, so that every word can be seen. The library’s data is
            moved out of the way.
          </Choice>
          <Choice
            group={`${id}-scale`}
            title="Real"
            checked={scale === 'real'}
            onChoose={() => change({ scale: 'real' })}
          >
            {about.isOcamls ? (
              <>
                OCaml’s own sizes. Every counter equals <code>ocamlrun</code>’s,{' '}
                {release === '4.14'
                  ? 'given the same placement of heap chunks'
                  : 'with one domain and a mark stack that is never compressed'}
                .
              </>
            ) : (
              'A heap of the size that OCaml 4.14 starts with, which holds the library’s data too.'
            )}
          </Choice>
        </fieldset>

        <PointerFields
          release={release}
          nakedPointers={nakedPointers}
          onChange={(wanted) => change({ nakedPointers: wanted })}
        />

        <ScheduleField
          schedule={settings.schedule ?? 0}
          onChange={(seed) => onChange(withSchedule(settings, seed))}
        />

        {about.release === '4.14' && (
          <fieldset>
            <legend>Defaults of a release</legend>
            <div className="row">
              {PRESETS.map((preset) => (
                <Button
                  key={preset.name}
                  small
                  aria-pressed={scale === 'real' && runParameters === preset.runParameters}
                  onClick={() => change({ scale: 'real', runParameters: preset.runParameters })}
                >
                  {preset.name}
                </Button>
              ))}
            </div>
            <p className="muted">
              That release’s parameters at real scale, on 4.14’s collector. It is not that release’s
              collector.
            </p>
          </fieldset>
        )}

        <div className="settings-text">
          <label htmlFor={`${id}-stdin`}>Standard input</label>
          <textarea
            id={`${id}-stdin`}
            rows={3}
            value={stdin}
            spellCheck={false}
            onChange={(event) => change({ stdin: event.target.value })}
          />
        </div>
      </div>

      <div className="settings-parameters">
        <div className="settings-text">
          <label htmlFor={`${id}-text`}>OCAMLRUNPARAM</label>
          <input
            id={`${id}-text`}
            value={runParameters}
            placeholder={about.isOcamls ? 'such as s=4k,o=80' : 'such as h=512'}
            autoComplete="off"
            spellCheck={false}
            onChange={(event) => change({ runParameters: event.target.value })}
          />
          <div aria-live="polite" className="stack">
            {[...problemsIn(runParameters), ...ignoredUnder(settings)].map((problem, index) => (
              <Callout key={index} tone="warning">
                {problem}
              </Callout>
            ))}
          </div>
        </div>
        <ParameterFields settings={settings} onChange={(text) => change({ runParameters: text })} />
      </div>
    </div>
  );
}
