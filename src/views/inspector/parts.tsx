/** The pieces that all the inspector's reports are made of. */
import type { JSX, ReactNode } from 'react';
import { useActions } from '../../app';
import type { Root } from '../../protocol';
import { Button, Callout } from '../common';

/** Stays in sight while the report scrolls. */
export function Head({ children }: { children: ReactNode }): JSX.Element {
  const { select } = useActions();
  return (
    <header className="inspector-head">
      <h2 className="visually-hidden">Inspector</h2>
      <div className="inspector-subject">{children}</div>
      <Button
        small
        variant="quiet"
        icon="close"
        label="Clear the selection"
        onClick={() => select(null)}
      />
    </header>
  );
}

interface PartProps {
  title: string;
  /** Beside the title. */
  aside?: ReactNode;
  children: ReactNode;
}

export function Part({ title, aside, children }: PartProps): JSX.Element {
  return (
    <div className="inspector-part" role="group" aria-label={title}>
      <div className="inspector-part-head">
        <h3>{title}</h3>
        {aside}
      </div>
      {children}
    </div>
  );
}

/** A root as the map draws it. A click asks what would die without it. */
export function RootPill({ root }: { root: Root }): JSX.Element {
  const { selectRoot } = useActions();
  return (
    <button
      type="button"
      className="inspector-root"
      data-dead={root.dead || undefined}
      title={`What would die without ${root.name}?`}
      onClick={() => selectRoot(root.key)}
    >
      {root.name}
    </button>
  );
}

/** An arrow, with the name of the field that it comes from written on its shaft. */
export function Via({ name = '', weak }: { name?: string; weak?: boolean }): JSX.Element {
  return (
    <span className="inspector-via" data-weak={weak || undefined}>
      {name}
    </span>
  );
}

export function Failure({ error }: { error: string | undefined }): JSX.Element | null {
  if (error === undefined) return null;
  return <Callout tone="error">This could not be worked out: {error}</Callout>;
}
