import type { JSX, ReactNode } from 'react';

interface PanelProps {
  title: ReactNode;
  /** Shown in place of the title, which is left to screen readers. */
  lead?: ReactNode;
  /** Quiet text after the title. */
  note?: ReactNode;
  actions?: ReactNode;
  /** The content does its own padding and scrolling. */
  flush?: boolean;
  className?: string;
  children: ReactNode;
}

/** A card with a heading. */
export function Panel(props: PanelProps): JSX.Element {
  const { title, lead, note, actions, flush, className = '', children } = props;
  return (
    <section className={`panel ${className}`}>
      <div className="panel-head">
        <h2 className={lead ? 'visually-hidden' : undefined}>{title}</h2>
        {lead}
        <span className="panel-note muted">{note}</span>
        {actions}
      </div>
      <div className="panel-body" data-flush={flush || undefined}>
        {children}
      </div>
    </section>
  );
}
