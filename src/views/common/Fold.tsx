import { createContext, use, useEffect, useRef, type JSX, type ReactNode } from 'react';
import { changeLayout, useLayout, usePage } from '../../app';
import { Icon } from './Icon';

/**
 * The title of the one panel that has come out beside the stage, for the views that are mounted
 * there; null among the details. A panel that has come out has little room, and should be brief.
 */
export const DockedPanel = createContext<string | null>(null);

interface FoldProps {
  /** Also the name of its region and of its button. */
  title: string;
  /** What the one line says, open or folded: "empty", "3 blocks". */
  summary?: ReactNode;
  /** Whether it matters now. The fold follows this until the user opens or closes it. */
  open?: boolean;
  /** Mounted only while open, so a folded view makes no queries. */
  children: ReactNode;
}

function Folding({ title, summary, open = false, children }: FoldProps): JSX.Element {
  const chosen = useLayout(({ folds }) => (Object.hasOwn(folds, title) ? folds[title] : undefined));
  const pointed = usePage((page) => page.panel === title);
  const isOpen = pointed || (chosen ?? open);
  const section = useRef<HTMLElement>(null);
  useEffect(() => {
    if (pointed) section.current!.scrollIntoView({ block: 'nearest' });
  }, [pointed]);

  function toggle(): void {
    if (pointed) usePage.setState({ panel: null });
    changeLayout({ folds: { ...useLayout.getState().folds, [title]: !isOpen } });
  }

  return (
    <section ref={section} data-pointed={pointed || undefined} className="fold" aria-label={title}>
      <div className="fold-head">
        <h2>
          <button type="button" aria-expanded={isOpen} onClick={toggle}>
            <Icon name="right" />
            {title}
          </button>
        </h2>
        <span className="fold-summary muted">{summary}</span>
      </div>
      {isOpen && <div className="fold-body">{children}</div>}
    </section>
  );
}

function Docked({ title, summary, children }: FoldProps): JSX.Element {
  const pointed = usePage((page) => page.panel === title);
  return (
    <section data-pointed={pointed || undefined} className="fold" data-docked aria-label={title}>
      <div className="fold-head">
        <h2>{title}</h2>
        <span className="fold-summary muted">{summary}</span>
      </div>
      <div className="fold-body">{children}</div>
    </section>
  );
}

/** A panel. Among the details it folds to one line; beside the stage it is open, or not there. */
export function Fold(props: FoldProps): JSX.Element | null {
  const docked = use(DockedPanel);
  if (docked === null) return <Folding {...props} />;
  return docked === props.title ? <Docked {...props} /> : null;
}
