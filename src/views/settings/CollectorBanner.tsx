import type { JSX } from 'react';
import { useRun } from '../../app';
import { aboutOf, titleOfChoice } from '../../collectors/choice';
import './collector-banner.css';

/** Over the view, so that a textbook's collector is never taken for OCaml's. */
export function CollectorBanner(): JSX.Element | null {
  const settings = useRun(({ loaded }) => loaded?.settings);
  if (settings?.collector === undefined) return null;
  const { summary, isOcamls } = aboutOf(settings);
  if (isOcamls) return null;
  return (
    <p className="collector-banner" title={summary}>
      <strong>{titleOfChoice(settings)}</strong> in place of OCaml’s collector
    </p>
  );
}
