import { useEffect, useState, type JSX } from 'react';
import { detailsOf } from '../../app/details';
import { aboutOf } from '../../collectors/choice';
import type { CollectorAbout, RunSettings } from '../../protocol';
import { ParameterField } from './ParameterField';
import { parametersUnder } from './parameters';
import { parameterText, withParameter } from './run-parameters';

/** By name. Null while they are being fetched, or if they cannot be: the fields work without. */
function useMeanings(about: CollectorAbout): Record<string, string> | null {
  const [fetched, setFetched] = useState<{
    about: CollectorAbout;
    meanings: Record<string, string>;
  }>();
  useEffect(() => {
    let isWanted = true;
    detailsOf(about).then(
      ({ parameters }) => isWanted && setFetched({ about, meanings: parameters }),
      () => {},
    );
    return () => void (isWanted = false);
  }, [about]);
  return fetched?.about === about ? fetched.meanings : null;
}

interface ParameterFieldsProps {
  settings: RunSettings;
  onChange(runParameters: string): void;
}

/** The parameters that the collector obeys, each with what it does there. */
export function ParameterFields({ settings, onChange }: ParameterFieldsProps): JSX.Element[] {
  const { runParameters } = settings;
  const about = aboutOf(settings);
  const meanings = useMeanings(about);
  return parametersUnder(settings).map((parameter) => {
    const { name, letter } = parameter;
    const meaning = meanings?.[name] ?? (meanings || about.isOcamls ? parameter.meaning : '');
    return (
      <ParameterField
        key={letter}
        parameter={{ ...parameter, meaning }}
        text={parameterText(runParameters, letter) ?? ''}
        onChange={(text) => onChange(withParameter(runParameters, letter, text || undefined))}
      />
    );
  });
}
