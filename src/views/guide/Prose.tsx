/** A lesson's text as React nodes. It is untrusted, and never becomes markup or an attribute. */
import type { JSX, ReactNode } from 'react';
import { collectorOf, useRun } from '../../app';
import type { Inline, Prose as Paragraphs } from '../../lessons/format';
import { useLesson } from '../../lessons/state';
import type { BlockId } from '../../protocol';
import { Sentence, Term } from '../common';
import { useIsTerm } from '../glossary/hooks';

type Blocks = ReadonlyMap<string, BlockId> | undefined;

/** A term that no glossary has is plain text. */
function LessonTerm({ term, text }: { term: string; text: string }): ReactNode {
  const collector = useRun(collectorOf);
  return useIsTerm(term, collector) ? <Term term={term}>{text}</Term> : text;
}

function Figure({ text }: { text: string }): ReactNode {
  const value = useLesson(({ figures }) => figures?.get(text));
  return value ? <Sentence parts={value} /> : <span className="guide-unfound">…</span>;
}

function Part({ part, blocks }: { part: Inline; blocks: Blocks }): ReactNode {
  switch (part.kind) {
    case 'text':
      return part.text;
    case 'code':
      return <code>{part.text}</code>;
    case 'strong':
    case 'emphasis': {
      const Tag = part.kind === 'strong' ? 'strong' : 'em';
      return (
        <Tag>
          <Words content={part.content} blocks={blocks} />
        </Tag>
      );
    }
    case 'figure':
      return <Figure text={part.text} />;
    case 'term':
      return <LessonTerm term={part.term} text={part.text} />;
    case 'block': {
      const id = blocks?.get(part.block.text);
      if (id !== undefined) return <Sentence parts={[{ kind: 'block', text: part.text, id }]} />;
      return <code className="guide-unfound">{part.text}</code>;
    }
  }
}

export function Words({ content, blocks }: { content: Inline[]; blocks?: Blocks }): ReactNode {
  return content.map((part, index) => <Part key={index} part={part} blocks={blocks} />);
}

export function Prose({ text, blocks }: { text: Paragraphs; blocks?: Blocks }): JSX.Element[] {
  return text.map((part, index) =>
    part.kind === 'paragraph' ? (
      <p key={index}>
        <Words content={part.content} blocks={blocks} />
      </p>
    ) : (
      <ul key={index}>
        {part.items.map((item, at) => (
          <li key={at}>
            <Words content={item} blocks={blocks} />
          </li>
        ))}
      </ul>
    ),
  );
}
