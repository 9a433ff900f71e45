import { useLayoutEffect, useRef, useState, type JSX } from 'react';
import { createPortal } from 'react-dom';
import { openDialog, usePage } from '../../app';
import type { CollectorAbout } from '../../protocol';
import { Button, placeBeside } from '../common';
import { Definition } from './Definition';
import { UNFETCHED, useMeaning } from './hooks';
import './glossary.css';

const close = (): void => usePage.setState({ term: null });

interface TermCardProps {
  term: string;
  collector: CollectorAbout;
  anchor: HTMLElement;
}

/** A term's entry, beside the word that was clicked. Escape or a click elsewhere closes it. */
export default function TermCard(props: TermCardProps): JSX.Element {
  const { anchor } = props;
  const [{ term, collector }, setAsked] = useState({
    term: props.term,
    collector: props.collector,
  });
  const card = useRef<HTMLDivElement>(null);
  const answer = useMeaning(term, collector);
  const { entry, lender } = (typeof answer === 'object' && answer) || {};
  const follow = (next: string): void => setAsked({ term: next, collector: lender ?? collector });

  useLayoutEffect(() => {
    const element = card.current!;
    if (answer === null) return;
    element.showPopover();
    // The narration's words are gone by the next step.
    if (anchor.isConnected) placeBeside(element, anchor);
    element.focus();
    return () => {
      if (element.contains(document.activeElement)) anchor.focus();
    };
  }, [anchor, answer]);

  // Nothing outside an open dialog can be clicked.
  const parent = anchor.closest('dialog') ?? document.body;
  return createPortal(
    <div
      ref={card}
      popover="auto"
      className="popover glossary-card"
      role="dialog"
      aria-label={`Glossary: ${entry?.title ?? term}`}
      tabIndex={-1}
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.preventDefault();
        close();
      }}
      onToggle={(event) => {
        if (event.newState === 'closed' && usePage.getState().term?.anchor === anchor) close();
      }}
    >
      <div className="glossary-card-head">
        <h2>{entry?.title ?? term}</h2>
        <Button
          variant="link"
          small
          onClick={() => {
            close();
            openDialog('glossary');
          }}
        >
          All terms
        </Button>
      </div>
      {lender && <p className="muted">A term of another collector: {lender.title}.</p>}
      {entry && <Definition entry={entry} onFollow={follow} />}
      {answer === 'unknown' && 'The glossary has no such term.'}
      {answer === 'failed' && UNFETCHED}
    </div>,
    parent,
  );
}
