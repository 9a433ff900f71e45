import { useLayoutEffect, useRef, useState, type JSX } from 'react';
import { createPortal } from 'react-dom';
import { openDialog, usePage } from '../../app';
import { Button, placeBeside } from '../common';
import { Definition } from './Definition';
import { entryFor } from './entries';
import './glossary.css';

const close = (): void => usePage.setState({ term: null });

/** A term's entry, beside the word that was clicked. Escape or a click elsewhere closes it. */
export default function TermCard(props: { term: string; anchor: HTMLElement }): JSX.Element {
  const { anchor } = props;
  const [term, setTerm] = useState(props.term);
  const card = useRef<HTMLDivElement>(null);
  const entry = entryFor(term);

  useLayoutEffect(() => {
    const element = card.current!;
    element.showPopover();
    // The narration's words are gone by the next step.
    if (anchor.isConnected) placeBeside(element, anchor);
    element.focus();
    return () => {
      if (element.contains(document.activeElement)) anchor.focus();
    };
  }, [anchor, term]);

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
      {entry ? <Definition entry={entry} onFollow={setTerm} /> : 'The glossary has no such term.'}
    </div>,
    parent,
  );
}
