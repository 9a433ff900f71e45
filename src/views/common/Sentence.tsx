import type { JSX, KeyboardEvent, ReactNode } from 'react';
import { collectorOf, useActions, usePage, useRun } from '../../app';
import type { BlockId, TextPart } from '../../protocol';

interface InlineLinkProps {
  className: string;
  onFollow(anchor: HTMLElement): void;
  children: ReactNode;
}

/** Not a button, which could not wrap with the text, nor an anchor, which would change the URL. */
export function InlineLink({ className, onFollow, children }: InlineLinkProps): JSX.Element {
  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    onFollow(event.currentTarget);
  }
  return (
    <span
      role="link"
      tabIndex={0}
      className={className}
      onClick={(event) => onFollow(event.currentTarget)}
      onKeyDown={onKeyDown}
    >
      {children}
    </span>
  );
}

/** Words that open their entry in the glossary. */
export function Term({ term, children }: { term: string; children: ReactNode }): JSX.Element {
  const collector = useRun(collectorOf);
  return (
    <InlineLink
      className="term"
      onFollow={(anchor) => usePage.setState({ term: { key: term, collector, anchor } })}
    >
      {children}
    </InlineLink>
  );
}

function BlockMention({ id, text }: { id: BlockId; text: string }): JSX.Element {
  const selected = useRun(({ selection }) => selection === id);
  const { select } = useActions();
  return (
    <InlineLink className={selected ? 'mention selected' : 'mention'} onFollow={() => select(id)}>
      <code data-block={id}>{text}</code>
    </InlineLink>
  );
}

function Part({ part }: { part: TextPart }): ReactNode {
  switch (part.kind) {
    case 'text':
      return part.text;
    case 'code':
      return <code>{part.text}</code>;
    case 'block':
      return <BlockMention id={part.id} text={part.text} />;
    case 'term':
      return <Term term={part.term}>{part.text}</Term>;
  }
}

/** A sentence from the worker: its blocks can be selected and its terms looked up. */
export function Sentence({ parts }: { parts: readonly TextPart[] }): JSX.Element {
  return (
    <span className="sentence">
      {parts.map((part, index) => (
        <Part key={index} part={part} />
      ))}
    </span>
  );
}
