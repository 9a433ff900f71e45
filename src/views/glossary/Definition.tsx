import type { JSX } from 'react';
import { closeDialog, usePage, useRunStore } from '../../app';
import { leavesOf, parseInline } from '../../lessons/format/prose';
import { openCourseLesson } from '../../lessons/state';
import { Button } from '../common';
import { InlineLink } from '../common/Sentence';
import type { Entry } from './entries';

interface DefinitionProps {
  entry: Entry;
  /** Called with the key of a term that the definition mentions. */
  onFollow(term: string): void;
}

export function Definition({ entry, onFollow }: DefinitionProps): JSX.Element {
  const store = useRunStore();
  const canOpenLessons = usePage(({ embedded }) => !embedded);

  function showLesson(): void {
    usePage.setState({ term: null });
    closeDialog();
    void openCourseLesson(store, entry.lesson);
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
      {canOpenLessons && (
        <Button variant="link" onClick={showLesson}>
          See it in lesson {entry.lesson}
        </Button>
      )}
    </p>
  );
}
