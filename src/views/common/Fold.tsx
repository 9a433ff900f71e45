import { createContext, useEffect, useRef, useState, type JSX, type ReactNode } from 'react';
import { usePage } from '../../app';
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

/** A section that folds to one line. */
export function Fold({ title, summary, open = false, children }: FoldProps): JSX.Element {
  const [chosen, setChosen] = useState<boolean>();
  const pointed = usePage((page) => page.panel === title);
  const isOpen = chosen ?? (open || pointed);
  const section = useRef<HTMLElement>(null);
  useEffect(() => {
    if (pointed) section.current!.scrollIntoView({ block: 'nearest' });
  }, [pointed]);
  return (
    <section ref={section} data-pointed={pointed || undefined} className="fold" aria-label={title}>
      <div className="fold-head">
        <h2>
          <button type="button" aria-expanded={isOpen} onClick={() => setChosen(!isOpen)}>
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
