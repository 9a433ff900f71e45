import type { JSX } from 'react';
import { closeDialog, usePage, useRunStore } from '../../app';
import { leavesOf, parseInline } from '../../lessons/format/prose';
import { openCourseLesson } from '../../lessons/state';
import type { GlossaryEntry } from '../../protocol';
import { Button } from '../common';
import { InlineLink } from '../common/Sentence';

interface DefinitionProps {
  entry: GlossaryEntry;
  /** Called with the key of a term that the definition mentions. */
  onFollow(term: string): void;
}

export function Definition({ entry, onFollow }: DefinitionProps): JSX.Element {
  const { lesson } = entry;
  const store = useRunStore();
  const canOpenLessons = usePage(({ embedded }) => !embedded);

  function showLesson(number: number): void {
    usePage.setState({ term: null });
    closeDialog();
    void openCourseLesson(store, number);
  }

  return (
    <p className="glossary-definition">
      {leavesOf(parseInline(entry.text)).map((part, index) => {
        if (part.kind === 'code') return <code key={index}>{part.text}</code>;
        if (part.kind !== 'term') return part.text;
        return (
          <InlineLink key={index} className="term" onFollow={() => onFollow(part.term)}>
            {part.text}
          </InlineLink>
        );
      })}{' '}
      {canOpenLessons && lesson !== undefined && (
        <Button variant="link" onClick={() => showLesson(lesson)}>
          See it in lesson {lesson}
        </Button>
      )}
    </p>
  );
}
